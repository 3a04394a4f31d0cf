package io.basin.core.levels;

import io.basin.api.spi.Claim;
import io.basin.core.claim.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The range of a function's levels that its known failures leave. It is immutable. A narrower one follows only from
 * {@link #narrowed}, so what was checked within a range stays checked.
 *
 * @param sets the function
 * @param violations its failures
 * @param band the range, unless none is left that is worth claiming
 */
public record Proposal(LevelSets sets, List<Violation> violations, Optional<LevelRange> band) {
    /** Copies the failures. */
    public Proposal {
        violations = List.copyOf(violations);
    }

    /** Returns the best part of the range that lies within some levels, if there are any, and avoids further failures. */
    public Proposal narrowed(Optional<Claim.Levels> levels, List<Violation> found) {
        return new Proposal(
                sets,
                Stream.concat(violations.stream(), found.stream()).toList(),
                band.flatMap(own -> levels.flatMap(within -> sets.ranks.choose(
                        found,
                        new LevelRange(
                                Math.max(own.core(), within.core()),
                                Math.min(own.level(), within.region()),
                                Stream.concat(
                                                own.limit().stream(),
                                                found.stream().filter(f -> f.low() > within.region()))
                                        .min(Comparator.comparingDouble(Violation::low)))))));
    }

    /** The same within its own levels. */
    public Proposal avoiding(List<Violation> found) {
        return narrowed(band.map(LevelRange::levels), found);
    }

    public Assessment assessment() {
        return new Assessment(
                band.map(sets.ranks::merit).orElse(0.0),
                band.map(LevelRange::level).orElse(Double.NEGATIVE_INFINITY),
                sets.beta,
                violations.stream()
                        .sorted(Comparator.comparingDouble(Violation::low))
                        .toList());
    }
}
