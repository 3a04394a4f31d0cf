package io.basin.api;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a model says of one run of a log.
 *
 * @param run the number in the log's column of runs or, if there is none or there are several logs, its place from 1
 * @param enters the first time at which it is in the region
 * @param leaves the first time after that at which it is out of the region
 * @param disagreement why the model does not explain the run within noise, if it does not
 * @param course rows of a time and a height, at some hundreds of its states. The height is V, scaled to be 0 on the
 *     core's edge and 1 on the region's, and is at least 1 outside. Without a region there are no rows
 */
public record RunCheck(
        String run, OptionalDouble enters, OptionalDouble leaves, Optional<String> disagreement, Matrix course) {
    public boolean agrees() {
        return disagreement.isEmpty();
    }
}
