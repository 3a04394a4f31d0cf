package io.basin.blocks;

import java.util.Arrays;

/**
 * The loops for any Java, in passes short enough for the JIT compiler to vectorise by itself. The static methods start
 * at any index, so that they also finish the entries that fill no vector.
 */
final class PlainLoops implements BlockLoops {
    @Override
    public void truncatedPolynomial(double[] q, int power, double[] r, int count, double[] out) {
        truncatedPolynomial(q, power, r, 0, count, out);
    }

    /** Takes r as 1 beyond the support, where the last factor is then 0 and nothing before it has overflowed. */
    static void truncatedPolynomial(double[] q, int power, double[] r, int from, int to, double[] out) {
        int next = q.length - 1;
        Arrays.fill(out, from, to, q[next--]);
        for (; next >= 1; next -= 2) {
            hornerTwice(q[next], q[next - 1], r, from, to, out);
        }
        if (next == 0) {
            hornerOnce(q[0], r, from, to, out);
        }
        for (int left = power; left >= 4; left -= 4) {
            timesFourthPower(r, from, to, out);
        }
        for (int left = power % 4; left > 0; left--) {
            timesFirstPower(r, from, to, out);
        }
    }

    private static void hornerTwice(double a, double b, double[] r, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            double x = Math.min(r[i], 1);
            out[i] = (out[i] * x + a) * x + b;
        }
    }

    private static void hornerOnce(double a, double[] r, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] = out[i] * Math.min(r[i], 1) + a;
        }
    }

    private static void timesFourthPower(double[] r, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            double t = 1 - Math.min(r[i], 1);
            out[i] *= (t * t) * (t * t);
        }
    }

    private static void timesFirstPower(double[] r, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] *= 1 - Math.min(r[i], 1);
        }
    }

    @Override
    public void offsets(double[][] x, double[] q, double[] b, int count, double[] r, double[] s) {
        offsets(x, q, b, 0, count, r, s);
    }

    static void offsets(double[][] x, double[] q, double[] b, int from, int to, double[] r, double[] s) {
        distances(x, q, from, to, r);
        Arrays.fill(s, from, to, 0);
        for (int k = 0; k < x.length; k++) {
            addOffset(x[k], q[k], b[k], from, to, s);
        }
    }

    @Override
    public void offsets(double[][] x, double[] q, double[][] b, int count, double[] r, double[] s) {
        offsets(x, q, b, 0, count, r, s);
    }

    static void offsets(double[][] x, double[] q, double[][] b, int from, int to, double[] r, double[] s) {
        distances(x, q, from, to, r);
        Arrays.fill(s, from, to, 0);
        for (int k = 0; k < x.length; k++) {
            addOffset(x[k], q[k], b[k], from, to, s);
        }
    }

    private static void distances(double[][] x, double[] q, int from, int to, double[] r) {
        Arrays.fill(r, from, to, 0);
        for (int k = 0; k < x.length; k++) {
            addSquare(x[k], q[k], from, to, r);
        }
        for (int i = from; i < to; i++) {
            r[i] = Math.sqrt(r[i]);
        }
    }

    private static void addSquare(double[] x, double q, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] += (x[i] - q) * (x[i] - q);
        }
    }

    private static void addOffset(double[] x, double q, double b, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] += (x[i] - q) * b;
        }
    }

    private static void addOffset(double[] x, double q, double[] b, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] += (x[i] - q) * b[i];
        }
    }

    @Override
    public void addDifference(double a, double[] u, double[] v, double[] w, int count, double[] out) {
        addDifference(a, u, v, w, 0, count, out);
    }

    static void addDifference(double a, double[] u, double[] v, double[] w, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] += a * u[i] - v[i] * w[i];
        }
    }

    @Override
    public void addSlope(double[] radial, double[] x, double q, double b, double[] u, int count, double[] out) {
        addSlope(radial, x, q, b, u, 0, count, out);
    }

    static void addSlope(double[] radial, double[] x, double q, double b, double[] u, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] += radial[i] * (x[i] - q) - b * u[i];
        }
    }

    @Override
    public void combine(double[][] rows, double[][] functions, int count, double[][] out) {
        for (int i = 0; i < rows.length; i++) {
            combine(rows[i], functions, 0, count, out[i]);
        }
    }

    /** Takes four functions a pass, as the loop is bound by memory. */
    static void combine(double[] a, double[][] f, int from, int to, double[] out) {
        Arrays.fill(out, from, to, 0);
        int j = 0;
        for (; j + 4 <= a.length; j += 4) {
            addFour(a, f, j, from, to, out);
        }
        for (; j < a.length; j++) {
            addOffset(f[j], 0, a[j], from, to, out);
        }
    }

    private static void addFour(double[] a, double[][] f, int j, int from, int to, double[] out) {
        double a0 = a[j];
        double a1 = a[j + 1];
        double a2 = a[j + 2];
        double a3 = a[j + 3];
        double[] f0 = f[j];
        double[] f1 = f[j + 1];
        double[] f2 = f[j + 2];
        double[] f3 = f[j + 3];
        for (int i = from; i < to; i++) {
            out[i] = out[i] + a0 * f0[i] + a1 * f1[i] + a2 * f2[i] + a3 * f3[i];
        }
    }

    @Override
    public void addScaled(double a, double[] x, int offset, int count, double[] y) {
        if (offset == 0) {
            // The JIT compiler vectorises only where all arrays have the same index.
            addOffset(x, 0, a, 0, count, y);
        } else {
            addScaled(a, x, offset, 0, count, y);
        }
    }

    static void addScaled(double a, double[] x, int offset, int from, int to, double[] y) {
        for (int i = from; i < to; i++) {
            y[i] += a * x[offset + i];
        }
    }

    @Override
    public double dot(double[] x, int offset, double[] y, int count) {
        return dot(x, offset, y, 0, count);
    }

    /** Keeps four sums, so that each addition need not wait for the one before. */
    static double dot(double[] x, int offset, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            a += x[offset + i] * y[i];
            b += x[offset + i + 1] * y[i + 1];
            c += x[offset + i + 2] * y[i + 2];
            d += x[offset + i + 3] * y[i + 3];
        }
        for (; i < to; i++) {
            a += x[offset + i] * y[i];
        }
        return (a + b) + (c + d);
    }
}
