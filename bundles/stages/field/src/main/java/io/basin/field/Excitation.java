package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.NoRegionException;
import io.basin.core.text.Wording;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** Refuses data that cannot tell an input's effect from the state's, and states that behave like inputs. */
final class Excitation {
    /** An input is excited if the state leaves this share of its spread unexplained. */
    private static final double FREE = 0.1;

    private static final int TRIAL_SAMPLES = 1000;
    private static final int REFERENCE_SAMPLES = 20_000;
    private static final int NEIGHBOURS_PER_TERM = 4;

    /** Along a run, samples this close in order are the same visit and no recurrence. */
    private static final int SAME_VISIT = 5;

    /** A column steps if it changes in fewer than this share of the rows in which another does, and by this share of its range. */
    private static final double SELDOM = 0.05;

    private static final double STEP = 0.1;

    private Excitation() {}

    /** Checks the rows as they were logged. */
    static void ofColumns(Recording recording) {
        if (recording.inputs().size() > FieldStage.MOST_INPUTS) {
            throw new NoRegionException(
                    Cause.TOO_MANY_INPUTS,
                    "there are " + recording.inputs().size() + " inputs, and at most " + FieldStage.MOST_INPUTS
                            + " can be learned.");
        }
        for (int input = 0; input < recording.inputs().size(); input++) {
            DoubleSummaryStatistics values = range(recording, Recording.Stretch::inputs, input);
            if (values.getMin() == values.getMax()) {
                throw new NoRegionException(
                        Cause.UNEXCITED_INPUT,
                        "input \""
                                + recording.inputs().get(input).name() + "\" is always "
                                + Wording.number(values.getMin())
                                + ", so the logs do not show what another value would do.");
            }
        }
        if (!recording.hasDerivatives()) {
            refuseSteppingStates(recording);
        }
    }

    private static DoubleSummaryStatistics range(
            Recording recording, Function<Recording.Stretch, Matrix> part, int column) {
        return recording.stretches().stream()
                .flatMapToDouble(stretch -> part.apply(stretch).column(column).stream())
                .summaryStatistics();
    }

    private static DoubleSummaryStatistics changes(Recording recording, int column) {
        return recording.stretches().stream()
                .map(stretch -> stretch.states().column(column))
                .flatMapToDouble(x -> IntStream.range(1, x.size()).mapToDouble(i -> Math.abs(x.get(i) - x.get(i - 1))))
                .filter(change -> change > 0)
                .summaryStatistics();
    }

    /** A coarse sensor also holds its value for many rows, but then moves by a small step. */
    private static void refuseSteppingStates(Recording recording) {
        List<DoubleSummaryStatistics> changes = IntStream.range(
                        0, recording.columns().size())
                .mapToObj(k -> changes(recording, k))
                .toList();
        long most = changes.stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .max()
                .orElseThrow();
        for (int k : Indices.where(changes.size(), column -> changes.get(column).getCount() < SELDOM * most)) {
            DoubleSummaryStatistics values = range(recording, Recording.Stretch::states, k);
            double range = values.getMax() - values.getMin();
            if (range > 0 && (changes.get(k).getCount() == 0 || changes.get(k).getAverage() > STEP * range)) {
                throw new NoRegionException(
                        Cause.LOGGED_INPUT,
                        "column \"" + recording.columns().get(k).name() + "\" looks like an input: it holds its value"
                                + (changes.get(k).getCount() == 0 ? " through each run" : " and then steps")
                                + ", between " + Wording.number(values.getMin()) + " and "
                                + Wording.number(values.getMax()) + ".");
            }
        }
    }

    /** Checks that each input differs between visits to one state, by more than a law of feedback would make it. */
    static void ofSamples(Recording recording, Samples all) {
        int d = all.states();
        if (d == all.dimension()) {
            return;
        }
        Samples samples = all.select(Indices.spread(all.size(), REFERENCE_SAMPLES));
        Points sites = Scaling.of(StateChecks.box(samples)).toScaled(samples.sites());
        KdTree tree = new KdTree(sites.firstAxes(d));
        List<double[]> misses = Arrays.stream(Indices.spread(sites.size(), TRIAL_SAMPLES))
                .mapToObj(i -> unexplained(sites, d, tree, i, samples.hasRuns() ? SAME_VISIT : 0))
                .toList();
        for (int input = 0; input < recording.inputs().size(); input++) {
            double[] values = sites.axis(d + input);
            double mean = Arrays.stream(values).average().orElseThrow();
            double spread = Math.sqrt(Arrays.stream(values)
                    .map(u -> (u - mean) * (u - mean))
                    .average()
                    .orElseThrow());
            // The largest misses are at a law's kinks and at the data's rim.
            if (Indices.quantile(Points.of(recording.inputs().size(), misses).axis(input), 0.8) < FREE * spread) {
                throw new NoRegionException(
                        Cause.UNEXCITED_INPUT,
                        "input \"" + recording.inputs().get(input).name()
                                + "\" is a function of the state in these logs, as under a controller with no"
                                + " excitation, so they cannot tell its effect from the state's.");
            }
        }
    }

    /** Returns by how much each input of a sample misses the plane through those of other visits nearby. */
    private static double[] unexplained(Points sites, int d, KdTree tree, int sample, int visit) {
        int count = NEIGHBOURS_PER_TERM * (d + 1);
        KdTree.Neighbours near = tree.nearest(Arrays.copyOf(sites.point(sample), d), count + 2 * visit + 1);
        int[] others = IntStream.range(0, near.size())
                .map(near::index)
                .filter(other -> Math.abs(other - sample) > visit)
                .limit(count)
                .toArray();
        if (others.length == 0) {
            return new double[sites.dimension() - d];
        }
        double[] weights = new SingularValueDecomposition(MatrixUtils.createRealMatrix(Points.of(
                                d + 1,
                                others.length,
                                (k, j) -> k == d ? 1 : sites.get(others[j], k) - sites.get(sample, k))
                        .axes()))
                .getSolver()
                .getInverse()
                .getRow(d);
        return Vector.of(
                        sites.dimension() - d,
                        input -> Math.abs(sites.get(sample, d + input)
                                - Loops.dot(weights, Indices.select(sites.axis(d + input), others))))
                .toArray();
    }
}
