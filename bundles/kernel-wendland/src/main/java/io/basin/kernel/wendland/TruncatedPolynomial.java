package io.basin.kernel.wendland;

import java.util.Arrays;

/** The function (1 − r)₊^m q(r), kept in this form because the expanded one cancels badly near r = 1. */
final class TruncatedPolynomial {
    private final int power;
    private final double[] q;

    /** Takes m ≥ 1, and q's coefficients from the constant upwards. */
    TruncatedPolynomial(int power, double[] q) {
        this.power = power;
        this.q = q;
    }

    double at(double r) {
        if (r >= 1) {
            return 0;
        }
        double sum = 0;
        for (int j = q.length - 1; j >= 0; j--) {
            sum = sum * r + q[j];
        }
        return sum * Math.pow(1 - r, power);
    }

    /** As {@link #at} for a block, in passes short enough for the JIT compiler to vectorise. */
    void fill(double[] r, int count, double[] out) {
        int next = q.length - 1;
        Arrays.fill(out, 0, count, q[next--]);
        for (; next >= 1; next -= 2) {
            hornerTwice(q[next], q[next - 1], r, count, out);
        }
        if (next == 0) {
            hornerOnce(q[0], r, count, out);
        }
        int left = power - 1;
        for (; left >= 4; left -= 4) {
            timesFourthPower(r, count, out);
        }
        for (; left > 0; left--) {
            timesFirstPower(r, count, out);
        }
        truncate(r, count, out);
    }

    private static void hornerTwice(double a, double b, double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = (out[i] * r[i] + a) * r[i] + b;
        }
    }

    private static void hornerOnce(double a, double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = out[i] * r[i] + a;
        }
    }

    private static void timesFourthPower(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            double square = (1 - r[i]) * (1 - r[i]);
            out[i] *= square * square;
        }
    }

    private static void timesFirstPower(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] *= 1 - r[i];
        }
    }

    /** Applies the last factor. Far beyond the support the product so far may have overflowed, so it is not used. */
    private static void truncate(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = r[i] >= 1 ? 0 : out[i] * (1 - r[i]);
        }
    }
}
