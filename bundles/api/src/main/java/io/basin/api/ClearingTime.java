package io.basin.api;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * For how long a fault may last, from rest, if the claim's values then return. A time is infinite if the fault may last for ever.
 *
 * @param fault the values that hold during it
 * @param safe the time up to which the state stays in the region; or 0 if nothing is claimed
 * @param simulated the time at which the model itself first fails to return; or NaN if there is no model with a rest to start from
 * @param path some states of the fault's way, a row each, up to the safe time
 * @param reason why the fault could not be followed, if it could not
 */
public record ClearingTime(
        Map<String, Double> fault, double safe, double simulated, Matrix path, Optional<String> reason) {
    /** Copies the values, in the order of their names. */
    public ClearingTime {
        fault = Collections.unmodifiableMap(new TreeMap<>(fault));
    }
}
