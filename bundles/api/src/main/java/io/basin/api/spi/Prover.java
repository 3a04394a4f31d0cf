package io.basin.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A verifier that proves a claim about equations. Basin writes the certificate from its answer, and claims nothing unless the
 * separate checker accepts that. A job uses a prover only if it names it.
 */
@ConsumerType
public interface Prover extends Verifier {
    /** Returns the number of cells along each axis of the spline that is to stand in for V. */
    int cells(int states);

    /** Returns the part of a conjecture that could be proved. */
    ProofAttempt prove(Conjecture conjecture, Work work);

    /** Takes only a {@link Conjecture}. */
    @Override
    default Verification verify(Claim claim, Work work) {
        if (claim instanceof Conjecture conjecture) {
            return prove(conjecture, work).verification();
        }
        throw new IllegalArgumentException("A prover takes only a claim about equations.");
    }
}
