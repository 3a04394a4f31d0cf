package io.basin.core.levels;

import io.basin.api.spi.Claim;
import io.basin.core.claim.Violation;
import java.util.Optional;

/**
 * The levels from {@code core} to {@code level}, between which no failure is known.
 *
 * @param core the core's level
 * @param level the region's level
 * @param limit the failure above them, if there is one
 */
public record LevelRange(double core, double level, Optional<Violation> limit) {
    /** Says whether a set with these levels has a part in the region outside the core. */
    public boolean meets(double low, double high) {
        return low <= level && high >= core;
    }

    public boolean holds(double value) {
        return meets(value, value);
    }

    public Claim.Levels levels() {
        return new Claim.Levels(core, level);
    }

    /** Says whether a failure lies within it, or below it where no core could hold it. */
    public boolean isBrokenBy(Violation failure) {
        return meets(failure.low(), failure.high()) || (failure.fatal() && failure.low() <= level());
    }
}
