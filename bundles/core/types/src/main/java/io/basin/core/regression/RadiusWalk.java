package io.basin.core.regression;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses a kernel's radii by marginal likelihood: first one length for all axes, then a longer one along any axis on
 * which the function clearly depends more simply. Lengths are powers of 2, and are given by their exponents.
 *
 * @param evidence the log marginal likelihood of the best fit with some exponents
 * @param ofTrend that of the affine trend alone
 */
public record RadiusWalk(ToDoubleFunction<List<Integer>> evidence, ToDoubleFunction<List<Integer>> ofTrend) {
    private static final int LONGEST = 6;
    public static final int SHORTEST = -6;

    /** The log likelihood that a longer radius must gain. It makes the fit more confident, so a tie goes against it. */
    private static final double LENGTHEN = 2;

    /** A fit shows more than its trend if it has this much more log likelihood: odds of 20 to 1. */
    private static final double CURVED = 3;

    /** An axis is stretched by this many powers of 2 at a time. */
    private static final int STRETCH = 2;

    /** Returns the best exponents that are found from these. */
    public List<Integer> search(List<Integer> start, boolean isotropic) {
        List<Integer> best = rescale(start);
        if (!isotropic && start.size() > 1) {
            List<Integer> even = best;
            for (int axis = 0; axis < start.size(); axis++) {
                best = walk(best, axis, STRETCH, LENGTHEN, 1);
            }
            best = best.equals(even) ? best : rescale(best);
        }
        return best;
    }

    /** Shortens every radius for as long as that gains this much evidence: more data may show finer detail. */
    public List<Integer> shorten(List<Integer> from, double gain) {
        return walk(from, -1, -1, gain, 1);
    }

    private List<Integer> rescale(List<Integer> from) {
        // Looking two steps down crosses the plateau on which a rough field still passes for noise.
        List<Integer> shorter = walk(from, -1, -1, 0, 2);
        return shorter.equals(from) ? walk(from, -1, 1, LENGTHEN, 1) : shorter;
    }

    /** Steps along one axis, or all if it is −1, until {@code patience} steps in a row fail to gain {@code gain}. */
    private List<Integer> walk(List<Integer> from, int axis, int step, double gain, int patience) {
        List<Integer> best = from;
        List<Integer> trial = from;
        for (int failures = 0; failures < patience; ) {
            List<Integer> before = trial;
            trial = IntStream.range(0, from.size())
                    .mapToObj(k -> before.get(k) + (axis < 0 || axis == k ? step : 0))
                    .toList();
            if (Collections.max(trial) > LONGEST || Collections.min(trial) < SHORTEST) {
                break;
            }
            if (evidence.applyAsDouble(trial) > evidence.applyAsDouble(best) + gain) {
                best = trial;
                failures = 0;
            } else {
                failures++;
            }
        }
        // Among fits that show no more than the trend, the evidence ranks radii by chance.
        return best.equals(from) || evidence.applyAsDouble(best) > ofTrend.applyAsDouble(best) + CURVED ? best : from;
    }
}
