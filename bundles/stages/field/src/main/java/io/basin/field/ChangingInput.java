package io.basin.field;

import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.space.Scaling;
import io.basin.core.stage.NoRegionException;
import io.basin.core.text.Wording;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Refuses data in which a column that is no state drives a derivative. Along one run a flexible field absorbs much of a
 * slow input, and shows damping that is not there. So the test uses a stiff one, a cubic: a column is an input if it is
 * no function of the state, and what a cubic leaves of it explains what a cubic leaves of the derivative.
 */
final class ChangingInput {

    private static final int TRIAL_SAMPLES = 1000;

    /** With this many samples for each term, chance explains a few percent at the most. */
    private static final int SAMPLES_PER_TERM = 6;

    /** The share of the derivative's remainder that an input explains at the least. */
    private static final double EXPLAINS = 0.6;

    /** A column that explains this much of the derivative itself is a copy of it, noise and all. */
    private static final double COPY = 0.98;

    /** A remainder below this share of the derivative's size drives nothing. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Between recurrences of a state, a function of the state differs by less than this share of its spread. */
    private static final double UNRELATED = 0.25;

    /** Along a run, samples this close in order are the same visit and no recurrence. */
    private static final int SAME_VISIT = 5;

    /** Noise that is filtered, or has spikes, may be several times as loud in a derivative as it seems from row to row. */
    private static final double BEYOND_NOISE = 12;

    private final Samples samples;
    private final Cubic cubic;

    private final int[] recurrences;

    private ChangingInput(Samples samples, Cubic cubic) {
        this.samples = samples;
        this.cubic = cubic;
        KdTree tree = new KdTree(samples.sites());
        recurrences =
                IntStream.range(0, samples.size()).map(i -> recurrence(tree, i)).toArray();
    }

    /** Checks samples whose states are {@linkplain Scaling scaled}, in order of time if they have one, given the noise on the rows that any were estimated from. */
    static void refuse(Recording recording, Samples all, Optional<IntToDoubleFunction> rowNoise) {
        if (recording.others().isEmpty() && rowNoise.isEmpty()) {
            return;
        }
        Samples some = all.select(Indices.spread(all.size(), TRIAL_SAMPLES));
        Cubic cubic = new Cubic(some.sites());
        if (some.size() < SAMPLES_PER_TERM * cubic.terms()) {
            return;
        }
        ChangingInput test = new ChangingInput(some, cubic);
        RowIndex index = new RowIndex(recording);
        for (int c = 0; c < recording.others().size(); c++) {
            int other = c;
            double[] column = IntStream.range(0, some.size())
                    .map(i -> some.origins().rows()[i])
                    .mapToDouble(row -> index.stretch(row).others().at(index.offset(row), other))
                    .toArray();
            for (int k : some.unknown()) {
                if (test.drives(column, some.values().axis(k))) {
                    var range = Arrays.stream(column).summaryStatistics();
                    throw new NoRegionException(
                            Cause.LOGGED_INPUT,
                            "column \"" + recording.others().get(c) + "\" changes, between "
                                    + Wording.number(range.getMin()) + " and " + Wording.number(range.getMax())
                                    + ", and drives \""
                                    + recording.states().get(k).name()
                                    + "\", so the system is not autonomous.");
                }
            }
        }
        rowNoise.ifPresent(noise -> test.refuseFreeStates(recording, noise));
    }

    /** A state behaves like an input if it alone goes its own way, and drives another without being its velocity. */
    private void refuseFreeStates(Recording recording, IntToDoubleFunction rowNoise) {
        int[] learned = samples.unknown();
        int[] free = Arrays.stream(learned)
                .filter(k -> goesItsOwnWay(k, rowNoise.applyAsDouble(k)))
                .toArray();
        if (free.length == 1
                && learned.length > 1
                && !recording.hasHiddenStates()
                && IntStream.range(0, samples.states())
                        .noneMatch(k -> explained(
                                        centred(samples.sites().axis(free[0])),
                                        centred(samples.values().axis(k)))
                                > COPY)) {
            throw new NoRegionException(
                    Cause.LOGGED_INPUT,
                    "column \"" + recording.states().get(free[0]).name()
                            + "\" looks like an input: the same states recur with different derivatives of it, and of no other.");
        }
    }

    private boolean goesItsOwnWay(int k, double rowNoise) {
        double[] derivative = centred(samples.values().axis(k));
        double[] left = cubic.remainder(derivative);
        double apart = large(IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] - left[recurrences[i]])
                .toArray());
        return apart > UNRELATED * large(derivative)
                && apart > large(left) / 2
                && apart
                        > BEYOND_NOISE
                                * rowNoise
                                * Math.sqrt(large(samples.variances().axis(k)));
    }

    /** Returns the size that a fifth of some values pass, which is more of them than a disturbance spoils. */
    private static double large(double[] values) {
        return Indices.quantile(Arrays.stream(values).map(Math::abs).toArray(), 0.8);
    }

    private int recurrence(KdTree tree, int sample) {
        int visit = samples.hasRuns() ? SAME_VISIT : 0;
        KdTree.Neighbours near = tree.nearest(samples.sites().point(sample), 2 * visit + 2);
        return IntStream.range(0, near.size())
                .map(near::index)
                .filter(other -> Math.abs(other - sample) > visit)
                .findFirst()
                .orElse(sample);
    }

    /** A column with a missing value gives NaN, and fails every comparison. */
    private boolean drives(double[] column, double[] derivative) {
        double[] input = centred(column);
        double[] differences = IntStream.range(0, input.length)
                .mapToDouble(i -> Math.abs(input[i] - input[recurrences[i]]))
                .toArray();
        double[] unexplained = cubic.remainder(derivative);
        return Indices.quantile(differences, 0.5) > UNRELATED * Loops.norm(input) / Math.sqrt(input.length)
                && Loops.norm(unexplained) > NEGLIGIBLE * Loops.norm(derivative)
                && explained(cubic.remainder(input), unexplained) > EXPLAINS
                && explained(input, centred(derivative)) < COPY;
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(x -> x - mean).toArray();
    }

    private static double explained(double[] a, double[] b) {
        return Math.pow(Loops.dot(a, b) / Loops.norm(a) / Loops.norm(b), 2);
    }
}
