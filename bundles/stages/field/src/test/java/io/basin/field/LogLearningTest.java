package io.basin.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Regularization;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelUse;
import io.basin.core.space.State;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.TrialStage;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.learner.kernel.LowRankLearner;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogLearningTest {
    /** x'' + 0.4 x' + x = 0, logged 16 times a turn, with noise. */
    private static Recording coarseLog() {
        Random random = new Random(1);
        double omega = Math.sqrt(1 - 0.04);
        Vector times = Vector.of(48, i -> 0.4 * i);
        List<Recording.Stretch> runs = IntStream.range(0, 24)
                .mapToObj(run -> {
                    double phase = 2 * Math.PI * run / 24;
                    Matrix states = Matrix.of(times.size(), 2, (i, k) -> {
                        double angle = omega * times.get(i) + phase;
                        double swing = k == 0 ? Math.cos(angle) : -0.2 * Math.cos(angle) - omega * Math.sin(angle);
                        return Math.exp(-0.2 * times.get(i)) * swing + 0.03 * random.nextGaussian();
                    });
                    return Recording.Stretch.of(run, "run " + run, times, states);
                })
                .toList();
        return Recording.of(List.of(new State("x", ""), new State("v", "")), runs);
    }

    @Test
    void recoversDampingAndStiffnessFromCoarseNoisyRows() {
        KernelUse kernel = new KernelUse(new WendlandKernel().profile(2, Map.of("k", "3")), OptionalDouble.empty());
        FieldSettings settings = new FieldSettings(
                Optional.empty(),
                true,
                true,
                FieldSettings.Weights.PRECISION,
                new Regularization.Automatic(),
                true,
                0.95,
                Optional.empty());
        TrialStage.Case fit = new FieldLearning()
                .learn(
                        coarseLog(),
                        Operating.AUTONOMOUS,
                        settings,
                        kernel,
                        new LowRankLearner(),
                        new EjmlSolver(),
                        Work.serial())
                .fit();
        assertTrue(fit.views().get(0).areSteps(), "The fit was to smoothed derivatives.");
        double[][] slope = new LearnedDynamics(fit.components(), kernel.profile())
                .jacobian(fit.space().scaling().toScaled(Vector.of(0, 0)).toArray());
        // Scaling changes neither trace nor determinant. The noise leaves each uncertain by some 0.01.
        assertEquals(-0.4, slope[0][0] + slope[1][1], 0.03);
        assertEquals(1, slope[0][0] * slope[1][1] - slope[0][1] * slope[1][0], 0.03);
    }
}
