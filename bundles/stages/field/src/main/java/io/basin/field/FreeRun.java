package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Tracking;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates a model along the rows of a log, with nothing from the log but its inputs and its first state. */
final class FreeRun {
    /** The first state is estimated from so many rows. */
    private static final int FIRST_ROWS = 50;

    /** With more states than this, all of them logged, it is the first row. */
    private static final int MOST_ESTIMATED = 4;

    /** A time step, times the size of the Jacobian; and the most steps to a row. */
    private static final double STEP = 0.25;

    private static final int MOST_STEPS = 64;

    private final Recording recording;
    private final LoggedPlant plant;
    private final InputSignal signal;
    private final RadialProfile kernel;
    private final PhaseVariables variables;
    private final Work work;

    private FreeRun(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        this.recording = recording;
        this.plant = model.during(State.names(recording.inputs()), kernel);
        this.signal = model.field().signal();
        this.kernel = kernel;
        this.variables = new PhaseVariables(PhaseVariables.inTurn(recording.orders()), plant.scaling());
        this.work = work;
    }

    /** Returns, for each stretch, what its columns would read. A row is NaN once the simulation has overflowed. */
    static List<Matrix> of(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        FreeRun run = new FreeRun(recording, model, kernel, work);
        Matrix[] simulated = new Matrix[recording.stretches().size()];
        work.forEach(
                simulated.length,
                s -> simulated[s] = run.along(recording.stretches().get(s)));
        return List.of(simulated);
    }

    private double[] start(Recording.Stretch stretch) {
        int d = variables.states();
        if (!recording.isMap()
                && Tracking.takes(recording, stretch)
                && (d <= MOST_ESTIMATED || recording.hasHiddenStates())) {
            Recording first = recording.with(
                    List.of(stretch.part(0, Math.min(FIRST_ROWS, stretch.times().size()))));
            return Tracking.of(first, plant, signal, kernel, work)
                    .sites()
                    .firstAxes(d)
                    .point(0);
        }
        double[] state = new double[d];
        IntStream.range(0, recording.columns().size())
                .forEach(c -> state[variables.measured(c)] = stretch.states().get(0, c));
        return plant.scaling().toScaled(Vector.of(state)).toArray();
    }

    private Matrix along(Recording.Stretch stretch) {
        double[] times = stretch.times().toArray();
        double[][] inputs = stretch.inputs().toColumnArrays();
        double[][] states = new double[times.length][];
        states[0] = start(stretch);
        for (int row = 1; row < times.length; row++) {
            work.checkpoint();
            double[] x = states[row - 1];
            double[] site = site(x, stretch.inputs().row(row - 1).toArray());
            if (recording.isMap()) {
                x = ahead(x, 1, plant.field().at(site));
            } else {
                double span = times[row] - times[row - 1];
                double size = Loops.norm(Stream.of(plant.field().jacobian(site))
                        .flatMapToDouble(line -> Arrays.stream(line, 0, variables.states()))
                        .toArray());
                int steps = (int) Math.min(MOST_STEPS, Math.ceil(span * size / STEP + Math.ulp(span)));
                for (int step = 0; step < steps && span > 0; step++) {
                    x = step(x, times, inputs, times[row - 1] + span * step / steps, span / steps);
                }
                x = Double.isFinite(size) ? x : ahead(x, Double.NaN, x);
            }
            states[row] = x;
        }
        return Matrix.of(times.length, recording.columns().size(), (i, c) -> {
            int k = variables.measured(c);
            return recording
                    .columns()
                    .get(c)
                    .wrap(plant.scaling().origin().get(k)
                            + plant.scaling().scale().get(k) * states[i][k]);
        });
    }

    /** Takes a classical Runge–Kutta step. */
    private double[] step(double[] x, double[] times, double[][] inputs, double from, double h) {
        Points course = Points.byAxis(inputs.length, k -> signal.over(times, inputs[k], from, from + h));
        double[] k1 = plant.field().at(site(x, course.point(0)));
        double[] k2 = plant.field().at(site(ahead(x, h / 2, k1), course.point(1)));
        double[] k3 = plant.field().at(site(ahead(x, h / 2, k2), course.point(1)));
        double[] k4 = plant.field().at(site(ahead(x, h, k3), course.point(2)));
        return Vector.of(x.length, k -> x[k] + h / 6 * (k1[k] + 2 * k2[k] + 2 * k3[k] + k4[k]))
                .toArray();
    }

    private static double[] ahead(double[] x, double time, double[] rate) {
        return Vector.of(x.length, k -> x[k] + time * rate[k]).toArray();
    }

    /** Joins a scaled state and inputs in the user's units. */
    private double[] site(double[] state, double[] inputs) {
        return Vector.of(
                        state.length + inputs.length,
                        k -> k < state.length ? state[k] : plant.scaling().toScaled(k, inputs[k - state.length]))
                .toArray();
    }
}
