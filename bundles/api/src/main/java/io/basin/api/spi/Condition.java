package io.basin.api.spi;

import io.basin.api.Vector;

/**
 * The condition ⟨∇u(q), F⟩ + g u(q) = b on a function u. F and g are not both zero.
 *
 * @param point q
 * @param direction F
 * @param gain g
 * @param value b
 * @param slack what is added to the condition's diagonal entry in the collocation matrix, relative to that entry: 0 to
 *     meet the condition exactly, more to trade it for smoothness
 */
public record Condition(Vector point, Vector direction, double gain, double value, double slack) {}
