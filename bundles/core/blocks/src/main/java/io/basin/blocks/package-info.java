/**
 * The loops in which Basin spends its time. A set of points is a {@code double[][]} indexed by coordinate and then by
 * point, so that the loops run over points.
 */
@NullMarked
package io.basin.blocks;

import org.jspecify.annotations.NullMarked;
