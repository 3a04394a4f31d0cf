package io.basin.lyapunov;

import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovStage;
import io.basin.lyapunov.groups.GroupSearch;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The stage that builds Lyapunov functions. */
@Component
public final class LyapunovBuilder implements LyapunovStage {
    @Override
    public Candidate quadratic(RestPoint rest) {
        return Candidate.of(KernelExpansion.of(Linearisation.quadratic(rest)), List.of(), "quadratic", "quadratic");
    }

    @Override
    public Search search(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        return problem.settings().inGroups()
                ? GroupSearch.of(problem, interpolator, solver)
                : LyapunovSearch.of(problem, interpolator, solver, work);
    }
}
