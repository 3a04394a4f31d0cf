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
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** The stage that builds Lyapunov functions. */
@Component
public final class LyapunovBuilder implements LyapunovStage {
    @Override
    public Candidate quadratic(RestPoint rest) {
        return new Candidate(
                KernelExpansion.of(Linearisation.quadratic(rest)),
                "quadratic",
                "quadratic",
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    @Override
    public Search search(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        return new LyapunovSearch(problem, interpolator, solver, work);
    }
}
