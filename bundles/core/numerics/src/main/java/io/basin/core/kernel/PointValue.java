package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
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
    private final boolean hasWeights;
    private final boolean hasDipoles;

    /** Some centres, followed by ones that add nothing. */
    private static final class Chunk {
        final double[][] centres;
        final double[][] dipoles;
        final double[] weights;

        Chunk(double[][] centres, double[][] dipoles, double[] weights, int from) {
            int to = from + Loops.padded(Math.min(CHUNK, weights.length - from));
            this.centres = Points.byAxis(centres).slice(from, to).axes();
            this.dipoles = Points.byAxis(dipoles).slice(from, to).axes();
            this.weights = Arrays.copyOfRange(weights, from, to);
        }
    }

    public PointValue(KernelExpansion data, RadialProfile kernel) {
        this.kernel = kernel;
        this.trend = data.trend();
        this.radii = data.radii().toArray();
        double[] weights = data.weights().toArray();
        this.hasWeights = Arrays.stream(weights).anyMatch(a -> a != 0);
        this.hasDipoles = data.dipoles().rows() > 0;
        double[][] centres = reduced(data.centres());
        double[][] dipoles = hasDipoles ? reduced(data.dipoles()) : new double[radii.length][weights.length];
        chunks = IntStream.iterate(0, from -> from < weights.length, from -> from + CHUNK)
                .mapToObj(from -> new Chunk(centres, dipoles, weights, from))
                .toArray(Chunk[]::new);
    }

    private double[][] reduced(Matrix rows) {
        return Matrix.of(rows.rows(), radii.length, (j, k) -> rows.get(j, k) / radii[k])
                .toColumnArrays();
    }

    public double at(double[] x) {
        double[][] scratch = SCRATCH.get();
        if (scratch == null || scratch[3].length < radii.length) {
            scratch =
                    new double[][] {new double[CHUNK], new double[CHUNK], new double[CHUNK], new double[radii.length]};
            SCRATCH.set(scratch);
        }
        double[] point = scratch[3];
        for (int k = 0; k < radii.length; k++) {
            point[k] = x[k] / radii[k];
        }
        double sum = trendAt(x);
        for (Chunk chunk : chunks) {
            sum += at(point, chunk, scratch[0], scratch[1], scratch[2]);
        }
        return sum;
    }

    private double at(double[] point, Chunk chunk, double[] r, double[] s, double[] psi) {
        int n = chunk.weights.length;
        Loops.offsets(chunk.centres, point, chunk.dipoles, n, r, s);
        double sum = 0;
        if (hasWeights) {
            kernel.values(r, n, psi);
            sum += Loops.BLOCKS.dot(chunk.weights, 0, psi, n);
        }
        if (hasDipoles) {
            kernel.firsts(r, n, psi);
            sum += Loops.BLOCKS.dot(s, 0, psi, n);
        }
        return sum;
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
