package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Verdict;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.RegionProblem;
import io.basin.core.stage.RegionStage;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The stage that finds equilibria and regions. */
@Component
public final class RegionFinder implements RegionStage {

    @Override
    public List<RestPoint> equilibria(KnownField data, Dynamics field, Work work) {
        return new Equilibria(data, field).find(work);
    }

    @Override
    public Refusal withoutRest(KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work) {
        return Refusals.withoutRest(data, field, candidate, work);
    }

    @Override
    public Checked check(RegionProblem problem, Expansion function, Verifier verifier) {
        return CheckedRegion.of(problem, function, verifier, List.of());
    }

    @Override
    public Checked checkUpTo(RegionProblem problem, Expansion function, double level, Verifier verifier) {
        return CheckedRegion.of(
                problem,
                function,
                verifier,
                List.of(new Violation(problem.equilibrium.state(), level, level, LimitingCause.FLOW, true)));
    }

    @Override
    public Verdict estimate(RegionProblem problem, Expansion function) {
        return CheckedRegion.estimate(problem, function);
    }

    @Override
    public Matrix nextStates(RegionProblem problem, Expansion function, Region region) {
        return NextStates.of(problem, function, region);
    }
}
