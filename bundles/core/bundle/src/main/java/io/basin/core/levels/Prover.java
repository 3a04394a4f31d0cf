package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Proof;
import io.basin.core.kernel.Expansion;
import java.util.Optional;

/** A verifier that proves. It cannot bound a sum of kernels, so it is shown a spline in the function's place. */
public interface Prover extends Verifier {
    /** Returns the function with the spline that is to stand in for it. */
    Expansion substitute(Expansion function, Box box, Work work);

    /** Takes a claim for such a function, about equations. */
    Attempt prove(ProposedClaim claim, Work work);

    @Override
    default Verification verify(Claim claim, Work work) {
        return prove((ProposedClaim) claim, work).verification();
    }

    /** What was passed; and either its proof, or a clause on what failed and where. */
    record Attempt(Verification verification, Optional<Proof> proof, String failure) {}
}
