package io.basin.field;

import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.NoRegionException;
import io.basin.core.text.Wording;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Refuses runs that pass through the same states and then go different ways, as they do if a state is missing. Once such
 * a state has died down the runs agree again, so that nothing near rest need show it. The region there would be false
 * all the same.
 */
final class PartingRuns {
    /** A run goes its own way if it misses the fit by this share of the speed, and by this many times the usual miss. */
    private static final double SHARE_OF_SPEED = 0.2;

    private static final double STANDS_OUT = 6;

    /** Fewer runs than this, or than this share of all, were disturbed. */
    private static final int MANY_RUNS = 3;

    private static final double MANY_SHARE = 0.1;

    /** Another run is looked for among this many of the nearest steps. */
    private static final int NEAREST = 4;

    private final Samples steps;
    private final Points misses;
    private final Innovations innovations;
    private final KdTree tree;

    private PartingRuns(Innovations innovations) {
        steps = innovations.samples();
        misses = innovations.residuals().values();
        this.innovations = innovations;
        tree = new KdTree(steps.sites());
    }

    /** Throws {@link NoRegionException} if many runs part from the others. */
    static void refuse(Recording recording, Innovations innovations) {
        PartingRuns test = new PartingRuns(innovations);
        Samples steps = test.steps;
        long all = Arrays.stream(steps.runs()).distinct().count();
        for (int k : steps.unknown()) {
            int[] parting = test.parting(k);
            long runs =
                    Arrays.stream(parting).map(j -> steps.runs()[j]).distinct().count();

            if (runs >= Math.max(MANY_RUNS, MANY_SHARE * all)) {
                throw new NoRegionException(
                        Cause.MISSING_STATE,
                        "the same states recur with different derivatives of \""
                                + recording.states().get(k).name() + "\": " + runs + " of " + all
                                + " runs go another way than others do from the same place, first at time "
                                + Wording.number(steps.times()[parting[0]]) + " in "
                                + new RowIndex(recording)
                                        .stretch(steps.origins().rows()[parting[0]])
                                        .label()
                                + ". So the columns are not the whole state.");
            }
        }
    }

    /** Returns the steps that miss the fit as the next one does too, which a spike does not, and as another run does not. */
    private int[] parting(int k) {
        double[] miss = misses.axis(k);
        double usual = STANDS_OUT * Residuals.scale(miss);
        double[] fitted = steps.values().axis(k).clone();
        Loops.addScaled(-1, miss, fitted);
        double speed = Loops.norm(fitted) / Math.sqrt(fitted.length);
        IntPredicate large =
                j -> Math.abs(miss[j]) > Math.max(usual, SHARE_OF_SPEED * Math.max(speed, Math.abs(fitted[j])));
        return Indices.where(
                miss.length - 1,
                j -> steps.runs()[j] == steps.runs()[j + 1]
                        && large.test(j)
                        && miss[j + 1] * Math.signum(miss[j]) > usual / 3
                        && contradicted(k, j));
    }

    private boolean contradicted(int k, int step) {
        KdTree.Neighbours near = tree.nearest(steps.sites().point(step), NEAREST);
        int[] others = IntStream.range(0, near.size())
                .filter(rank -> near.distance(rank) < innovations.length(step))
                .map(near::index)
                .filter(other -> steps.runs()[other] != steps.runs()[step])
                .toArray();
        return 2
                        * Arrays.stream(others)
                                .filter(other -> misses.get(other, k) / misses.get(step, k) < 1.0 / 3)
                                .count()
                > others.length;
    }
}
