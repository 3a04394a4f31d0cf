package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** x'' + 0.4 x' + x = 0, in states that need no scaling, of which x is read. */
final class Spring {
    static final RadialProfile KERNEL = new WendlandKernel().profile(2, Map.of("k", "3"));
    static final PhaseVariables VARIABLES = new PhaseVariables(List.of(List.of(0, 1)), Scaling.identity(2));
    static final Sensor PLAIN = Sensor.plain(0);
    private static final double OMEGA = Math.sqrt(1 - 0.04);

    private Spring() {}

    /** Returns the matrix exponential over a time, in closed form. */
    static RealMatrix transition(double time) {
        double cosine = Math.cos(OMEGA * time);
        double sine = Math.sin(OMEGA * time) / OMEGA;
        return MatrixUtils.createRealMatrix(new double[][] {{cosine + 0.2 * sine, sine}, {-sine, cosine - 0.2 * sine}})
                .scalarMultiply(Math.exp(-0.2 * time));
    }

    /** Returns the field with a constant force besides. */
    static Dynamics field(double force) {
        return new LearnedDynamics(
                VARIABLES.field(List.of(
                        PhaseVariables.exact(KernelExpansion.of(Polynomial.affine(force, Vector.of(-1, -0.4)))))),
                KERNEL);
    }

    /** Returns runs from all round the unit circle, with white noise on the readings and on the velocity. */
    static Recording log(int runs, int rows, double interval, double noise, double buffeting, Random random) {
        List<Recording.Stretch> stretches = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            double[] x = {Math.cos(run), Math.sin(run)};
            double[] read = new double[rows];
            for (int i = 0; i < rows; i++) {
                read[i] = x[0] + noise * random.nextGaussian();
                x = transition(interval).operate(x);
                x[1] += buffeting * Math.sqrt(interval) * random.nextGaussian();
            }
            stretches.add(Recording.Stretch.of(
                    run, "run " + run, Vector.of(rows, i -> i * interval), Matrix.ofColumns(List.of(Vector.of(read)))));
        }
        return Recording.of(List.of(new State("x", "")), stretches).withOrders(List.of(2));
    }

    /** Returns the filter of a log, linearised about rest. */
    static KalmanFilter filter(Recording log, Sensor sensor, double force, NoiseModel noise) {
        Timeline timeline = Timeline.of(log, List.of(sensor), 1, 0.0501);
        Transitions motion = new Transitions(
                timeline,
                field(force),
                Points.zeros(2, timeline.size()),
                timeline.inputs(InputSignal.HELD, Work.serial()),
                Work.serial());
        return new KalmanFilter(
                motion, Readings.of(timeline.readings(), VARIABLES), VARIABLES, noise, Interruptions.none());
    }
}
