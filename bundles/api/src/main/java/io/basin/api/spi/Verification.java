package io.basin.api.spi;

import java.util.List;
import java.util.Optional;

/**
 * What a {@link Verifier} found.
 *
 * @param check one word for how it looked, which results give as {@code region.check}
 * @param levels those between which the claim holds, if there are any. What lies beyond the proposed ones is not used
 * @param counterexamples the failures that it found. They explain the region's limit, and the search for V learns from them
 */
public record Verification(String check, Optional<Claim.Levels> levels, List<Counterexample> counterexamples) {
    /** Copies the counterexamples. */
    public Verification {
        counterexamples = List.copyOf(counterexamples);
    }
}
