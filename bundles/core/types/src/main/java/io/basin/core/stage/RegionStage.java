package io.basin.core.stage;

import io.basin.api.Matrix;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Verdict;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.RegionProblem;
import java.util.List;
import java.util.Optional;

/** Finds equilibria, and the region that a function gives around one. */
public interface RegionStage {
    /** Returns the equilibria that the data reach or surround. */
    List<RestPoint> equilibria(KnownField data, Dynamics field, Work work);

    /** Says what is seen at an equilibrium that is not stable or breaks a limit, or in a field that has none. */
    Refusal withoutRest(KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work);

    /** Has a verifier check the largest region that a function seems to give. */
    Checked check(RegionProblem problem, Expansion function, Verifier verifier);

    /** The same, for no more of it than lies below a level. */
    Checked checkUpTo(RegionProblem problem, Expansion function, double level, Verifier verifier);

    /** Returns about what a function would give, after one search for failures. It is for comparison, and backs no claim. */
    Verdict estimate(RegionProblem problem, Expansion function);

    /** Returns where more measurements would most lower the uncertainty that holds a region's edge back. */
    Matrix nextStates(RegionProblem problem, Expansion function, Region region);

    /** What a verifier passed. */
    interface Checked {
        Assessment assessment();

        /** Returns what is left of it once the data have had their say. */
        Verdict againstTheData();
    }
}
