package io.basin.core.claim;

import java.util.Optional;

/**
 * No region.
 *
 * @param cause the kind of reason
 * @param reason sentences that can follow "No region: ". A stage says what it saw, and the diagnosis adds the cure
 * @param violation the state that prevents one, if it is one state
 * @param refutesTheField whether the data show that the system is not as it was learned, whatever the function
 * @param subject what the option of its cure is to be given, or the empty string
 */
public record Refusal(
        Cause cause, String reason, Optional<Violation> violation, boolean refutesTheField, String subject)
        implements Verdict {
    public Refusal(Cause cause, String reason, Optional<Violation> violation, boolean refutesTheField) {
        this(cause, reason, violation, refutesTheField, "");
    }

    public Refusal(Cause cause, String reason, Optional<Violation> violation) {
        this(cause, reason, violation, false);
    }

    public Refusal(Cause cause, String reason) {
        this(cause, reason, Optional.empty());
    }
}
