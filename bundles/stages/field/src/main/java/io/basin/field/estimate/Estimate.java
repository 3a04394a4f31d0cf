package io.basin.field.estimate;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.numerics.Windows;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A field and a noise, and what their Kalman filter makes of a log. Each way to change it returns another. */
public final class Estimate {
    /** The scaled standard deviation beyond which a filtered state is too uncertain to linearise about. */
    private static final double VAGUE = 0.05;

    /** Neither a sensor nor the field is taken to be more precise than this share of its range. */
    static final double FINEST = 2e-5;

    /** Noise with a memory lasts for at most so many radians of the motion. */
    private static final double LONGEST_MEMORY = 100;

    /** Noise may grow with the speed over this range of speeds. */
    private static final double SPEEDS = 300;

    /** From the sensors' side, the process noise starts at this share of what it was. */
    private static final double QUIETED = 0.01;

    /** How the states stand behind the columns of one log. */
    record Setting(
            LogScales scales, PhaseVariables variables, Observation observation, RadialProfile kernel, Work work) {
        Setting(LogScales scales, PhaseVariables variables, RadialProfile kernel, Work work) {
            this(scales, variables, Observation.of(variables), kernel, work);
        }
    }

    final Setting setting;
    final Filtered filtered;
    private final Dynamics field;
    private final InputSignal signal;
    private final List<Points> inputs;
    private final Filtered.Smoothed smoothed;
    private final double logLikelihood;

    private Estimate(Setting setting, Dynamics field, InputSignal signal, List<Points> inputs, KalmanFilter filter) {
        this.setting = setting;
        this.field = field;
        this.signal = signal;
        this.inputs = inputs;
        this.filtered = filter.run(setting.work());
        this.smoothed = filtered.smoothed(setting.work());
        this.logLikelihood = filtered.innovations().logLikelihood();
    }

    /** Returns the estimate whose field has no forces, and all of whose motion is process noise. */
    static Estimate differentiating(Setting setting, Timeline timeline, InputSignal signal) {
        PhaseVariables variables = setting.variables();
        int columns = variables.columns();
        Points readings = scaled(setting, timeline);
        List<Points> inputs = inputs(setting, timeline, signal);
        Dynamics field = new LearnedDynamics(variables.differentiator(), setting.kernel());
        boolean map = timeline.recording().isMap();
        Transitions motion = new Transitions(
                timeline,
                field,
                map ? readings : Points.zeros(variables.states(), timeline.size()),
                inputs,
                setting.work());
        // A map need not move smoothly, so with no field its states are its rows.
        NoiseModel noise = NoiseModel.of(
                Vector.of(columns, c -> map ? FINEST * FINEST : 1e-5),
                Vector.of(
                        columns,
                        c -> map
                                ? KalmanFilter.UNKNOWN
                                : 0.01 * setting.scales().rate()),
                slowGrowth(setting.scales()),
                Vector.of(),
                Vector.of());
        KalmanFilter filter =
                new KalmanFilter(motion, Readings.of(readings, variables), variables, noise, Interruptions.none());
        return new Estimate(setting, field, signal, inputs, map ? filter : tuned(setting, filter));
    }

    /**
     * Returns a first estimate under a field that may be far off. It has much process noise. Each state that a column reads is linearised
     * about its readings, and each other about one value.
     */
    static Estimate starting(Setting setting, Timeline timeline, InputSignal signal, Dynamics field, Vector hidden) {
        Points values = scaled(setting, timeline);
        Points about = TrustRegion.project(
                Points.byAxis(hidden.size(), k -> {
                    int column = setting.observation().states().indexOf(k);
                    double[] path = new double[timeline.size()];
                    for (int i = 0; i < path.length; i++) {
                        path[i] = column >= 0 && timeline.reads(i, column)
                                ? values.get(i, column)
                                : i > 0 ? path[i - 1] : hidden.get(k);
                    }
                    return path;
                }),
                timeline);
        List<Points> inputs = inputs(setting, timeline, signal);
        NoiseModel noise = NoiseModel.of(
                Vector.of(values.dimension(), c -> 1e-5),
                Vector.of(
                        setting.variables().chains().size(),
                        c -> 0.01 * setting.scales().rate()),
                slowGrowth(setting.scales()),
                Vector.of(),
                Vector.of());
        return new Estimate(
                setting,
                field,
                signal,
                inputs,
                new KalmanFilter(
                        new Transitions(timeline, field, about, inputs, setting.work()),
                        readings(setting, values, about, inputs),
                        setting.variables(),
                        noise,
                        Interruptions.none()));
    }

    private static Points scaled(Setting setting, Timeline timeline) {
        return setting.scales()
                .scaling()
                .part(0, timeline.readings().dimension())
                .toScaled(timeline.readings());
    }

    private static Readings readings(Setting setting, Points values, Points about, List<Points> inputs) {
        return new Readings(
                values,
                setting.scales().scaling().scale(),
                setting.observation(),
                about.withAxes(inputs.get(0)),
                setting.work());
    }

    private static List<Points> inputs(Setting setting, Timeline timeline, InputSignal signal) {
        PhaseVariables variables = setting.variables();
        Scaling scaling = variables.scaling().part(variables.states(), variables.arguments());
        return timeline.inputs(signal, setting.work()).stream()
                .map(stage -> stage.dimension() == 0 ? stage : scaling.toScaled(stage))
                .toList();
    }

    private static KalmanFilter tuned(Setting setting, KalmanFilter filter) {
        LogScales scales = setting.scales();
        int columns = scales.sensors().size();
        DoubleFunction<Vector> all = value -> Vector.of(columns, c -> value);
        DoubleFunction<Vector> driving = value -> Vector.of(filter.chains(), c -> value);
        // Rounding to a sensor's step has a twelfth of its square as its variance.
        NoiseModel least = NoiseModel.of(
                Vector.of(columns, c -> Math.max(FINEST * FINEST, Math.pow(scales.step(c), 2) / 12)),
                driving.apply(FINEST * FINEST * scales.rate()),
                slowGrowth(scales) / SPEEDS,
                all.apply(FINEST * FINEST),
                all.apply(scales.interval() / 2));
        NoiseModel most = NoiseModel.of(
                all.apply(1),
                driving.apply(1 / scales.interval()),
                Math.pow(SPEEDS / scales.rate(), 2),
                all.apply(NoiseModel.LOUDEST * NoiseModel.LOUDEST),
                all.apply(LONGEST_MEMORY / scales.rate()));
        return NoiseFit.of(filter, least.logarithms(), most.logarithms(), setting.work());
    }

    /** Returns the estimate for another field, linearised about this one's states, and with the noise that suits it. */
    Estimate with(Dynamics other) {
        return with(setting, other, signal, inputs, noise());
    }

    /** Returns the filter of another field and its outputs, with this one's noise and about its states. */
    KalmanFilter filterOf(Dynamics other, Observation observation) {
        KalmanFilter filter = filtered.filter();
        Points about = filter.motion.about;
        Transitions motion = new Transitions(timeline(), other, about, inputs, setting.work());
        // The noise grows with the speed, and is to stay what it is at each instant.
        System.arraycopy(filter.motion.speeds, 0, motion.speeds, 0, motion.speeds.length);
        return filter.with(motion, readings(with(observation), filter.readings.values, about, inputs));
    }

    private Setting with(Observation observation) {
        return new Setting(scales(), variables(), observation, setting.kernel(), setting.work());
    }

    /** Returns the estimate for another field whose outputs differ too. */
    Estimate with(Dynamics other, Observation observation) {
        return with(with(observation), other, signal, inputs, noise());
    }

    /** Returns the estimate for some field, whose noise is sought from that of another estimate. */
    Estimate withNoiseOf(Estimate other, Dynamics otherField) {
        return with(setting, otherField, signal, inputs, other.noise());
    }

    /**
     * Returns the estimate whose noise is sought anew from the sensors' side. The likelihood often has one peak where the
     * innovations are all process noise, and another where they are the sensors'.
     */
    Estimate withLoudSensors() {
        NoiseModel noise = noise();
        return withNoise(NoiseModel.of(
                Vector.of(noise.white().size(), this::innovationVariance),
                quieted(),
                slowGrowth(scales()),
                noise.lasting(),
                noise.memory()));
    }

    /** Returns the estimate whose noise is sought anew from the sensors that another found in the same columns. */
    Estimate withSensorsOf(Estimate other) {
        NoiseModel theirs = other.noise();
        return withNoise(
                NoiseModel.of(theirs.white(), quieted(), slowGrowth(scales()), theirs.lasting(), theirs.memory()));
    }

    /** Says whether the readings are clearly less likely with much less process noise. */
    public boolean needsProcessNoise() {
        NoiseModel noise = noise();
        NoiseModel quiet = new NoiseModel(
                noise.white(),
                noise.sensorGrowth(),
                Vector.of(noise.process().size(), c -> QUIETED * noise.process().get(c)),
                noise.processGrowth(),
                noise.lasting(),
                noise.memory());
        return filtered.filter().with(quiet).innovations(setting.work()).logLikelihood()
                < logLikelihood - Estimator.CLEAR_GAIN;
    }

    private Vector quieted() {
        return Vector.of(
                noise().process().size(), c -> QUIETED * processDeviation(c) * processDeviation(c) / scales().rate());
    }

    /** Returns the growth with which noise has about doubled in the widest swings. */
    private static double slowGrowth(LogScales scales) {
        return Math.pow(2 / scales.rate(), 2);
    }

    private Estimate withNoise(NoiseModel start) {
        return new Estimate(
                setting, field, signal, inputs, tuned(setting, filtered.filter().with(start)));
    }

    private double innovationVariance(int column) {
        double[] variances = Arrays.stream(filtered.innovations().variances().axis(column))
                .filter(f -> f > 0)
                .toArray();
        return variances.length == 0 ? 0 : Indices.quantile(variances, 0.5);
    }

    Estimate with(InputSignal other) {
        return with(setting, field, other, inputs(setting, timeline(), other), noise());
    }

    /** Returns the estimate whose sensors' noise has a memory too. That starts as large as the innovations are. */
    Estimate withMemory() {
        NoiseModel noise = noise();
        int columns = noise.white().size();
        LogScales scales = scales();
        return withNoise(NoiseModel.of(
                Vector.of(columns, c -> noise.white().get(c) / 2),
                quieted(),
                slowGrowth(scales),
                Vector.of(columns, this::innovationVariance),
                Vector.of(columns, c -> Math.sqrt(scales.averaged() * scales.interval() / scales.rate()))));
    }

    /** Returns the estimate that leaves out what this one's noise does not explain. */
    public Estimate withoutInterruptions() {
        KalmanFilter filter = filtered.filter();
        Interruptions found = filter.interruptions(1 / scales().rate(), setting.work());
        return found.equals(filter.interruptions)
                ? this
                : new Estimate(setting, field, signal, inputs, tuned(setting, filter.with(found)));
    }

    /**
     * Returns the estimate with the noise of the quiet part of the log. Bursts of force raise the likeliest process noise, which
     * then hides them from the filter. They show in the smoother's scores over a radian, against their median.
     */
    Estimate withQuietNoise() {
        Timeline timeline = timeline();
        int n = timeline.size();
        int half = (int) Math.ceil(0.5
                / scales().rate()
                / Indices.quantile(Vector.of(n, timeline::step).toArray(), 0.5));
        BitSet bursts = (BitSet) interruptions().disturbed().clone();
        for (double[] scores : scores().axes()) {
            double[] sums = Windows.runningSums(scores);
            double[] sizes = Vector.of(n, i -> Math.abs(sums[Math.min(n, i + half)] - sums[Math.max(0, i - half)]))
                    .toArray();
            double wild = Interruptions.WILD * Indices.quantile(sizes, 0.5) / Gaussian.exceeded(0.25);
            Arrays.stream(Indices.where(n, i -> sizes[i] > wild))
                    .forEach(i -> bursts.set(Math.max(0, i - half), Math.min(n, i + half)));
        }
        return bursts.equals(interruptions().disturbed())
                ? this
                : new Estimate(
                        setting,
                        field,
                        signal,
                        inputs,
                        tuned(
                                setting,
                                filtered.filter()
                                        .with(new Interruptions(
                                                interruptions().spikes(),
                                                bursts,
                                                interruptions().wild()))));
    }

    /** Returns the share of the instants at which something else acted. */
    public double disturbedShare() {
        return interruptions().disturbed().cardinality() / (double) timeline().size();
    }

    /** Returns the same field's estimate on other instants. */
    Estimate on(Timeline other) {
        Estimate plain = differentiating(setting, other, signal);
        return plain.withNoiseOf(this, field).with(field);
    }

    private Estimate with(
            Setting other, Dynamics otherField, InputSignal otherSignal, List<Points> otherInputs, NoiseModel start) {
        Points about = about();
        Transitions motion = new Transitions(timeline(), otherField, about, otherInputs, setting.work());
        Readings readings = readings(other, filtered.filter().readings.values, about, otherInputs);
        return new Estimate(
                other,
                otherField,
                otherSignal,
                otherInputs,
                tuned(setting, filtered.filter().with(motion, readings).with(start)));
    }

    /**
     * Returns the states to linearise about. They are the filtered ones, since a regressor that knew later readings would
     * be correlated with their innovations, and bias the fit. Only where they are far off, as after a start, do the smoothed ones stand in.
     */
    private Points about() {
        Points states = filtered.states();
        Points about = Points.zeros(states.dimension(), states.size());
        for (int i = 0; i < states.size(); i++) {
            double vagueness = 0;
            for (int k = 0; k < states.dimension(); k++) {
                double error = Math.max(
                        filtered.variances().get(i, k),
                        Math.pow(smoothed.states().get(i, k) - states.get(i, k), 2));
                vagueness = Math.max(vagueness, error / (VAGUE * VAGUE));
            }
            double share = vagueness * vagueness / (1 + vagueness * vagueness);
            for (int k = 0; k < states.dimension(); k++) {
                double blend = (1 - share) * states.get(i, k)
                        + share * smoothed.states().get(i, k);
                about.axis(k)[i] = blend;
            }
        }
        return TrustRegion.project(about, timeline());
    }

    /** Returns the instants at which the state is known: all but the disturbed ones, and those at which it strays from the readings. */
    public int[] known() {
        Points trusted = TrustRegion.project(smoothed.states(), timeline());
        return Indices.where(
                timeline().size(),
                i -> !interruptions().disturbed().get(i)
                        && IntStream.range(0, trusted.dimension())
                                .allMatch(k ->
                                        trusted.get(i, k) == smoothed.states().get(i, k)));
    }

    /** Returns the smoothed state at each instant, and then the inputs in the middle of the step from it. */
    public Points sites() {
        return TrustRegion.project(smoothed.states(), timeline()).withAxes(inputs.get(1));
    }

    /** Returns the sites at the known instants, or all if the filter has diverged everywhere. */
    private Points knownSites() {
        int[] known = known();
        return known.length == 0 ? sites() : sites().select(known);
    }

    /** Returns a box around the known sites, with the whole range of each input. */
    public Box box() {
        Points sites = knownSites();
        int d = variables().states();
        List<DoubleSummaryStatistics> ranges = Arrays.stream(sites.axes())
                .map(axis -> Arrays.stream(axis).summaryStatistics())
                .toList();
        return new Box(
                Vector.of(ranges.size(), k -> k < d ? ranges.get(k).getMin() - FINEST : -0.5),
                Vector.of(ranges.size(), k -> k < d ? ranges.get(k).getMax() + FINEST : 0.5));
    }

    /** Returns, by column, the derivative of the log likelihood in a change of its learned component over each step. */
    Points scores() {
        return smoothed.scores();
    }

    /** Returns a rate that is at least that of the field's fastest mode, at all but a twentieth of the instants. */
    double fastestRate() {
        return fastestRate(knownSites());
    }

    /** Returns the same at the states that it is linearised about, which are finite even if the filter has overflowed. */
    double rateAbout() {
        return fastestRate(filtered.filter().motion.about.withAxes(inputs.get(0)));
    }

    private double fastestRate(Points sites) {
        return Indices.quantile(
                jacobians(sites)
                        .mapToDouble(j -> Math.max(
                                Math.abs(j.trace()),
                                Math.sqrt(Math.abs(j.times(j).trace()))))
                        .toArray(),
                0.95);
    }

    private Stream<SmallMatrix> jacobians(Points all) {
        Points some = all.select(Indices.spread(all.size(), Points.BLOCK));
        List<Jets> jets = field.jets(some);
        return IntStream.range(0, some.size())
                .mapToObj(i -> SmallMatrix.ofRows(Jets.jacobian(jets, i))
                        .leading(variables().states()));
    }

    /** Returns the state and the inputs in the middle of each step, which shapes are functions of. */
    public Points middles() {
        return filtered.filter().motion.middles;
    }

    /** Returns the estimate that owes nothing to the field, and leaves out only the spikes. */
    public Estimate modelFree() {
        Estimate plain = differentiating(setting, timeline(), signal);
        Interruptions spikes = new Interruptions(interruptions().spikes(), new BitSet(), new BitSet());
        KalmanFilter filter = plain.filtered.filter().with(spikes);
        return spikes.count() == 0
                ? plain
                : new Estimate(
                        setting, plain.field, signal, inputs, filter.motion.map ? filter : tuned(setting, filter));
    }

    /** Returns the variance of each state at each instant, given the readings so far. That of the smoothed state is less. */
    public Points variances() {
        return filtered.variances();
    }

    /** Returns the standard deviation by which the process noise alone has moved each state, at each instant. */
    public Points spread() {
        return filtered.filter().spread(setting.work());
    }

    /** Returns the standard deviation of a column's sensor noise at an instant, as a multiple of that at rest. */
    public double loudness(int instant, int column) {
        return Math.sqrt(filtered.filter().loudness(instant, column));
    }

    /** Returns the standard deviation of a column's process noise, as a mean over a radian of the motion. */
    public double processDeviation(int column) {
        return Math.sqrt(Arrays.stream(known())
                        .mapToDouble(i -> filtered.filter().intensity(i, column))
                        .average()
                        .orElse(0)
                * scales().rate());
    }

    /** Returns the field at the sites, with the process noise that the readings suggest. */
    public Points derivatives() {
        Points values = field.values(sites(), setting.work());
        for (int c = 0; c < variables().chains().size(); c++) {
            for (int i = 0; i < values.size(); i++) {
                double step = timeline().step(i);
                values.axis(variables().learned(c))[i] +=
                        step > 0 ? filtered.filter().intensity(i, c) * scores().get(i, c) / step : 0;
            }
        }
        return values;
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    public Timeline timeline() {
        return filtered.filter().motion.timeline;
    }

    public PhaseVariables variables() {
        return setting.variables();
    }

    public Observation observation() {
        return setting.observation();
    }

    public LogScales scales() {
        return setting.scales();
    }

    public Dynamics field() {
        return field;
    }

    public InputSignal signal() {
        return signal;
    }

    public NoiseModel noise() {
        return filtered.filter().noise;
    }

    public Interruptions interruptions() {
        return filtered.filter().interruptions;
    }
}
