/** Kernel expansions and kernel matrices, evaluated on blocks of points. */
@NullMarked
package io.basin.core.kernel;

import org.jspecify.annotations.NullMarked;
