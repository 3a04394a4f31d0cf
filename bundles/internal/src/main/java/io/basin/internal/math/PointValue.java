package io.basin.internal.math;

import io.basin.api.Matrix;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The value of a {@link KernelExpansion} at one point, for a simulation that asks at every step. The loops run over the
 * centres, and nothing is allocated after a thread's first call. {@link Expansion} is the plain version.
 */
public final class PointValue {
    /** Holds arrays alone, so that a thread which outlives a bundle does not keep its classes. */
    private static final ThreadLocal<double[][]> SCRATCH = new ThreadLocal<>();

    private static final int CHUNK = 512;

    private final RadialProfile kernel;
    private final Polynomial trend;
    private final double[] radii;
    private final Chunk[] chunks;

    private static final class Chunk {
        final double[][] centres;
        final double[][] dipoles;
        final double[] weights;
        final boolean hasWeights;

        Chunk(double[][] centres, double[][] dipoles, double[] weights) {
            this.centres = centres;
            this.dipoles = dipoles;
            this.weights = weights;
            this.hasWeights = Arrays.stream(weights).anyMatch(a -> a != 0);
        }
    }

    public PointValue(KernelExpansion data, RadialProfile kernel) {
        this.kernel = kernel;
        this.trend = data.trend();
        this.radii = data.radii().toArray();
        int n = data.centres().rows();
        double[][] centres = reduced(data.centres());
        double[][] dipoles = data.dipoles().rows() == 0 ? new double[0][] : reduced(data.dipoles());
        double[] weights = data.weights().toArray();
        chunks = IntStream.iterate(0, from -> from < n, from -> from + CHUNK)
                .mapToObj(from -> {
                    int to = Math.min(n, from + CHUNK);
                    return new Chunk(
                            PointSets.slice(centres, from, to),
                            PointSets.slice(dipoles, from, to),
                            Arrays.copyOfRange(weights, from, to));
                })
                .toArray(Chunk[]::new);
    }

    private double[][] reduced(Matrix rows) {
        return Matrix.of(rows.rows(), radii.length, (j, k) -> rows.get(j, k) / radii[k])
                .toColumnArrays();
    }

    public double at(double[] x) {
        double[][] scratch = SCRATCH.get();
        if (scratch == null) {
            scratch = new double[4][CHUNK];
            SCRATCH.set(scratch);
        }
        double[] sums = scratch[3];
        Arrays.fill(sums, 0);
        for (Chunk chunk : chunks) {
            add(chunk, x, scratch[0], scratch[1], scratch[2], sums);
        }
        return total(sums) + trendAt(x);
    }

    private void add(Chunk chunk, double[] x, double[] r, double[] s, double[] psi, double[] sums) {
        int n = chunk.weights.length;
        Arrays.fill(r, 0);
        Arrays.fill(s, 0);
        for (int k = 0; k < radii.length; k++) {
            addSquares(x[k] / radii[k], chunk.centres[k], r);
            if (chunk.dipoles.length > 0) {
                addProjections(x[k] / radii[k], chunk.centres[k], chunk.dipoles[k], s);
            }
        }
        for (int j = 0; j < n; j++) {
            r[j] = Math.sqrt(r[j]);
        }
        if (chunk.hasWeights) {
            kernel.values(r, n, psi);
            addProducts(chunk.weights, psi, n, sums);
        }
        if (chunk.dipoles.length > 0) {
            kernel.firsts(r, n, psi);
            addProducts(s, psi, n, sums);
        }
    }

    private static void addSquares(double x, double[] q, double[] r) {
        for (int j = 0; j < q.length; j++) {
            r[j] += (q[j] - x) * (q[j] - x);
        }
    }

    private static void addProjections(double x, double[] q, double[] b, double[] s) {
        for (int j = 0; j < q.length; j++) {
            s[j] += (q[j] - x) * b[j];
        }
    }

    private static void addProducts(double[] a, double[] b, int n, double[] sums) {
        for (int j = 0; j < n; j++) {
            sums[j] += a[j] * b[j];
        }
    }

    /** Four running sums, because one would wait for each addition in turn. */
    private static double total(double[] sums) {
        double a = 0;
        double b = 0;
        double c = 0;
        double e = 0;
        for (int j = 0; j < CHUNK; j += 4) {
            a += sums[j];
            b += sums[j + 1];
            c += sums[j + 2];
            e += sums[j + 3];
        }
        return (a + b) + (c + e);
    }

    private double trendAt(double[] x) {
        double sum = trend.constant();
        for (int k = 0; k < radii.length; k++) {
            double slope = trend.linear().get(k);
            for (int l = 0; l < radii.length; l++) {
                slope += trend.quadratic().get(k, l) * x[l];
            }
            sum += slope * x[k];
        }
        return sum;
    }
}
