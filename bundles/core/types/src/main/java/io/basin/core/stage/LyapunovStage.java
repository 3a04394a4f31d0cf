package io.basin.core.stage;

import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.levels.Assessment;
import java.util.Optional;

/** Builds Lyapunov functions for a field. */
public interface LyapunovStage {
    /** Returns the quadratic function of the linearisation at a stable equilibrium. */
    Candidate quadratic(RestPoint rest);

    /** Starts the search for the function with the largest region. */
    Search search(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work);

    /** Offers functions for as long as another is likely to keep more of its region under a verifier. */
    interface Search {
        /** Returns the best function by the search's own estimate, unless none can be built. */
        Optional<Candidate> first();

        /** Takes what a verifier made of the last function. */
        default Optional<Candidate> next(Assessment verified) {
            return Optional.empty();
        }
    }
}
