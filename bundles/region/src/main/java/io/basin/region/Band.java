package io.basin.region;

import java.util.Optional;

/**
 * The levels from {@code core} to {@code level}, between which no failure is known.
 *
 * @param core the core's level
 * @param level the region's level
 * @param limit the failure above them, if there is one
 */
record Band(double core, double level, Optional<Finding> limit) {
    /** Says whether a set with these levels has a part in the region outside the core. */
    boolean meets(double low, double high) {
        return low <= level && high >= core;
    }

    boolean holds(double value) {
        return meets(value, value);
    }
}
