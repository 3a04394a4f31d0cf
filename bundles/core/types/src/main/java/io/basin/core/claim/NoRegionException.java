package io.basin.core.claim;

import java.util.Optional;

/** The data were read and support no region. The message says what was seen, as a clause that can follow "No region: ". */
public final class NoRegionException extends RuntimeException {
    private static final long serialVersionUID = 2;

    private final Cause kind;
    private final String subject;

    public NoRegionException(Cause kind, String reason) {
        this(kind, reason, "");
    }

    /** Takes what the option of the cure is to be given. */
    public NoRegionException(Cause kind, String reason, String subject) {
        super(reason);
        this.subject = subject;
        this.kind = kind;
    }

    public Refusal refusal() {
        return new Refusal(kind, String.valueOf(getMessage()), Optional.empty(), false, subject);
    }
}
