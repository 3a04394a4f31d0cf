package io.basin.lyapunov.exchange;

import io.basin.core.claim.Candidate;
import io.basin.core.levels.Assessment;
import java.util.Optional;

/** A quadratic programme for V in some basis, whose constraints are at the states where the last V came nearest to failing. */
public interface Programme {
    /**
     * Looks for such states, constrains V there, and solves. It returns nothing if no further round can be taken.
     *
     * @param stride how far the region's edge may move, as a share of the most that suits this programme
     */
    Optional<Round> round(double stride, Effort effort);

    /** Returns over how many rounds the region's size must be averaged to show a gain. */
    int patience();

    /** A programme whose function is offered to a verifier. */
    interface Offering extends Programme {
        /** Takes in a verifier's counterexamples to the last candidate, and says whether they cost enough to be worth more rounds. */
        boolean learnFrom(Assessment verified);

        /** Returns the best function so far, if there is one. */
        Optional<Candidate> candidate();
    }

    /**
     * How a round went.
     *
     * @param size that of the region, in any unit
     * @param failing the share of the new local searches that found a failure
     * @param settled whether a search that was thorough enough found no failure that matters
     */
    record Round(double size, double failing, boolean settled) {}

    /** How a round looks for failures: by short ascents, by long ones, or by about as many of those as a verifier has. */
    enum Effort {
        SHORT,
        LONG,
        MANY
    }
}
