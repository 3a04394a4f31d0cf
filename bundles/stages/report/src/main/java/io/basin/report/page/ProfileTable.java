package io.basin.report.page;

import io.basin.api.spi.RadialProfile;
import io.basin.core.export.Discrepancy;
import io.basin.core.model.Json;

/**
 * A kernel's ψ and ψ₁ as Chebyshev series on equal pieces of a range. The page evaluates these, and so needs no formula
 * and runs no provider's code. A smooth kernel is matched to rounding, which the near cancellation within V calls for.
 */
final class ProfileTable {
    private static final int TERMS = 16;

    private static final int FEWEST_PIECES = 4;
    private static final int MOST_PIECES = 512;

    /** Some tens of ulps: what the series' own rounding allows. A kernel that misses it gets a wider margin. */
    private static final double AIM = 1e-14;

    /** Where the error is looked for in each piece: evenly, so also at its ends and between the nodes. */
    private static final int PROBES = 24;

    private final double end;
    private final int pieces;
    private final double[] values;
    private final double[] firsts;
    private final Discrepancy discrepancy;

    private ProfileTable(RadialProfile kernel, double end, int pieces) {
        this.end = end;
        this.pieces = pieces;
        double[] nodes = new double[pieces * TERMS];
        for (int i = 0; i < nodes.length; i++) {
            int piece = i / TERMS;
            nodes[i] = end * (piece + (1 + cosine(1, i % TERMS)) / 2) / pieces;
        }
        double[] samples = new double[nodes.length];
        kernel.values(nodes, nodes.length, samples);
        this.values = coefficients(samples);
        kernel.firsts(nodes, nodes.length, samples);
        this.firsts = coefficients(samples);
        double[] probes = new double[pieces * PROBES + 1];
        for (int i = 0; i < probes.length; i++) {
            probes[i] = end * i / (probes.length - 1);
        }
        this.discrepancy = Discrepancy.of(kernel, this::value, this::first, probes);
    }

    /** Tabulates a kernel from 0 to a distance, or to the end of its support. */
    static ProfileTable of(RadialProfile kernel, double reach) {
        ProfileTable table = new ProfileTable(kernel, Math.min(reach, kernel.support()), FEWEST_PIECES);
        while (!table.discrepancy.within(AIM) && table.pieces < MOST_PIECES) {
            table = new ProfileTable(kernel, table.end, 2 * table.pieces);
        }
        return table;
    }

    /** Returns Tₙ at a node. The angle is reduced in whole numbers, where that is exact. */
    private static double cosine(int n, int node) {
        return Math.cos(Math.PI * (n * (2 * node + 1) % (4 * TERMS)) / (2 * TERMS));
    }

    private static double[] coefficients(double[] samples) {
        double[] coefficients = new double[samples.length];
        for (int start = 0; start < samples.length; start += TERMS) {
            // Taking one sample out first keeps the rounding of the sums to that of the piece's variation.
            double base = samples[start];
            for (int n = 0; n < TERMS; n++) {
                double sum = 0;
                for (int node = 0; node < TERMS; node++) {
                    sum += (samples[start + node] - base) * cosine(n, node);
                }
                coefficients[start + n] = n == 0 ? base + sum / TERMS : 2 * sum / TERMS;
            }
        }
        return coefficients;
    }

    double value(double r) {
        return sum(values, r);
    }

    double first(double r) {
        return sum(firsts, r);
    }

    /** Clenshaw's recurrence, as model.js has it. */
    private double sum(double[] coefficients, double r) {
        double position = r / end * pieces;
        int piece = Math.min(pieces - 1, (int) position);
        double t = 2 * (position - piece) - 1;
        double next = 0;
        double afterNext = 0;
        for (int n = TERMS - 1; n > 0; n--) {
            double current = coefficients[piece * TERMS + n] + 2 * t * next - afterNext;
            afterNext = next;
            next = current;
        }
        return coefficients[piece * TERMS] + (t * next - afterNext);
    }

    Discrepancy discrepancy() {
        return discrepancy;
    }

    Json json() {
        return new Json()
                .with("end", end)
                .with("terms", TERMS)
                .with("values", PageModel.packed(values))
                .with("firsts", PageModel.packed(firsts));
    }
}
