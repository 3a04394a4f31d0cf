package io.basin.field.sample;

import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns trajectories into samples, by polynomials on centred windows. A one-sided difference would be wrong by more
 * than the damping of a real pendulum, and overlapping windows would make the errors look independent when they are not.
 */
public final class Differentiator {
    /** With noise below this share of the signal's variance, windows may overlap: there is no noise to correlate. */
    private static final double NOISELESS = 1e-7;

    /** A column is another's derivative if nearly all windows agree to this share of its size. */
    private static final double SAME_SIGNAL = 0.02;

    /** Two readings of one state differ by more than this many standard deviations once in 2,500 times. */
    private static final double BLUR = 5;

    /** This many windows in a row at one state are a standstill. */
    private static final int STANDSTILL = 8;

    private static final int TRIAL_WINDOWS = 1000;
    private static final int FINER = 4;

    private final Recording recording;
    private final Purpose purpose;
    private final double[] noise;
    private final List<Channel> states;
    private final List<Channel> targets;
    private final WindowChoice choice;

    /** What the samples are for. */
    public enum Purpose {
        /** A fit that takes each column as it is. */
        PLAIN_LEARNING,
        /** A fit, for which columns are looked for that are the derivatives of others. */
        LEARNING,
        /** A test of a known field. Such columns are looked for too. */
        COMPARING
    }

    /** Plans the work. */
    public Differentiator(Recording recording, Purpose purpose) {
        this.purpose = purpose;
        this.recording = recording;
        int columns = recording.columns().size();
        this.noise =
                IntStream.range(0, columns).mapToDouble(this::noiseVariance).toArray();
        List<Channel> plan = IntStream.range(0, columns)
                .boxed()
                .flatMap(c -> IntStream.range(0, recording.orders().get(c)).mapToObj(m -> new Channel(c, m)))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Channel> logged = List.copyOf(plan);
        if (purpose != Purpose.PLAIN_LEARNING && !recording.hasHiddenStates()) {
            deriveVelocities(plan);
        }
        // An input that changes within a window is put through one filter, which must then be that of every derivative.
        boolean alike = targets(plan).stream().map(Channel::order).distinct().count() == 1;
        this.states = alike || recording.hasSteadyInputs() ? List.copyOf(plan) : logged;
        this.targets = targets(states);
        this.choice = choose(targets);
    }

    private static List<Channel> targets(List<Channel> states) {
        return states.stream()
                .map(Channel::derivative)
                .filter(channel -> !states.contains(channel))
                .toList();
    }

    /** Returns the standard deviation of the noise on the column that a state is read off. */
    public double noise(int state) {
        return Math.sqrt(noise[states.get(state).column()]);
    }

    /** Returns the rows in a window. */
    public int window() {
        return choice.length();
    }

    /** Returns the variance that measurement noise alone gives a derivative, relative to its mean square. */
    public double noiseShare() {
        return choice.noiseShare();
    }

    private WindowChoice choose(List<Channel> channels) {
        return WindowChoice.best(
                recording.stretches(), channels, noise, recording.states().size(), purpose);
    }

    private double noiseVariance(int column) {
        int degree = 7;
        double[] variances = Window.some(recording.stretches(), 2 * degree, TRIAL_WINDOWS).stream()
                // What a constant leaves is rounding, which depends on the origin and is no noise.
                .filter(w -> IntStream.range(w.from() + 1, w.to())
                        .anyMatch(i -> w.stretch().states().get(i, column)
                                != w.stretch().states().get(w.from(), column)))
                .mapToDouble(w -> w.fit(degree)
                        .curve(w.stretch().states(), column, Math.min(degree, w.rows() - 2))
                        .noiseVariance())
                .filter(v -> v > 0)
                .toArray();
        return variances.length == 0 ? 0 : Indices.quantile(variances, 0.6);
    }

    /** Reads a velocity off its position's column, where the two agree and the position is the better record. */
    private void deriveVelocities(List<Channel> plan) {
        for (int position = 0; position < plan.size(); position++) {
            for (int velocity = 0; velocity < plan.size(); velocity++) {
                Channel derived = new Channel(position, 1);
                boolean free = position != velocity
                        && plan.get(position).order() == 0
                        && plan.get(velocity).order() == 0
                        && !plan.contains(derived)
                        && !plan.contains(new Channel(velocity, 1));
                if (free
                        && agree(position, velocity)
                        && choose(List.of(derived.derivative())).error()
                                < choose(List.of(new Channel(velocity, 1))).error()) {
                    plan.set(velocity, derived);
                }
            }
        }
    }

    private boolean agree(int position, int velocity) {
        WindowChoice slope = choose(List.of(new Channel(position, 1)));
        int degree = 1 + slope.excess();
        List<Window> windows = Window.some(recording.stretches(), slope.length(), TRIAL_WINDOWS);
        double[] differences = new double[windows.size()];
        double[] sizes = new double[windows.size()];
        for (int i = 0; i < sizes.length; i++) {
            WindowFit fit = windows.get(i).fit(degree);
            Matrix rows = windows.get(i).stretch().states();
            double logged = fit.curve(rows, velocity, degree).derivative(0);
            sizes[i] = Math.abs(logged);
            differences[i] = Math.abs(fit.curve(rows, position, degree).derivative(1) - logged);
        }
        return Indices.quantile(differences, 0.95) < SAME_SIGNAL * Indices.quantile(sizes, 0.95);
    }

    /** Returns a sample for each window, in order of time within each run. */
    public Samples samples(InputCourse course, Work work) {
        List<Recording.Stretch> stretches = recording.stretches();
        int count = WindowChoice.count(stretches, choice.length());
        int wanted = WindowChoice.enoughSamples(states.size());
        List<Window> windows = (count < wanted && choice.noiseShare() < NOISELESS
                        ? Window.sliding(stretches, choice.length(), Math.max(1, choice.length() * count / wanted))
                        : Window.disjoint(stretches, choice.length()))
                .toList();
        return samples(windows, course, work);
    }

    /**
     * Returns samples from shorter windows, unless they would be hardly shorter or more than so many. Their derivatives
     * are too noisy to fit, but their states follow the runs closely.
     */
    public Optional<Samples> finerSamples(int most, Work work) {
        int length = Math.max(WindowChoice.shortest(choice.excess()), choice.length() / FINER);
        return 2 * length > choice.length() || WindowChoice.count(recording.stretches(), length) > most
                ? Optional.empty()
                : Optional.of(
                        samples(Window.disjoint(recording.stretches(), length).toList(), InputCourse.HELD, work));
    }

    private Samples samples(List<Window> windows, InputCourse course, Work work) {
        List<Recording.Stretch> stretches = recording.stretches();
        List<List<Estimate>> parts = new ArrayList<>();
        for (int from = 0; from < windows.size(); from += Points.BLOCK) {
            parts.add(new ArrayList<>());
        }
        work.forEach(
                parts.size(),
                b -> windows.subList(b * Points.BLOCK, Math.min(windows.size(), (b + 1) * Points.BLOCK))
                        .forEach(window -> estimate(window, parts.get(b))));
        List<Estimate> all =
                withoutStandstills(parts.stream().flatMap(List::stream).toList());
        int d = states.size();
        RowIndex index = new RowIndex(recording);
        IdentityHashMap<Recording.Stretch, Integer> starts = new IdentityHashMap<>();
        IntStream.range(0, stretches.size()).forEach(s -> starts.put(stretches.get(s), index.start(s)));
        return new Samples(
                        Points.of(d, all.stream().map(e -> e.state).toList()),
                        Points.of(d, all.stream().map(e -> e.value).toList()),
                        Points.of(d, all.stream().map(e -> e.variance).toList()),
                        Points.of(d, all.stream().map(e -> e.bias).toList()),
                        Points.of(
                                WindowFit.QUARTERS * d,
                                all.stream().map(e -> e.path).toList()),
                        new Origins(
                                all.stream()
                                        .mapToInt(e -> starts.getOrDefault(e.window.stretch(), 0) + e.window.from())
                                        .toArray(),
                                all.stream().mapToInt(e -> e.window.rows()).toArray(),
                                all.stream()
                                        .mapToInt(e -> e.window.stretch().run())
                                        .toArray(),
                                all.stream().mapToDouble(e -> e.time).toArray(),
                                all.stream().mapToDouble(e -> e.stillFor).toArray()),
                        states.stream()
                                .mapToInt(s -> states.indexOf(s.derivative()))
                                .toArray())
                .withInputs(inputs(all, course, work));
    }

    private Points inputs(List<Estimate> all, InputCourse course, Work work) {
        Points inputs = Points.zeros(recording.inputs().size(), all.size());
        int order = targets.get(0).order();
        Indices.forEach(inputs.dimension() == 0 ? 0 : all.size(), work, i -> {
            Window window = all.get(i).window;
            WindowFit fit = window.fit(choice.excess() + 2);
            for (int input = 0; input < inputs.dimension(); input++) {
                inputs.axis(input)[i] = course.during(window, fit, input, order, choice.excess() + order);
            }
        });
        return inputs;
    }

    /**
     * Keeps one sample of each standstill. The others differ only by noise, which a window's state shares with its
     * second derivative, so that they would show a steep field that is not there. They would also outvote the rest.
     */
    private List<Estimate> withoutStandstills(List<Estimate> all) {
        double[] still = IntStream.range(0, states.size())
                .mapToObj(k -> all.stream().mapToDouble(e -> e.state[k]).summaryStatistics())
                .mapToDouble(range -> Standstills.STILL * (range.getMax() - range.getMin()))
                .toArray();
        List<Estimate> kept = new ArrayList<>();
        for (int from = 0; from < all.size(); ) {
            int to = from + 1;
            while (to < all.size() && all.get(to).sameState(all.get(from), still)) {
                to++;
            }
            kept.add(all.get(from));
            if (to - from >= STANDSTILL) {
                all.get(from).stillFor = all.get(to - 1).time - all.get(from).time;
                from = to;
            } else {
                from++;
            }
        }
        return kept;
    }

    /** Adds a window's sample or, where the motion is too fast for its length, those of its halves. */
    private void estimate(Window window, List<Estimate> into) {
        WindowFit fit = window.fit(choice.excess() + 2);
        if (targets.stream().anyMatch(target -> fit.degree() < target.order())) {
            return;
        }
        Estimate estimate = new Estimate(window, fit);
        if (estimate.truncated
                && window.focus().isEmpty()
                && window.rows() >= 2 * WindowChoice.shortest(choice.excess())) {
            int middle = (window.from() + window.to()) / 2;
            estimate(new Window(window.stretch(), window.from(), middle), into);
            estimate(new Window(window.stretch(), middle, window.to()), into);
        } else {
            into.add(estimate);
        }
    }

    private final class Estimate {
        final double[] state = new double[states.size()];
        final double[] blur = new double[states.size()];
        final double[] value = new double[states.size()];
        final double[] variance = new double[states.size()];
        final double[] bias = new double[states.size()];
        final double[] path = new double[WindowFit.QUARTERS * states.size()];
        final Window window;
        final double time;
        /** Whether the truncation error stands out from the noise. */
        boolean truncated;

        /** For how long the state stays where it is from here on, if this is the one sample of a standstill. */
        double stillFor;

        Estimate(Window window, WindowFit fit) {
            this.window = window;
            time = fit.time();
            for (int k = 0; k < state.length; k++) {
                Channel channel = states.get(k);
                int order = channel.order() + 1;
                int target = targets.indexOf(channel.derivative());
                int degree = choice.excess() + (target < 0 ? order + 1 : order);
                WindowFit.Curve curve = fit.curve(window.stretch().states(), channel.column(), degree);
                state[k] = curve.derivative(channel.order());
                blur[k] = BLUR * Math.sqrt(noise[channel.column()] * curve.variance(channel.order()));
                for (int quarter = 0; quarter < WindowFit.QUARTERS; quarter++) {
                    path[quarter * state.length + k] = curve.derivative(channel.order(), quarter);
                }
                value[k] = curve.derivative(order);
                variance[k] = curve.variance(order);
                if (target >= 0) {
                    double last = curve.correction(order, 0);
                    bias[k] = choice.decays().get(target) * last;
                    truncated |= last * last > 16 * noise[channel.column()] * variance[k];
                }
            }
        }

        boolean sameState(Estimate other, double[] tolerances) {
            return window.stretch().run() == other.window.stretch().run()
                    && IntStream.range(0, state.length)
                            .allMatch(k -> Math.abs(state[k] - other.state[k]) <= Math.max(tolerances[k], blur[k]));
        }
    }
}
