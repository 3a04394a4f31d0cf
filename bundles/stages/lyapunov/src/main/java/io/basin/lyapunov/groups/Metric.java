package io.basin.lyapunov.groups;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How large a change of V's coefficients is: by the kernel's norm, and by what it does to V and to its fall, relative to
 * their sizes, at the states of the last few rounds. The kernel's norm alone knows nothing of a thin or a stiff region.
 */
final class Metric {

    private static final double MEMORY = 0.7;

    private final Solver solver;
    private final int size;
    private final double kernelWeight;
    private final double[] sums;
    private double weight;
    private DenseMatrix lower;

    /** Takes the weight of the kernel's norm, beside 1 for the relative effects. */
    Metric(int size, double kernelWeight, Solver solver) {
        this.kernelWeight = kernelWeight;
        this.size = size;
        this.solver = solver;
        this.sums = new double[size * size];
        this.lower = new DenseMatrix(0, 0);
    }

    /** Takes in some relative effects of the coefficients, and says whether the metric could be factorised. */
    boolean learn(List<double[]> effects) {
        Loops.scale(MEMORY, sums);
        Loops.addScaled(1, solver.gram(columns(effects)).data(), sums);
        weight = MEMORY * weight + effects.size();
        DenseMatrix matrix = new DenseMatrix(size, size);
        Loops.addScaled(1 / weight, sums, matrix.data());
        IntStream.range(0, size).forEach(j -> matrix.set(j, j, (1 + 1e-10) * matrix.get(j, j) + kernelWeight));
        Optional<DenseMatrix> factor = solver.cholesky(matrix);
        lower = factor.orElse(lower);
        return factor.isPresent();
    }

    private DenseMatrix columns(List<double[]> rows) {
        int n = rows.size();
        double[][] all = rows.toArray(double[][]::new);
        DenseMatrix matrix = new DenseMatrix(size, n);
        for (int from = 0; from < n; from += 32) {
            for (int j = 0; j < size; j++) {
                for (int i = from; i < Math.min(n, from + 32); i++) {
                    matrix.data()[j * n + i] = all[i][j];
                }
            }
        }
        return matrix;
    }

    /** Rewrites linear functions of the coefficients, in place, for coordinates in which the metric is Euclid's. */
    void whiten(List<double[]> rows, Work work) {
        work.forEach(2, half -> whiten(rows.subList(half * rows.size() / 2, (half + 1) * rows.size() / 2)));
    }

    private void whiten(List<double[]> rows) {
        int n = rows.size();
        double[][] all = rows.toArray(double[][]::new);
        double[] solved = solver.solveLower(lower, columns(rows)).data();
        for (int from = 0; from < n; from += 32) {
            for (int j = 0; j < size; j++) {
                for (int i = from; i < Math.min(n, from + 32); i++) {
                    all[i][j] = solved[j * n + i];
                }
            }
        }
    }

    /** Returns a change of the coefficients in those coordinates. */
    double[] toWhite(double[] change) {
        double[] white = new double[size];
        IntStream.range(0, size).forEach(j -> Loops.addScaled(change[j], lower.data(), j * size, j + 1, white));
        return white;
    }

    double[] fromWhite(double[] white) {
        double[] change = white.clone();
        for (int j = size - 1; j >= 0; j--) {
            change[j] /= lower.get(j, j);
            Loops.addScaled(-change[j], lower.data(), j * size, j, change);
        }
        return change;
    }
}
