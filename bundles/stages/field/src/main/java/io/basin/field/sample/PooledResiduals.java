package io.basin.field.sample;

import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * Residuals summed over small groups of neighbouring samples, or each by itself. Arrays are indexed by state and then
 * by group.
 */
final class PooledResiduals {
    /** The groups around one that show the noise there. */
    private static final int NEIGHBOURS = 24;

    /** Each group costs a search for its neighbours, so more samples than this are pooled. */
    static final int MOST_GROUPS = 1 << 14;

    /** A median of {@link #NEIGHBOURS} sizes is this much too large by chance about one time in seven. */
    private static final double CHANCE = 1.3;

    final Points sites;
    final double[] counts;
    final Points deviations;

    /** With standard deviation 1 where the fit is right. */
    final Points scores;

    /** For each group, itself and then its nearest others. */
    private final int[][] neighbours;

    private PooledResiduals(Sums sums, Work work) {
        int n = sums.counts.length;
        counts = sums.counts;
        sites = sums.sites;

        deviations = sums.deviations;
        scores = sums.scores;
        KdTree tree = new KdTree(sites);
        neighbours = new int[n][];
        Indices.forEach(n, work, i -> {
            KdTree.Neighbours found = tree.nearest(sites.point(i), NEIGHBOURS);
            neighbours[i] = new int[found.size()];
            Arrays.setAll(neighbours[i], found::index);
        });
        NoiseBands bands = new NoiseBands(sites);
        for (int k = 0; k < scores.dimension(); k++) {
            standardise(k, bands, work);
        }
    }

    /** Takes the sites, the residuals, and the standard deviation of each, which is 0 for an exact component. */
    static PooledResiduals of(Points sites, Points residuals, Points deviations, Work work) {
        int n = sites.size();
        Points scores = Points.zeros(sites.dimension(), n);
        for (int k = 0; k < sites.dimension(); k++) {

            for (int i = 0; deviations.get(0, k) > 0 && i < n; i++) {
                scores.axis(k)[i] = limited(residuals.get(i, k) / deviations.get(i, k));
            }
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        Sums single = new Sums(sites, ones, deviations.slice(0, n), scores);
        return new PooledResiduals(n > MOST_GROUPS ? single.pooled(MOST_GROUPS, work) : single, work);
    }

    /** Limits a score to what one residual may have. */
    static double limited(double score) {
        return Math.max(-Measurements.Scores.LIMIT, Math.min(Measurements.Scores.LIMIT, score));
    }

    int size() {
        return counts.length;
    }

    /**
     * Scales the scores by how much neighbours differ: all over, which allows for heavy tails, and by place, which
     * allows for uneven noise. A feature hardly adds to those differences. No score is made larger.
     */
    private void standardise(int k, NoiseBands bands, Work work) {
        int n = size();
        double[] differences = new double[n];
        Arrays.setAll(
                differences,
                i -> Math.abs(scores.get(i, k) - scores.get(neighbours[i][Math.min(1, n - 1)], k)) / Math.sqrt(2));
        // An estimate from n differences is too small by more than 1 / √n one time in eight.
        double overall = Math.max(1, Loops.norm(differences) / Math.sqrt(n) * (1 + 1 / Math.sqrt(n)));
        double[] least = bands.spreads(scores.axis(k), overall);
        Indices.forEach(n, work, i -> {
            double local = Indices.quantile(Indices.select(differences, neighbours[i]), 0.5) / Gaussian.MEDIAN_SIZE;
            double spread = Math.max(least[i], local / CHANCE);
            scores.axis(k)[i] /= spread;
            deviations.axis(k)[i] *= spread;
        });
    }

    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    private record Sums(Points sites, double[] counts, Points deviations, Points scores) {
        /** Gives each group to a nearby one of some, so that the new groups are as dense as the samples are. */
        Sums pooled(int groups, Work work) {
            int n = counts.length;
            KdTree seeds = new KdTree(sites.select(Indices.spread(n, groups)));
            int[] owners = new int[n];
            Indices.forEach(n, work, i -> owners[i] = seeds.nearby(sites, i));
            double[] totals = new double[groups];
            for (int i = 0; i < n; i++) {
                totals[owners[i]] += counts[i];
            }
            double[] shares = new double[n];
            Arrays.setAll(shares, i -> counts[i] / totals[owners[i]]);
            double[] roots = shares.clone();
            Loops.squareRoots(roots);
            // Seeds at one state leave all but one of them empty.
            int[] used = Indices.where(groups, g -> totals[g] > 0);
            double[] reduced = new double[n];
            Arrays.setAll(reduced, i -> shares[i] * roots[i]);
            return new Sums(
                    sums(sites, shares, owners, groups).select(used),
                    Indices.select(totals, used),
                    sums(deviations, reduced, owners, groups).select(used),
                    sums(scores, roots, owners, groups).select(used));
        }

        private static Points sums(Points rows, double[] weights, int[] owners, int groups) {
            Points sums = Points.zeros(rows.dimension(), groups);
            for (int k = 0; k < rows.dimension(); k++) {
                for (int i = 0; i < owners.length; i++) {
                    sums.axis(k)[owners[i]] += weights[i] * rows.get(i, k);
                }
            }
            return sums;
        }
    }
}
