package io.basin.learner.kernel;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * Sites with values to fit, all under one set of weights.
 *
 * @param sites the points
 * @param weights scaled to a mean of about 1
 * @param values one row for each function to fit
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Observations(Points sites, double[] weights, Points values) {
    /** Fixed, so that the order of the sums, and with it the answer, does not depend on the number of cores. */
    private static final int PARTS = 8;

    private static final int BLOCK = 512;

    /** Gives the vectors whose outer products are summed. */
    @FunctionalInterface
    interface Terms {
        /** Returns a matrix with a column for each observation of a block. */
        double[][] of(Observations block);
    }

    int size() {
        return weights.length;
    }

    Observations select(int[] indices) {
        return new Observations(sites.select(indices), Indices.select(weights, indices), values.select(indices));
    }

    /** Returns Σᵢ tᵢ tᵢᵀ, a block of observations at a time, so that memory does not grow with their number. */
    DenseMatrix sumOfOuterProducts(int length, Terms terms, Solver solver, Work work) {
        int blocks = (size() + BLOCK - 1) / BLOCK;
        DenseMatrix[] parts = new DenseMatrix[Math.min(PARTS, blocks)];
        work.forEach(parts.length, part -> {
            parts[part] = new DenseMatrix(length, length);
            for (int b = part; b < blocks; b += parts.length) {
                work.checkpoint();
                Observations block = slice(b * BLOCK, Math.min(size(), (b + 1) * BLOCK));
                double[][] rows = terms.of(block);
                DenseMatrix packed = new DenseMatrix(length, block.size());
                for (int j = 0; j < length; j++) {
                    System.arraycopy(rows[j], 0, packed.data(), j * block.size(), block.size());
                }
                Loops.addScaled(1, solver.gram(packed).data(), parts[part].data());
            }
        });
        for (int part = 1; part < parts.length; part++) {
            Loops.addScaled(1, parts[part].data(), parts[0].data());
        }
        return parts[0];
    }

    private Observations slice(int from, int to) {
        return new Observations(sites.slice(from, to), Arrays.copyOfRange(weights, from, to), values.slice(from, to));
    }

    /** Multiplies each column by the square root of its factor, in place. */
    static double[][] weighted(double[][] rows, double[] factors) {
        double[] roots = factors.clone();
        Loops.squareRoots(roots);
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] *= roots[i];
            }
        }
        return rows;
    }
}
