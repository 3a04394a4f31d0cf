/** Generalised interpolation by symmetric collocation. */
@NullMarked
package io.basin.interpolator.collocation;

import org.jspecify.annotations.NullMarked;
