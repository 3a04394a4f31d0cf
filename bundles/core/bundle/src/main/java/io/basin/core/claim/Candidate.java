package io.basin.core.claim;

import io.basin.api.spi.KernelExpansion;
import java.util.OptionalDouble;

/**
 * A Lyapunov function, and how it was made.
 *
 * @param function the function
 * @param kind {@code quadratic}, {@code v}, {@code t} or {@code zubov}
 * @param decrease the form of its right-hand side
 * @param fillDistance that of the collocation points, among the states whose learned trajectories come to rest
 * @param surfaceFillDistance that of the points on an automatic Γ
 */
public record Candidate(
        KernelExpansion function,
        String kind,
        String decrease,
        OptionalDouble fillDistance,
        OptionalDouble surfaceFillDistance) {}
