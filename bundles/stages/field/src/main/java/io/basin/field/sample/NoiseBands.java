package io.basin.field.sample;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds noise that grows along one state. With many states a sample's nearest neighbours lie all over that state's range, and
 * so do not show it. Samples that follow each other along the state do, and a slab across it hardly adds to their differences.
 */
final class NoiseBands {
    /** With fewer states, the nearest neighbours are near in each. */
    private static final int LEAST_STATES = 5;

    private static final int MOST_BANDS = 12;
    private static final int LEAST_SITES = 100;

    /** A band counts if it is this many standard errors noisier than the whole. */
    private static final double SIGNIFICANT = 3;

    /** For each state, the sites in their order along it. */
    private final List<int[]> orders;

    NoiseBands(Points sites) {
        this.orders = IntStream.range(0, sites.dimension() < LEAST_STATES ? 0 : sites.dimension())
                .mapToObj(k -> Indices.order(sites.axis(k)))
                .toList();
    }

    /** Returns, at each site, the spread of some scores in the noisiest band that holds it, or else their spread all over. */
    double[] spreads(double[] scores, double overall) {
        int n = scores.length;
        int bands = Math.min(MOST_BANDS, n / LEAST_SITES);
        double[] spreads = new double[n];
        Arrays.fill(spreads, overall);
        for (int[] order : orders) {
            for (int band = 0; band < bands; band++) {
                int[] members = Arrays.copyOfRange(order, band * n / bands, (band + 1) * n / bands);
                double[] differences = new double[members.length - 1];
                Arrays.setAll(differences, j -> scores[members[j + 1]] - scores[members[j]]);
                double spread = Loops.norm(differences) / Math.sqrt(2.0 * differences.length);
                double error = 1 / Math.sqrt(differences.length);
                if (spread > overall * (1 + SIGNIFICANT * error)) {
                    for (int i : members) {
                        spreads[i] = Math.max(spreads[i], spread * (1 + error));
                    }
                }
            }
        }
        return spreads;
    }
}
