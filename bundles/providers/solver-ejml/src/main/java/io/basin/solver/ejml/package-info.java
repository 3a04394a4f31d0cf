/** Linear algebra in pure Java, by EJML. */
@NullMarked
package io.basin.solver.ejml;

import org.jspecify.annotations.NullMarked;
