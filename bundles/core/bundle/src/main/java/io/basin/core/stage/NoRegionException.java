package io.basin.core.stage;

import io.basin.core.claim.Cause;
import io.basin.core.claim.Refusal;

/** The data were read and support no region. The message says what was seen, as a clause that can follow "No region: ". */
public final class NoRegionException extends RuntimeException {
    private static final long serialVersionUID = 2;

    private final Cause kind;

    public NoRegionException(Cause kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public Refusal refusal() {
        return new Refusal(kind, String.valueOf(getMessage()));
    }
}
