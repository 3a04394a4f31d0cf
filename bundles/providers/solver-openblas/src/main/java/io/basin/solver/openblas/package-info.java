/** Linear algebra in native code, by OpenBLAS. */
@NullMarked
package io.basin.solver.openblas;

import org.jspecify.annotations.NullMarked;
