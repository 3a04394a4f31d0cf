package io.basin.api;

import java.util.Optional;

/**
 * What stops a region from being larger, or from being there at all.
 *
 * @param cause the test that fails
 * @param state where it fails
 * @param objection a clause that says which data contradict a claim there, if some do
 */
public record RegionLimit(LimitingCause cause, Vector state, Optional<String> objection) {}
