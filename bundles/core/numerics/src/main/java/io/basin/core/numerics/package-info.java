/** Numerical tools that know nothing of Basin: points, neighbours, loops and an integrator. */
@NullMarked
package io.basin.core.numerics;

import org.jspecify.annotations.NullMarked;
