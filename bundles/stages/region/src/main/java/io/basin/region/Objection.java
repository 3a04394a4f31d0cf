package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Violation;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.ProbeRanks;
import java.util.Optional;

/**
 * Data that contradict the fall of V between two levels.
 *
 * @param state where they start to
 * @param low the lower level
 * @param high the higher one
 * @param clause which data, and where or when
 */
record Objection(Vector state, double low, double high, String clause) {
    /** What lies within this share of a region's volume is close to rest. */
    static final double CLOSE_TO_REST = 0.05;

    /** A feature reaches beyond the data that show it, by up to this factor in volume. */
    static final double CLEARANCE = 1.5;

    /** Says whether a wider core would settle it. */
    boolean closeToRest(ProbeRanks ranks, LevelRange band) {
        return high <= Math.max(ranks.scaled(band.level(), CLOSE_TO_REST), ranks.scaled(band.core(), CLEARANCE));
    }

    /** Returns the failure that makes a band give way to it. */
    Violation violation(ProbeRanks ranks, LevelRange band) {
        boolean close = closeToRest(ranks, band);
        return new Violation(
                state,
                close ? Double.NEGATIVE_INFINITY : ranks.scaled(low, 1 / Math.sqrt(CLEARANCE)),
                ranks.scaled(high, CLEARANCE),
                LimitingCause.FLOW,
                !close,
                Optional.of(clause));
    }

    Refusal refusal(Cause cause, String reason, boolean refutesTheField) {
        return new Refusal(
                cause,
                reason,
                Optional.of(new Violation(state, low, high, LimitingCause.FLOW, true, Optional.of(clause))),
                refutesTheField);
    }
}
