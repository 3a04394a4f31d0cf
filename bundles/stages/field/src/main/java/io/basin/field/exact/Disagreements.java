package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The places where an exact system disagrees with a fit to its samples. None of its answers is noise, so each is the
 * flank of a feature. The system is asked again around it, ever closer to where it disagrees most.
 *
 * @param states those at which it disagrees by more than a negligible share of the field
 */
public record Disagreements(Matrix states) {
    /** A share of the field's root mean square. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Below this share, a disagreement is the fit's rounding. */
    private static final double ROUNDING = 1e-5;

    private static final int STARTS_PER_STATE = 48;
    private static final int TRIES_PER_STATE = 3;

    /** Each round looks this share as far as the one before, which after all rounds is a hundredth of the first. */
    private static final double NARROWING = 0.6;

    private static final int ROUNDS = 10;

    public static Disagreements of(Dynamics system, Dynamics fit, Points sites, Box box, Work work) {
        int d = box.dimension();
        int n = sites.size();
        double size = Math.sqrt(Arrays.stream(fit.values(sites, work).axes())
                        .mapToDouble(row -> Loops.dot(row, row))
                        .sum()
                / n);
        double[] misses = misses(system, fit, sites, work);
        double spacing = Math.pow(n, -1.0 / d);
        // One start in each neighbourhood, so that a wide misfit does not take them all.
        int[] worstFirst = Arrays.stream(
                        Indices.order(Arrays.stream(misses).map(miss -> -miss).toArray()))
                .filter(i -> misses[i] > ROUNDING * size)
                .toArray();
        int[] starts = IntStream.concat(
                        Arrays.stream(Thinning.apart(sites, worstFirst, i -> 2 * spacing, STARTS_PER_STATE * d)),
                        Arrays.stream(worstFirst).limit((long) STARTS_PER_STATE * d))
                .distinct()
                .toArray();
        Points best = sites.select(starts);
        double[] worst = Indices.select(misses, starts);
        Points asked = sites.select(Arrays.stream(worstFirst)
                .filter(i -> misses[i] > NEGLIGIBLE * size)
                .toArray());
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < ROUNDS; round++) {
            double reach = spacing / 2 * Math.pow(NARROWING, round);
            Points tries = Points.of(
                    TRIES_PER_STATE * d * starts.length,
                    d,
                    (j, k) -> Boxes.clamp(box, k, best.get(j % starts.length, k) + reach * random.nextGaussian()));
            double[] found = misses(system, fit, tries, work);
            for (int j = 0; j < found.length; j++) {
                int start = j % starts.length;
                if (found[j] > worst[start]) {
                    worst[start] = found[j];
                    for (int k = 0; k < d; k++) {
                        best.axis(k)[start] = tries.get(j, k);
                    }
                }
            }
            asked = asked.concat(tries.select(Indices.where(found.length, j -> !(found[j] <= NEGLIGIBLE * size))));
        }
        return new Disagreements(asked.toMatrix());
    }

    private static double[] misses(Dynamics system, Dynamics fit, Points points, Work work) {
        Points differences = system.values(points, work);
        Points fitted = fit.values(points, work);
        double[] misses = new double[points.size()];
        for (int k = 0; k < points.dimension(); k++) {
            Loops.addScaled(-1, fitted.axis(k), differences.axis(k));
            Loops.addProduct(1, differences.axis(k), differences.axis(k), misses);
        }
        Loops.squareRoots(misses);
        return misses;
    }
}
