package io.basin.interpolator.collocation;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds z ≥ 0 with s = B z + b ≥ 0 and zᵀ s = 0, for positive definite B with a diagonal of about 1, by the active-set method
 * of Lawson and Hanson. Few of a kernel's bounds are active, and only their rows of B are ever computed.
 */
final class ActiveSet {
    /** A bound is met once it is broken by no more than this share of the largest entry of b. */
    private static final double TOLERANCE = 1e-7;

    /** Finding s costs most, so this many of the worst bounds may enter each time. */
    private static final int BATCH = 4;

    /** The method ends in exact arithmetic. In rounding it could cycle, so it stops after this many passes for each bound. */
    private static final int PASSES = 4;

    private final IntFunction<double[]> matrix;
    private final double[] b;
    private final double[] @Nullable [] rows;
    private final UpdatedCholesky factor;

    /** The active bounds, in the factor's order, with their multipliers. */
    private final int[] active;

    private final double[] z;

    private ActiveSet(IntFunction<double[]> matrix, double[] b) {
        this.matrix = matrix;
        this.b = b;
        this.rows = new double[b.length][];
        this.factor = new UpdatedCholesky(b.length);
        this.active = new int[b.length];
        this.z = new double[b.length];
    }

    /** Takes a function that gives whole rows of B, and may reuse its array. */
    static double[] solve(IntFunction<double[]> matrix, double[] b, Work work) {
        ActiveSet set = new ActiveSet(matrix, b);
        double tolerance = TOLERANCE * Arrays.stream(b).map(Math::abs).max().orElse(0);
        for (int pass = 0; pass < PASSES * b.length && set.admitTheWorst(tolerance); pass++) {
            work.checkpoint();
        }
        double[] all = new double[b.length];
        IntStream.range(0, set.factor.size()).forEach(j -> all[set.active[j]] = set.z[j]);
        return all;
    }

    private double[] row(int i) {
        if (rows[i] == null) {
            rows[i] = Arrays.copyOf(matrix.apply(i), b.length);
        }
        return rows[i];
    }

    /** Says whether any bound entered. */
    private boolean admitTheWorst(double tolerance) {
        double[] s = b.clone();
        for (int j = 0; j < factor.size(); j++) {
            Loops.addScaled(z[j], row(active[j]), 0, s.length, s);
        }
        for (int j = 0; j < factor.size(); j++) {
            s[active[j]] = 0;
        }
        boolean entered = false;
        for (int k = 0; k < BATCH; k++) {
            int worst = least(s);
            if (!(s[worst] < -tolerance)) {
                break;
            }
            s[worst] = 0;
            entered |= admit(worst, tolerance);
        }
        return entered;
    }

    private static int least(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }

    /** Makes a bound active, unless those before it in the batch have met it. B is symmetric, so their rows say so. */
    private boolean admit(int i, double tolerance) {
        int size = factor.size();
        double[] column = new double[size];
        for (int j = 0; j < size; j++) {
            column[j] = row(active[j])[i];
        }
        if (!(b[i] + Loops.dot(column, z, size) < -tolerance) || !factor.append(column, row(i)[i], -b[i])) {
            return false;
        }
        active[size] = i;
        z[size] = 0;
        descend();
        return true;
    }

    /** Moves z towards the solution on the active set, and drops each bound whose multiplier reaches 0 on the way. */
    private void descend() {
        for (int blocking = 0; blocking >= 0; ) {
            double[] goal = factor.solution();
            double share = 1;
            blocking = -1;
            for (int j = 0; j < goal.length; j++) {
                if (goal[j] < 0 && z[j] / (z[j] - goal[j]) <= share) {
                    share = z[j] / (z[j] - goal[j]);
                    blocking = j;
                }
            }
            for (int j = 0; j < goal.length; j++) {
                z[j] = Math.max(0, z[j] + share * (goal[j] - z[j]));
            }
            if (blocking >= 0) {
                factor.remove(blocking);
                System.arraycopy(active, blocking + 1, active, blocking, factor.size() - blocking);
                System.arraycopy(z, blocking + 1, z, blocking, factor.size() - blocking);
            }
        }
    }
}
