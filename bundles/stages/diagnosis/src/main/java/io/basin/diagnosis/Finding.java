package io.basin.diagnosis;

import io.basin.core.claim.Cause;

/**
 * A cause that the evidence supports.
 *
 * @param seen the evidence, as a clause with a full stop
 * @param subject what the cure's option is to be given, or the empty string
 */
record Finding(Cause cause, String seen, String subject) {
    Finding(Cause cause, String seen) {
        this(cause, seen, "");
    }
}
