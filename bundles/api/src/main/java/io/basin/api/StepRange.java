package io.basin.api;

import java.util.Optional;

/**
 * From which other values of a parameter, at rest, it may jump to the claim's.
 *
 * @param safe those whose rest lies in the region; or nothing, if nothing is claimed
 * @param simulated those from which the model itself returns
 */
public record StepRange(String name, Optional<Range> safe, Optional<Range> simulated) {}
