package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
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

    public static Disagreements of(Dynamics system, Dynamics fit, double[][] sites, Box box, Work work) {
        int d = box.dimension();
        int n = PointSets.size(sites);
        double size = Math.sqrt(Arrays.stream(fit.values(sites, work))
                        .mapToDouble(row -> Loops.dot(row, row))
                        .sum()
                / n);
        double[] misses = misses(system, fit, sites, work);
        double spacing = Math.pow(n, -1.0 / d);
        // One start in each neighbourhood, so that a wide misfit does not take them all.
        int[] worstFirst = Arrays.stream(
                        PointSets.order(Arrays.stream(misses).map(miss -> -miss).toArray()))
                .filter(i -> misses[i] > ROUNDING * size)
                .toArray();
        int[] starts = IntStream.concat(
                        Arrays.stream(Thinning.apart(sites, worstFirst, i -> 2 * spacing, STARTS_PER_STATE * d)),
                        Arrays.stream(worstFirst).limit((long) STARTS_PER_STATE * d))
                .distinct()
                .toArray();
        double[][] best = PointSets.select(sites, starts);
        double[] worst = PointSets.select(misses, starts);
        double[][] asked = PointSets.select(
                sites,
                Arrays.stream(worstFirst)
                        .filter(i -> misses[i] > NEGLIGIBLE * size)
                        .toArray());
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < ROUNDS; round++) {
            double reach = spacing / 2 * Math.pow(NARROWING, round);
            double[][] tries = Matrix.of(
                            TRIES_PER_STATE * d * starts.length,
                            d,
                            (j, k) -> Boxes.clamp(box, k, best[k][j % starts.length] + reach * random.nextGaussian()))
                    .toColumnArrays();
            double[] found = misses(system, fit, tries, work);
            for (int j = 0; j < found.length; j++) {
                int start = j % starts.length;
                if (found[j] > worst[start]) {
                    worst[start] = found[j];
                    for (int k = 0; k < d; k++) {
                        best[k][start] = tries[k][j];
                    }
                }
            }
            asked = PointSets.concat(
                    asked,
                    PointSets.select(tries, PointSets.where(found.length, j -> !(found[j] <= NEGLIGIBLE * size))));
        }
        return new Disagreements(PointSets.toMatrix(asked));
    }

    private static double[] misses(Dynamics system, Dynamics fit, double[][] points, Work work) {
        double[][] differences = system.values(points, work);
        double[][] fitted = fit.values(points, work);
        double[] misses = new double[PointSets.size(points)];
        for (int k = 0; k < points.length; k++) {
            Loops.addScaled(-1, fitted[k], differences[k]);
            Loops.addProduct(1, differences[k], differences[k], misses);
        }
        Loops.squareRoots(misses);
        return misses;
    }
}
