package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Smooths each column of a log by itself, with the filter of a field of zero: a smoothing spline whose noise is the likeliest.
 * That needs no model, and costs the same for each column. All columns get the same smoother, so that a linear law between
 * them stays exact.
 */
public final class Differentiator {
    /** The filter has at least so many states. Its bias then falls with the eighth power of its bandwidth. */
    private static final int ORDER = 4;

    /** A fit averages the noise of many samples away, and not their bias. So the bandwidth is this share of the likeliest. */
    private static final double NARROWER = 0.7;

    /** The errors of derivatives that are so many bandwidths apart are about independent. */
    private static final double SPACING = 2;

    /** Each further state is scaled to so many times the motion's rate, which leaves its start all but unknown. */
    private static final double AMPLE = 8;

    private final Recording recording;
    private final LogScales scales;
    private final Timeline timeline;
    private final PhaseVariables chain;
    private final RadialProfile kernel;
    private final Work work;

    /** The likeliest noise of each column. */
    private final List<NoiseModel> noises;

    /** Takes a log of a flow that it {@linkplain #takes takes}. The kernel is not used. */
    public Differentiator(Recording recording, RadialProfile kernel, Work work) {
        this.recording = recording;
        this.kernel = kernel;
        this.work = work;
        this.scales = LogScales.of(recording);
        int order = Math.max(ORDER, 2 + Collections.max(recording.orders()));
        this.timeline = Timeline.of(recording, scales.sensors(), scales.averaged(), Double.POSITIVE_INFINITY);
        this.chain = new PhaseVariables(
                PhaseVariables.inTurn(List.of(order)),
                new Scaling(Vector.of(new double[order]), Vector.of(order, k -> Math.pow(AMPLE * scales.rate(), k))));
        Timeline some = timeline.some(Estimator.TRIAL_READINGS);
        Transitions motion = motion(some);
        double least = Estimate.FINEST * Estimate.FINEST;
        this.noises = IntStream.range(0, recording.columns().size())
                .mapToObj(c -> NoiseFit.of(
                                filter(motion, scaled(some, c), noise(1e-5, Math.sqrt(interval() / scales.rate()) / 2)),
                                noise(Math.max(least, Math.pow(scales.step(c), 2) / 12), 1 / scales.rate())
                                        .logarithms(),
                                noise(1, interval() / 2).logarithms(),
                                work)
                        .noise)
                .toList();
    }

    /** Says whether a log has enough rows in a row. */
    public static boolean takes(Recording recording) {
        return recording.stretches().stream()
                .map(Recording.Stretch::times)
                .anyMatch(times -> times.size() > 2 * ORDER && times.get(times.size() - 1) > times.get(0));
    }

    private double interval() {
        return scales.interval() * scales.averaged();
    }

    /** With m states, the bandwidth h follows from h²ᵐ = R Δ / q, for readings of variance R that are Δ apart. */
    private NoiseModel noise(double white, double bandwidth) {
        int m = chain.states();
        double process = white
                * scales.interval()
                / Math.pow(bandwidth, 2 * m)
                / Math.pow(chain.scaling().scale().get(m - 1), 2);
        return NoiseModel.of(Vector.of(white), Vector.of(process), 1, Vector.of(), Vector.of());
    }

    private double bandwidth(NoiseModel noise) {
        return Math.pow(
                noise(noise.white().get(0), 1).process().get(0)
                        / noise.process().get(0),
                0.5 / chain.states());
    }

    private Transitions motion(Timeline on) {
        return new Transitions(
                on,
                new LearnedDynamics(chain.differentiator(), kernel),
                Points.zeros(chain.states(), on.size()),
                Collections.nCopies(3, Points.NONE),
                work);
    }

    private KalmanFilter filter(Transitions motion, double[] readings, NoiseModel noise) {
        return new KalmanFilter(
                motion, Readings.of(Points.byAxis(readings), chain), chain, noise, Interruptions.none());
    }

    private double[] scaled(Timeline on, int column) {
        return Arrays.stream(on.readings().axis(column))
                .map(y -> scales.scaling().toScaled(column, y))
                .toArray();
    }

    /** Returns the standard deviation of the noise on each state's column, in the user's units; or 0, if the state has none. */
    public Vector noise() {
        return byState(c -> Math.sqrt(noises.get(c).white().get(0)));
    }

    /** Returns the least difference between two values of each state's column, likewise. */
    public Vector steps() {
        return byState(scales::step);
    }

    private Vector byState(IntToDoubleFunction scaled) {
        return Vector.of(recording.states().size(), k -> {
            int c = recording.columns().indexOf(recording.states().get(k));
            return c < 0
                    ? 0
                    : scaled.applyAsDouble(c) * scales.scaling().scale().get(c);
        });
    }

    private double geometricMean(ToDoubleFunction<NoiseModel> value) {
        return Math.exp(
                noises.stream().mapToDouble(value).map(Math::log).average().orElseThrow());
    }

    private double bandwidth() {
        return NARROWER * geometricMean(this::bandwidth);
    }

    /** Returns the rows from one sample to the next. */
    public int window() {
        return scales.averaged() * stride();
    }

    private int stride() {
        return (int) Math.max(1, Math.round(SPACING * bandwidth() / interval()));
    }

    /**
     * Returns samples of the derivative, in the user's units, for each of some ways in which the inputs may act. A variance is that
     * for noise of variance 1 on its column.
     */
    public List<Samples> samples(List<InputSignal> signals) {
        Transitions motion = motion(timeline);
        double white = geometricMean(noise -> noise.white().get(0));
        NoiseModel noise = noise(white, bandwidth());
        int[] instants = instants();
        Function<double[], Points> smoothed = readings -> chain.scaling()
                .toUser(filter(motion, readings, noise)
                        .linear()
                        .run(work)
                        .smoothed(work)
                        .states()
                        .select(instants));
        Points variances = SmoothingErrors.of(
                        filter(motion, new double[timeline.size()], noise).run(work), work)
                .variances();
        Points ofDerivatives = Points.of(
                instants.length,
                chain.states(),
                (j, k) -> variances.get(instants[j], k)
                                * Math.pow(chain.scaling().scale().get(k), 2)
                                / white
                        + Double.MIN_NORMAL);
        PhaseVariables states = new PhaseVariables(PhaseVariables.inTurn(recording.orders()), scales.scaling());
        List<Points> columns = IntStream.range(0, states.columns())
                .mapToObj(c -> {
                    Points own = smoothed.apply(scaled(timeline, c));
                    return Points.of(
                            instants.length,
                            own.dimension(),
                            (j, k) -> (k == 0 ? scales.scaling().origin().get(c) : 0)
                                    + scales.scaling().scale().get(c) * own.get(j, k));
                })
                .toList();
        IntUnaryOperator order = k -> k - states.measured(states.columnOf(k));
        Samples samples = new Samples(
                Points.byAxis(
                        states.states(), k -> columns.get(states.columnOf(k)).axis(order.applyAsInt(k))),
                Points.byAxis(
                        states.states(), k -> columns.get(states.columnOf(k)).axis(order.applyAsInt(k) + 1)),
                Points.byAxis(states.states(), k -> ofDerivatives.axis(order.applyAsInt(k) + 1)),
                Points.NONE,
                timeline.origins(instants),
                IntStream.range(0, states.states()).map(states::velocity).toArray());
        return signals.stream()
                .map(signal -> samples.withInputs(inputs(signal, instants, smoothed)))
                .toList();
    }

    /** Returns evenly spaced instants, each in the middle of the rows that it stands for. */
    private int[] instants() {
        int stride = stride();
        return IntStream.range(0, timeline.pieces())
                .flatMap(piece -> {
                    int length = timeline.to(piece) - timeline.from(piece);
                    return Arrays.stream(Indices.spread(length, length > ORDER ? Math.max(1, length / stride) : 0))
                            .map(i -> timeline.from(piece) + i);
                })
                .toArray();
    }

    /** A smoothed derivative is a weighted mean. So each input is integrated and put through the same smoother, which is exact where it acts affinely. */
    private Points inputs(InputSignal signal, int[] instants, Function<double[], Points> smoothed) {
        List<Points> stages = timeline.inputs(signal, work);
        int order = Math.min(2, Collections.min(recording.orders()));
        return Points.byAxis(recording.inputs().size(), input -> {
            double[] origins = Vector.of(
                            timeline.size(), i -> stages.get(1).get(timeline.from(timeline.pieceOf(i)), input))
                    .toArray();
            double[][] integrals = new double[2][timeline.size()];
            for (int i = 0; i + 1 < timeline.size(); i++) {
                double h = timeline.step(i);
                if (timeline.pieceOf(i + 1) == timeline.pieceOf(i)) {
                    double start = stages.get(0).get(i, input) - origins[i];
                    double middle = stages.get(1).get(i, input) - origins[i];
                    integrals[0][i + 1] = integrals[0][i]
                            + h * (start + 4 * middle + stages.get(2).get(i, input) - origins[i]) / 6;
                    integrals[1][i + 1] = integrals[1][i] + h * integrals[0][i] + h * h * (start + 2 * middle) / 6;
                }
            }
            double[] values = smoothed.apply(integrals[order - 1]).axis(order);
            Loops.addScaled(1, Indices.select(origins, instants), values);
            return values;
        });
    }
}
