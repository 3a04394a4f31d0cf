package io.basin.field;

import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.text.Wording;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Refuses data in which a column is an input and was not named as one. An input is no function of the state: a column beside
 * the states is one if it also drives a derivative, and a state is one if its own derivative is no function of the state.
 * Along one run a flexible field absorbs much of a slow input, so the field here is a stiff one, a cubic.
 */
final class UndeclaredInputs {
    private static final int TRIAL_SAMPLES = 1000;

    /** With this many samples for each term, chance explains a few percent at the most. */
    private static final int SAMPLES_PER_TERM = 6;

    /** The share of the derivative's remainder that an input explains at the least. */
    private static final double EXPLAINS = 0.6;

    /** A column that explains this much of the derivative itself is a copy of it, noise and all. */
    private static final double COPY = 0.98;

    /** A remainder below this share of the derivative's size drives nothing. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Noise that is filtered, or has spikes, may be several times as loud in a derivative as it seems from row to row. */
    private static final double BEYOND_NOISE = 9;

    /** A column steps if it changes in fewer than this share of the rows in which another does, and by this share of its range. */
    private static final double SELDOM = 0.05;

    private static final double STEP = 0.1;

    private final Samples samples;
    private final Cubic cubic;
    private final Recurrences recurrences;

    private UndeclaredInputs(Samples samples, Cubic cubic) {
        this.samples = samples;
        this.cubic = cubic;
        this.recurrences = new Recurrences(samples.sites(), samples.hasRuns());
    }

    /** Checks a log's rows for a state that steps, and so has no derivative. A coarse sensor also holds its value, but then moves by a small step. */
    static void refuseSteps(Recording log) {
        List<DoubleSummaryStatistics> changes = IntStream.range(0, log.columns().size())
                .mapToObj(k -> changes(log, k))
                .toList();
        long most = changes.stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .max()
                .orElseThrow();
        for (int k : Indices.where(changes.size(), column -> changes.get(column).getCount() < SELDOM * most)) {
            DoubleSummaryStatistics values = log.stretches().stream()
                    .flatMapToDouble(stretch -> stretch.states().column(k).stream())
                    .summaryStatistics();
            double range = values.getMax() - values.getMin();
            boolean never = changes.get(k).getCount() == 0;
            if (range > 0 && (never || changes.get(k).getAverage() > STEP * range)) {
                throw refusal(
                        log.columns().get(k).name(),
                        "looks like an input: it holds its value" + (never ? " through each run" : " and then steps")
                                + ", " + between(values) + ".");
            }
        }
    }

    private static DoubleSummaryStatistics changes(Recording log, int column) {
        return log.stretches().stream()
                .map(stretch -> stretch.states().column(column))
                .flatMapToDouble(x -> IntStream.range(1, x.size()).mapToDouble(i -> Math.abs(x.get(i) - x.get(i - 1))))
                .filter(change -> change > 0)
                .summaryStatistics();
    }

    /** Checks samples whose states are {@linkplain Scaling scaled}, in order of time if they have one, given the noise on the rows that any were estimated from. */
    static void refuse(Recording recording, Samples all, Optional<IntToDoubleFunction> rowNoise) {
        if (recording.others().isEmpty() && rowNoise.isEmpty()) {
            return;
        }
        Samples some = all.select(Indices.spread(all.size(), TRIAL_SAMPLES));
        Cubic cubic = new Cubic(some.sites());
        if (some.size() >= SAMPLES_PER_TERM * cubic.terms()) {
            UndeclaredInputs test = new UndeclaredInputs(some, cubic);
            IntStream.range(0, recording.others().size()).forEach(other -> test.refuseOther(recording, other));
            rowNoise.ifPresent(noise -> test.refuseStates(recording, noise));
        }
    }

    private void refuseOther(Recording recording, int other) {
        RowIndex index = new RowIndex(recording);
        double[] column = Arrays.stream(samples.origins().rows())
                .mapToDouble(row -> index.stretch(row).others().at(index.offset(row), other))
                .toArray();
        for (int k : samples.unknown()) {
            if (drives(column, samples.values().axis(k)) && recurrences.areFree(column)) {
                throw refusal(
                        recording.others().get(other),
                        "changes, " + between(Arrays.stream(column).summaryStatistics()) + ", and drives \""
                                + recording.states().get(k).name() + "\", so the system is not autonomous.");
            }
        }
    }

    /** A column with a missing value gives NaN, and fails every comparison. */
    private boolean drives(double[] column, double[] derivative) {
        double[] unexplained = cubic.remainder(derivative);
        return Loops.norm(unexplained) > NEGLIGIBLE * Loops.norm(derivative)
                && explained(cubic.remainder(column), unexplained) > EXPLAINS
                && explained(column, derivative) < COPY;
    }

    /** If several states are free, or a velocity is, a force is missing, and the column is no input. */
    private void refuseStates(Recording recording, IntToDoubleFunction rowNoise) {
        int[] learned = samples.unknown();
        int[] free = Arrays.stream(learned)
                .filter(k -> isFree(k, rowNoise.applyAsDouble(k)))
                .toArray();
        if (free.length == 1
                && learned.length > 1
                && !recording.hasHiddenStates()
                && IntStream.range(0, samples.states())
                        .noneMatch(k -> explained(
                                        samples.sites().axis(free[0]),
                                        samples.values().axis(k))
                                > COPY)) {
            throw refusal(
                    recording.states().get(free[0]).name(),
                    "looks like an input: the same states recur with different derivatives of it, and of no other.");
        }
    }

    private boolean isFree(int state, double rowNoise) {
        double[] derivative = samples.values().axis(state);
        double[] left = cubic.remainder(derivative);
        double miss = recurrences.miss(left);
        return recurrences.areFree(derivative)
                && miss > Recurrences.size(left) / 3
                && miss
                        > BEYOND_NOISE
                                * rowNoise
                                * Math.sqrt(Recurrences.size(samples.variances().axis(state)));
    }

    /** Returns the square of the correlation. */
    private static double explained(double[] first, double[] second) {
        double[] a = Recurrences.centred(first);
        double[] b = Recurrences.centred(second);
        return Math.pow(Loops.dot(a, b) / Loops.norm(a) / Loops.norm(b), 2);
    }

    private static String between(DoubleSummaryStatistics values) {
        return "between " + Wording.number(values.getMin()) + " and " + Wording.number(values.getMax());
    }

    private static NoRegionException refusal(String column, String seen) {
        return new NoRegionException(Cause.LOGGED_INPUT, "column \"" + column + "\" " + seen, column);
    }
}
