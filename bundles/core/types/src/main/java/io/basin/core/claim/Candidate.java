package io.basin.core.claim;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.Expansion;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A Lyapunov function, and how it was made.
 *
 * @param function the function
 * @param parts those whose soft maximum is added to it
 * @param kind {@code quadratic}, {@code v}, {@code t}, {@code zubov} or {@code groups}
 * @param decrease the form of its right-hand side
 * @param fillDistance that of the collocation points, among the states whose learned trajectories come to rest
 * @param surfaceFillDistance that of the points on an automatic Γ
 */
public record Candidate(
        KernelExpansion function,
        List<KernelExpansion> parts,
        String kind,
        String decrease,
        OptionalDouble fillDistance,
        OptionalDouble surfaceFillDistance) {
    /** Returns one that was not made by collocation. */
    public static Candidate of(KernelExpansion function, List<KernelExpansion> parts, String kind, String decrease) {
        return new Candidate(function, parts, kind, decrease, OptionalDouble.empty(), OptionalDouble.empty());
    }

    public Expansion with(RadialProfile kernel) {
        return new Expansion(function, parts, kernel, Optional.empty());
    }

    /** Returns u₀ and then the parts. */
    public List<KernelExpansion> expansions() {
        return Stream.concat(Stream.of(function), parts.stream()).toList();
    }

    public int centres() {
        return expansions().stream().mapToInt(each -> each.centres().rows()).sum();
    }
}
