/**
 * Mathematics that more than one of Basin's stages needs. Not API: it changes without notice.
 *
 * <p>A set of points is a {@code double[][]} indexed by coordinate and then by point, so that the inner loops run over
 * points and the JIT compiler vectorises them.
 */
@NullMarked
package io.basin.internal.math;

import org.jspecify.annotations.NullMarked;
