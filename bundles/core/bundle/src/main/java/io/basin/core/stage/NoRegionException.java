package io.basin.core.stage;

/** The data were read and support no region. The message says why, as a clause that can follow "No region: ". */
public final class NoRegionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoRegionException(String reason) {
        super(reason);
    }
}
