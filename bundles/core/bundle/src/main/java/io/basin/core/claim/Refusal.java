package io.basin.core.claim;

import java.util.Optional;

/**
 * No region.
 *
 * @param reason words that can follow "No region: "
 * @param violation the state that prevents one, if it is one state
 * @param refutesTheField whether the data show that the system is not as it was learned, whatever the function
 */
public record Refusal(String reason, Optional<Violation> violation, boolean refutesTheField) implements Verdict {
    public Refusal(String reason, Optional<Violation> violation) {
        this(reason, violation, false);
    }

    public Refusal(String reason) {
        this(reason, Optional.empty());
    }
}
