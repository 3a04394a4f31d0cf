package io.basin.internal.math;

import java.util.Arrays;

/** Loops over whole arrays, each simple enough for the JIT compiler to vectorise. */
public final class Loops {
    private Loops() {}

    /** y += a x. */
    public static void addScaled(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += a (x − c). */
    public static void addScaledOffset(double a, double[] x, double c, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * (x[i] - c);
        }
    }

    /** y += a u ∘ v. */
    public static void addProduct(double a, double[] u, double[] v, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * u[i] * v[i];
        }
    }

    /** y += Σⱼ a[j] rows[j], for j below {@code count}. Four rows a pass, as the loop is bound by memory. */
    public static void addCombination(double[] a, double[][] rows, int count, double[] y) {
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            addFour(a[j], rows[j], a[j + 1], rows[j + 1], a[j + 2], rows[j + 2], a[j + 3], rows[j + 3], y);
        }
        for (; j < count; j++) {
            addScaled(a[j], rows[j], y);
        }
    }

    private static void addFour(
            double a, double[] p, double b, double[] q, double c, double[] r, double e, double[] s, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += (a * p[i] + b * q[i]) + (c * r[i] + e * s[i]);
        }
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
}
