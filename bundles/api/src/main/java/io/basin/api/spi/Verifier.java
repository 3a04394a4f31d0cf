package io.basin.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The authority on a claim. The search for a Lyapunov function only estimates its region: no state is claimed that a
 * verifier has not passed. Afterwards the region is still tried against the data, which can only narrow it.
 */
@ConsumerType
public interface Verifier {
    /** Returns the part of a claim that holds. A job asks about several functions, one after another. */
    Verification verify(Claim claim, Work work);
}
