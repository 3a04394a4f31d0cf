package io.basin.benchmark.speed;

import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Work;
import io.basin.benchmark.Host;
import io.basin.fixtures.KnownSystem;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Kernel ridge regression on Van der Pol's field, with a Gaussian kernel and the same fixed settings for both sides. */
final class FieldFit {
    /** About half the width of the box. A longer radius gains a little, but needs a ridge near rounding level. */
    static final double RADIUS = 4;

    /** What is added to the kernel matrix's diagonal. At this radius it is near the best, for both sizes. */
    static final double RIDGE = 1e-6;

    static final String LEARNER = "low-rank";
    static final String KERNEL = "gaussian";
    static final String SOLVER = "openblas";

    private static final KnownSystem SYSTEM = KnownSystem.VAN_DER_POL;
    private static final int PROBES = 10_000;

    private final Table samples;
    private final LearningProblem problem;

    FieldFit(int count) {
        samples = SYSTEM.pairs(count, Data.NOISE, Data.SEED);
        double weight = SYSTEM.box().volume() / count;
        Vector weights = Vector.of(count, i -> weight);
        problem = new LearningProblem(
                Matrix.ofColumns(List.of(samples.numbers(0), samples.numbers(1))),
                List.of(
                        new Target(samples.numbers(2), weights, Vector.of()),
                        new Target(samples.numbers(3), weights, Vector.of())),
                SYSTEM.box(),
                OptionalDouble.of(RADIUS),
                OptionalDouble.of(RIDGE * weight),
                /* trend= */ false,
                /* isotropic= */ true);
    }

    Table samples() {
        return samples;
    }

    /** Returns other states, with the true field at each. */
    static Table probes() {
        return SYSTEM.pairs(PROBES, 0, Data.SEED + 1);
    }

    List<LearnedComponent> learn(Learner learner, Kernel kernel, Solver solver, Work work) {
        return learner.learn(problem, kernel.profile(2, Map.of()), solver, work);
    }

    /** Fits with the providers that the registry holds now. */
    List<LearnedComponent> learn(Host host, Work work) {
        return learn(
                host.provider(Learner.class, LEARNER),
                host.provider(Kernel.class, KERNEL),
                host.provider(Solver.class, SOLVER),
                work);
    }

    /** Returns the fit's root mean square error over the probes and the components. */
    double error(Host host) {
        List<LearnedComponent> field = learn(host, new EveryCore());
        RadialProfile kernel = host.provider(Kernel.class, KERNEL).profile(2, Map.of());
        Table probes = probes();
        Vector x = probes.numbers(0);
        Vector y = probes.numbers(1);
        double sum = 0;
        for (int k = 0; k < field.size(); k++) {
            ScalarLoop component = new ScalarLoop(field.get(k).mean(), kernel);
            Vector truth = probes.numbers(2 + k);
            for (int i = 0; i < PROBES; i++) {
                sum += Math.pow(component.at(x.get(i), y.get(i)) - truth.get(i), 2);
            }
        }
        return Math.sqrt(sum / (field.size() * PROBES));
    }
}
