package io.basin.region;

import io.basin.api.Vector;
import io.basin.internal.stage.Judge;
import io.basin.internal.stage.Violation;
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
    boolean closeToRest(Ladder ladder, Band band) {
        return high <= Math.max(ladder.scaled(band.level(), CLOSE_TO_REST), ladder.scaled(band.core(), CLEARANCE));
    }

    /** Returns the failure that makes a band give way to it. */
    Finding finding(Ladder ladder, Band band) {
        boolean close = closeToRest(ladder, band);
        return new Finding(
                state,
                close ? Double.NEGATIVE_INFINITY : ladder.scaled(low, 1 / Math.sqrt(CLEARANCE)),
                ladder.scaled(high, CLEARANCE),
                Violation.Cause.FLOW,
                !close,
                Optional.of(clause));
    }

    Judge.Refusal refusal(String reason, boolean refutesTheField) {
        return new Judge.Refusal(
                reason,
                Optional.of(new Violation(state, low, Violation.Cause.FLOW, Optional.of(clause))),
                refutesTheField);
    }
}
