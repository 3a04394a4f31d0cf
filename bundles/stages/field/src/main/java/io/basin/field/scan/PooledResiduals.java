package io.basin.field.scan;

import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import java.util.Arrays;

/**
 * Residuals summed over small groups of neighbouring samples, or each by itself. Arrays are indexed by state and then
 * by group.
 */
public final class PooledResiduals {
    /** The groups around one that its tests draw on. */
    static final int NEIGHBOURS = 24;

    /** The scan costs a search for neighbours at each group, so more samples than this are pooled from the start. */
    private static final int MOST_GROUPS = 1 << 14;

    /** A median of {@link #NEIGHBOURS} sizes is this much too large by chance about one time in seven. */
    private static final double CHANCE = 1.3;

    final double[][] sites;
    final double[] counts;
    final double[][] means;
    final double[][] deviations;

    /** With standard deviation 1 where the fit is right. */
    final double[][] scores;

    /** For each group, itself and then its nearest others. */
    final int[][] neighbours;

    private PooledResiduals(Sums sums, Work work) {
        int n = sums.counts.length;
        counts = sums.counts;
        sites = sums.sites;
        means = sums.means;
        deviations = sums.deviations;
        scores = sums.scores;
        KdTree tree = new KdTree(sites);
        neighbours = new int[n][];
        PointSets.forEach(n, work, i -> {
            KdTree.Neighbours found = tree.nearest(PointSets.point(sites, i), NEIGHBOURS);
            neighbours[i] = new int[found.size()];
            Arrays.setAll(neighbours[i], found::index);
        });
        for (int k = 0; k < scores.length; k++) {
            standardise(k, work);
        }
    }

    /** Takes the sites, the residuals, and the standard deviation of each, which is 0 for an exact component. */
    public static PooledResiduals of(double[][] sites, double[][] residuals, double[][] deviations, Work work) {
        int n = PointSets.size(sites);
        double[][] scores = new double[sites.length][n];
        double[][] means = new double[sites.length][];
        for (int k = 0; k < sites.length; k++) {
            means[k] = deviations[k][0] > 0 ? residuals[k] : scores[k];
            for (int i = 0; deviations[k][0] > 0 && i < n; i++) {
                scores[k][i] = limited(residuals[k][i] / deviations[k][i]);
            }
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        Sums single = new Sums(sites, ones, means, PointSets.slice(deviations, 0, n), scores);
        return new PooledResiduals(n > MOST_GROUPS ? single.pooled(MOST_GROUPS, work) : single, work);
    }

    /** Limits a score to what one residual may have. */
    public static double limited(double score) {
        return Math.max(-Measurements.Scores.LIMIT, Math.min(Measurements.Scores.LIMIT, score));
    }

    int size() {
        return counts.length;
    }

    /** Returns the same residuals in this many groups. */
    PooledResiduals pooled(int groups, Work work) {
        return new PooledResiduals(new Sums(sites, counts, means, deviations, scores).pooled(groups, work), work);
    }

    public Measurements.Scores scores() {
        return new Measurements.Scores(sites, scores, deviations);
    }

    /**
     * Scales the scores by how much neighbours differ: all over, which allows for heavy tails, and by place, which
     * allows for uneven noise. A feature hardly adds to those differences. No score is made larger.
     */
    private void standardise(int k, Work work) {
        int n = size();
        double[] differences = new double[n];
        Arrays.setAll(
                differences, i -> Math.abs(scores[k][i] - scores[k][neighbours[i][Math.min(1, n - 1)]]) / Math.sqrt(2));
        // An estimate from n differences is too small by more than 1 / √n one time in eight.
        double overall = Math.max(1, Loops.norm(differences) / Math.sqrt(n) * (1 + 1 / Math.sqrt(n)));
        PointSets.forEach(n, work, i -> {
            double local = PointSets.quantile(PointSets.select(differences, neighbours[i]), 0.5) / Gaussian.MEDIAN_SIZE;
            double spread = Math.max(overall, local / CHANCE);
            scores[k][i] /= spread;
            deviations[k][i] *= spread;
        });
    }

    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    private record Sums(double[][] sites, double[] counts, double[][] means, double[][] deviations, double[][] scores) {
        /** Gives each group to a nearby one of some, so that the new groups are as dense as the samples are. */
        Sums pooled(int groups, Work work) {
            int n = counts.length;
            KdTree seeds = new KdTree(PointSets.select(sites, PointSets.spread(n, groups)));
            int[] owners = new int[n];
            PointSets.forEach(n, work, i -> owners[i] = seeds.nearby(sites, i));
            double[] totals = new double[groups];
            for (int i = 0; i < n; i++) {
                totals[owners[i]] += counts[i];
            }
            double[] shares = new double[n];
            Arrays.setAll(shares, i -> counts[i] / totals[owners[i]]);
            double[] roots = shares.clone();
            Loops.squareRoots(roots);
            // Seeds at one state leave all but one of them empty.
            int[] used = PointSets.where(groups, g -> totals[g] > 0);
            double[] reduced = new double[n];
            Arrays.setAll(reduced, i -> shares[i] * roots[i]);
            return new Sums(
                    PointSets.select(sums(sites, shares, owners, groups), used),
                    PointSets.select(totals, used),
                    PointSets.select(sums(means, shares, owners, groups), used),
                    PointSets.select(sums(deviations, reduced, owners, groups), used),
                    PointSets.select(sums(scores, roots, owners, groups), used));
        }

        private static double[][] sums(double[][] rows, double[] weights, int[] owners, int groups) {
            double[][] sums = new double[rows.length][groups];
            for (int k = 0; k < rows.length; k++) {
                for (int i = 0; i < owners.length; i++) {
                    sums[k][owners[i]] += weights[i] * rows[k][i];
                }
            }
            return sums;
        }
    }
}
