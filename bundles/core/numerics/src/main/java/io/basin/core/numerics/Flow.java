package io.basin.core.numerics;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows many trajectories at once by the Dormand–Prince 5(4) pair, each with its own step. Library integrators take
 * one trajectory at a time, which would call the kernel with blocks of one point.
 */
public final class Flow implements Motion {

    private static final double[][] STAGES = {
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    /** The error allowed in a step, relative to the step's length, so that weak damping is not lost near rest. */
    private static final double TOLERANCE = 2e-4;

    /** The error that is always allowed, since a learned field's rounding noise does not shrink with its size. */
    private static final double ROUNDING = 2e-7;

    private final UnaryOperator<Points> field;
    private final Box box;
    private final double stride;
    private final BiPredicate<double[], double[]> resolves;

    /**
     * @param field f on a block of points
     * @param box the box whose widths are the units of length
     * @param stride about the longest step, in those units
     */
    public Flow(UnaryOperator<Points> field, Box box, double stride) {
        this(field, box, stride, (from, to) -> true);
    }

    /** As the other constructor, with a test that each step must pass, or else be shortened. */
    public Flow(UnaryOperator<Points> field, Box box, double stride, BiPredicate<double[], double[]> resolves) {
        this.resolves = resolves;
        this.field = field;
        this.box = box;
        this.stride = stride;
    }

    @Override
    public void follow(Points starts, int mostSteps, Observer observer, Work work) {
        follow(starts, trajectory -> Double.POSITIVE_INFINITY, mostSteps, observer, work);
    }

    /** Returns where each trajectory is after its own time, or NaN if that takes too many steps. */
    public Points advance(Points starts, double[] times, int mostSteps, Work work) {
        Points[] blocks = new Points[(times.length + Points.BLOCK - 1) / Points.BLOCK];
        work.forEach(blocks.length, b -> {
            int from = b * Points.BLOCK;
            int to = Math.min(times.length, from + Points.BLOCK);
            blocks[b] = advanceBlock(starts.slice(from, to), Arrays.copyOfRange(times, from, to), mostSteps, work);
        });
        return Points.join(starts.dimension(), List.of(blocks));
    }

    private Points advanceBlock(Points starts, double[] left, int mostSteps, Work work) {

        Points ends = Points.filled(starts.dimension(), left.length, Double.NaN);
        follow(
                starts,
                i -> left[i],
                mostSteps,
                (i, from, to, duration) -> {
                    left[i] -= duration;
                    for (int k = 0; left[i] <= 0 && k < to.length; k++) {
                        ends.axis(k)[i] = to[k];
                    }
                    return left[i] > 0;
                },
                work);
        return ends;
    }

    private void follow(Points starts, IntToDoubleFunction longest, int mostSteps, Observer observer, Work work) {
        int[] live = IntStream.range(0, starts.size()).toArray();
        Points x = starts.select(live);
        Points slope = field.apply(x);
        double[] steps = new double[live.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = stride / 8 / length(slope, i);
        }
        for (int attempt = 0; attempt < mostSteps && live.length > 0; attempt++) {
            work.checkpoint();
            for (int i = 0; i < live.length; i++) {
                steps[i] = Math.min(steps[i], longest.applyAsDouble(live[i]));
            }
            Points[] slopes = new Points[STAGES.length + 1];
            slopes[0] = slope;
            Points next = x;
            for (int s = 0; s < STAGES.length; s++) {
                next = advance(x, steps, STAGES[s], slopes);
                slopes[s + 1] = field.apply(next);
            }
            Points error = advance(Points.zeros(x.dimension(), live.length), steps, ERROR, slopes);
            IntStream.Builder going = IntStream.builder();
            for (int i = 0; i < live.length; i++) {
                double travel = steps[i] * length(slope, i);
                double excess = length(error, i) / (TOLERANCE * travel + ROUNDING);
                boolean goes = steps[i] > 0 && Double.isFinite(steps[i]);
                double[] from = x.point(i);
                double[] to = next.point(i);
                if (excess <= 1 && !resolves.test(from, to)) {
                    excess = Double.POSITIVE_INFINITY;
                }
                if (excess <= 1) {
                    goes = observer.stepped(live[i], from, to, steps[i]);
                    for (int k = 0; k < x.dimension(); k++) {
                        x.axis(k)[i] = next.get(i, k);
                        slope.axis(k)[i] = slopes[STAGES.length].get(i, k);
                    }
                }
                double growth = Double.isNaN(excess) ? 0.2 : Math.max(0.2, Math.min(3, 0.9 * Math.pow(excess, -0.25)));
                steps[i] = Math.min(steps[i] * growth, stride / length(slope, i));
                if (goes) {
                    going.add(i);
                }
            }
            int[] kept = going.build().toArray();
            if (kept.length < live.length) {
                int[] before = live;
                live = Arrays.stream(kept).map(i -> before[i]).toArray();
                x = x.select(kept);
                slope = slope.select(kept);
                steps = Indices.select(steps, kept);
            }
        }
    }

    private static Points advance(Points x, double[] steps, double[] weights, Points[] slopes) {
        Points next = x.slice(0, steps.length);
        for (int k = 0; k < x.dimension(); k++) {
            for (int s = 0; s < weights.length; s++) {
                Loops.addProduct(weights[s], steps, slopes[s].axis(k), next.axis(k));
            }
        }
        return next;
    }

    private double length(Points vectors, int i) {
        double sum = 0;
        for (int k = 0; k < vectors.dimension(); k++) {
            double part = vectors.get(i, k) / box.width(k);
            sum += part * part;
        }
        return Math.sqrt(sum);
    }
}
