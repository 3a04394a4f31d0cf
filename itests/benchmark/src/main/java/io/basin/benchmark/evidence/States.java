package io.basin.benchmark.evidence;

import java.util.Arrays;

/** Arithmetic on states and directions. No argument is changed. */
final class States {
    private States() {}

    /** Returns x + a y. */
    static double[] plus(double[] x, double a, double[] y) {
        double[] sum = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            sum[k] = x[k] + a * y[k];
        }
        return sum;
    }

    static double[] times(double a, double[] x) {
        double[] product = new double[x.length];
        Arrays.setAll(product, k -> a * x[k]);
        return product;
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    static double distance(double[] x, double[] y) {
        return norm(plus(x, -1, y));
    }
}
