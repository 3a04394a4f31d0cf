package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Observation;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Tracking;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates a model along the rows of a log, with nothing from the log but its inputs and its first state. */
final class FreeRun {
    /** The first state is estimated from so many rows. */
    static final int FIRST_ROWS = 50;

    /** A report shows at most so many rows, over about so many radians of the motion. */
    private static final int SHOWN_ROWS = 600;

    private static final double SHOWN_SPAN = 50;

    /** A time step, times the size of the Jacobian; and the most steps to a row. */
    private static final double STEP = 0.25;

    private static final int MOST_STEPS = 64;

    private final Recording recording;
    private final LoggedPlant plant;
    private final InputSignal signal;

    private final Observation observation;

    /** The scaling of the columns. */
    private final Scaling columns;

    private final int d;
    private final Work work;

    /** Takes a plant whose states are the recording's. */
    FreeRun(Recording recording, LoggedPlant plant, InputSignal signal, Work work) {
        this(
                recording,
                plant,
                signal,
                new PhaseVariables(PhaseVariables.inTurn(recording.orders()), plant.scaling()),
                work);
    }

    private FreeRun(Recording recording, LoggedPlant plant, InputSignal signal, PhaseVariables variables, Work work) {
        this(recording, plant, signal, Observation.of(variables), variables.ofColumns(), work);
    }

    /** Takes the field and the outputs of an estimate. */
    FreeRun(Estimate estimate, Work work) {
        this(
                estimate.timeline().recording(),
                new LoggedPlant(estimate.field(), estimate.variables().scaling(), Map.of()),
                estimate.signal(),
                estimate.observation(),
                estimate.scales().scaling(),
                work);
    }

    private FreeRun(
            Recording recording,
            LoggedPlant plant,
            InputSignal signal,
            Observation observation,
            Scaling columns,
            Work work) {
        this.recording = recording;
        this.plant = plant;
        this.signal = signal;
        this.observation = observation;
        this.columns = columns;
        this.d = plant.field().dimension();
        this.work = work;
    }

    /** Returns, for each stretch, what its columns would read. A row is NaN once the simulation has overflowed. */
    static List<Matrix> of(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        FreeRun run = new FreeRun(
                recording,
                model.during(State.names(recording.inputs()), kernel),
                model.field().signal(),
                work);
        Matrix[] simulated = new Matrix[recording.stretches().size()];
        work.forEach(
                simulated.length,
                s -> simulated[s] = run.along(
                        recording.stretches().get(s),
                        run.start(recording.stretches().get(s), kernel)));
        return List.of(simulated);
    }

    /** Simulates the beginning of the stretch along which some scaled samples of this log go furthest. */
    KnownField.Simulated shown(Samples samples) {
        RowIndex index = new RowIndex(recording);
        int[] rows = samples.origins().rows();
        int usual = (int) Indices.quantile(
                Vector.of(rows.length, i -> i == 0 ? 1 : rows[i] - rows[i - 1]).toArray(), 0.9);
        // Where the samples skip rows, something else acted.
        int[] firsts = Indices.where(
                rows.length + 1,
                i -> i == 0
                        || i == rows.length
                        || rows[i] - rows[i - 1] > 2 * usual + 1
                        || index.position(rows[i]) != index.position(rows[i - 1]));
        Points states = samples.sites().firstAxes(d);
        int best = Indices.order(Vector.of(
                        firsts.length - 1,
                        s -> -IntStream.range(firsts[s] + 1, firsts[s + 1])
                                .mapToDouble(i -> states.distance(i - 1, i))
                                .sum())
                .toArray())[0];
        int first = firsts[best];
        double speed = Loops.norm(Indices.join(
                        List.of(samples.values().slice(first, firsts[best + 1]).axes())))
                / Math.sqrt(firsts[best + 1] - first);
        Recording.Stretch whole = index.stretch(rows[first]);
        int from = index.offset(rows[first]);
        // In scaled states, a swing's speed is about a third of its frequency.
        double end = recording.isMap() ? Double.POSITIVE_INFINITY : samples.times()[first] + SHOWN_SPAN / 3 / speed;
        int count = 1
                + Indices.where(
                                index.offset(rows[firsts[best + 1] - 1]) - from,
                                i -> whole.times().get(from + i) < end)
                        .length;
        int stride = recording.isMap() || !recording.hasSteadyInputs() ? 1 : 1 + count / SHOWN_ROWS;
        Recording.Stretch part = whole.select(IntStream.range(0, Math.min(SHOWN_ROWS, (count + stride - 1) / stride))
                .map(i -> from + i * stride)
                .toArray());
        return new KnownField.Simulated(
                whole.label(), part.times(), recording.columns(), part.states(), along(part, states.point(first)));
    }

    private double[] start(Recording.Stretch stretch, RadialProfile kernel) {
        if (Tracking.takes(recording, stretch)
                && (FieldLearning.isFiltered(recording) || recording.hasHiddenStates())) {
            Recording first = recording.with(
                    List.of(stretch.part(0, Math.min(FIRST_ROWS, stretch.times().size()))));
            return Tracking.of(first, plant, signal, kernel, work)
                    .sites()
                    .firstAxes(d)
                    .point(0);
        }
        double[] state = new double[d];
        IntStream.range(0, recording.columns().size())
                .forEach(c ->
                        state[observation.states().get(c)] = stretch.states().get(0, c));
        return plant.scaling().toScaled(Vector.of(state)).toArray();
    }

    /** Returns what the columns would read along a stretch, from a scaled state. */
    Matrix along(Recording.Stretch stretch, double[] start) {
        double[] times = stretch.times().toArray();
        double[][] inputs = stretch.inputs().toColumnArrays();
        double[][] states = new double[times.length][];
        states[0] = start;
        for (int row = 1; row < times.length; row++) {
            work.checkpoint();
            double[] x = states[row - 1];
            double[] site = site(x, stretch.inputs().row(row - 1).toArray());
            if (recording.isMap()) {
                x = ahead(x, 1, plant.field().at(site));
            } else {
                double span = times[row] - times[row - 1];
                double size = Loops.norm(Stream.of(plant.field().jacobian(site))
                        .flatMapToDouble(line -> Arrays.stream(line, 0, d))
                        .toArray());
                int steps = (int) Math.min(MOST_STEPS, Math.ceil(span * size / STEP + Math.ulp(span)));
                for (int step = 0; step < steps && span > 0; step++) {
                    x = step(x, times, inputs, times[row - 1] + span * step / steps, span / steps);
                }
                x = Double.isFinite(size) ? x : ahead(x, Double.NaN, x);
            }
            states[row] = x;
        }
        Points sites = Points.of(
                d + inputs.length,
                IntStream.range(0, times.length)
                        .mapToObj(row ->
                                site(states[row], stretch.inputs().row(row).toArray()))
                        .toList());
        Points read = columns.toUser(observation.at(sites, work));
        return Matrix.of(
                times.length,
                read.dimension(),
                (i, c) -> recording.columns().get(c).wrap(read.get(i, c)));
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
