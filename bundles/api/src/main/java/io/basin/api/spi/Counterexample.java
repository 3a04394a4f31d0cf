package io.basin.api.spi;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;

/**
 * A place that fails a {@link Claim}, or that could not be shown to pass.
 *
 * @param state a state in it
 * @param low the lowest level of its states
 * @param high the highest, which for a single state is the same
 * @param cause why
 */
public record Counterexample(Vector state, double low, double high, LimitingCause cause) {}
