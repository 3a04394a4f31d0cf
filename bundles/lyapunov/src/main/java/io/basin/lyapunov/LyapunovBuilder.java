package io.basin.lyapunov;

import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Linearisation;
import io.basin.internal.stage.LyapunovStage;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** The stage that builds Lyapunov functions. */
@Component
public final class LyapunovBuilder implements LyapunovStage {
    @Override
    public Candidate quadratic(Task task) {
        return new Candidate(
                KernelExpansion.of(Linearisation.quadratic(task.restPoint())),
                "quadratic",
                "quadratic",
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    @Override
    public Optional<Candidate> build(Task task, Interpolator interpolator, Solver solver, Work work) {
        return new LyapunovSearch(task, interpolator, solver, work).run();
    }
}
