package io.basin.core.numerics;

import io.basin.blocks.BlockLoops;
import java.util.Arrays;

/** Loops over whole arrays: the hottest from {@link BlockLoops}, and others simple enough to need no tuning. */
public final class Loops {
    public static final BlockLoops BLOCKS = BlockLoops.fastest();

    /** A loop over a multiple of this many entries ends on a whole step of the widest vectors. */
    private static final int STEP = 32;

    private Loops() {}

    /** Returns the least length from this one up at which a block loop has no entries left to finish one by one. */
    public static int padded(int length) {
        return (length + STEP - 1) / STEP * STEP;
    }

    /** Sets r to ‖x − q‖ and s to ⟨x − q, b⟩ for the first points x, each of which has its own b. */
    public static void offsets(double[][] x, double[] q, double[][] b, int count, double[] r, double[] s) {
        BLOCKS.offsets(x, q, b, count, r, s);
    }

    /** Returns the combinations of some functions' values that these rows of coefficients give. */
    public static double[][] combine(double[][] rows, double[][] functions, int count) {
        double[][] combinations = new double[rows.length][count];
        BLOCKS.combine(rows, functions, count, combinations);
        return combinations;
    }

    /** y += a x. */
    public static void addScaled(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** Adds to the start of y a times so many entries of x, from an offset. */
    public static void addScaled(double a, double[] x, int offset, int count, double[] y) {
        BLOCKS.addScaled(a, x, offset, count, y);
    }

    /** y += a u ∘ v. */
    public static void addProduct(double a, double[] u, double[] v, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * u[i] * v[i];
        }
    }

    /** y += Σⱼ a[j] rows[j]. */
    public static void addCombination(double[] a, double[][] rows, double[] y) {
        addScaled(1, combine(new double[][] {a}, rows, y.length)[0], y);
    }

    /** x *= a. */
    public static void scale(double a, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= a;
        }
    }

    /** Sets r to the distance from a centre to each point. */
    public static void distances(double[][] points, double[] centre, double[] r) {
        Arrays.fill(r, 0);
        for (int k = 0; k < centre.length; k++) {
            addSquaredOffset(points[k], centre[k], r);
        }
        squareRoots(r);
    }

    private static void addSquaredOffset(double[] x, double c, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += (x[i] - c) * (x[i] - c);
        }
    }

    public static void squareRoots(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.sqrt(x[i]);
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Returns the inner product of the first entries of two arrays. */
    public static double dot(double[] a, double[] b, int count) {
        return BLOCKS.dot(a, 0, b, count);
    }
}
