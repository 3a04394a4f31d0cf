package io.basin.api;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a model says of one run of a log.
 *
 * @param run the number in the log's column of runs or, if there is none or there are several logs, its place from 1
 * @param enters the first time at which it is in the region
 * @param leaves the last time at which it is still in the region, before it is first out of it again; or empty if it
 *     stays. So the time is safe for clearing a fault that the run records
 * @param disagreement why the run does not agree, if it does not: the model does not explain it within noise, or could
 *     not be compared with it
 * @param course rows of a time and a height, at some hundreds of its states. The height is V, scaled to be 0 on the
 *     core's edge and 1 on the region's, and is at least 1 outside. Without a region there are no rows
 * @param compared false if the run is too short to be compared, or goes where the model says nothing
 */
public record RunCheck(
        String run,
        OptionalDouble enters,
        OptionalDouble leaves,
        Optional<String> disagreement,
        Matrix course,
        boolean compared) {

    /** Describes a run that was compared. */
    public RunCheck(
            String run, OptionalDouble enters, OptionalDouble leaves, Optional<String> disagreement, Matrix course) {
        this(run, enters, leaves, disagreement, course, true);
    }

    /** Says whether the run was compared with the model, and the model explains it within noise. */
    public boolean agrees() {
        return compared && disagreement.isEmpty();
    }
}
