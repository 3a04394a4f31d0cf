package io.basin.kernel.wendland;

import io.basin.api.spi.Formula;
import io.basin.blocks.BlockLoops;

/** The function (1 − r)₊^m q(r), kept in this form because the expanded one cancels badly near r = 1. */
final class TruncatedPolynomial {
    private static final BlockLoops LOOPS = BlockLoops.fastest();

    private final int power;
    private final double[] q;

    /** Takes m ≥ 1, and q's coefficients from the constant upwards. */
    TruncatedPolynomial(int power, double[] q) {
        this.power = power;
        this.q = q;
    }

    /** Returns the function for r below 1. */
    Formula formula() {
        return Formula.distance()
                .polynomial(1, -1)
                .power(power)
                .times(Formula.distance().polynomial(q));
    }

    double at(double r) {
        if (r >= 1) {
            return 0;
        }
        double sum = 0;
        for (int j = q.length - 1; j >= 0; j--) {
            sum = sum * r + q[j];
        }
        double factor = 1 - r;
        for (int bits = power; bits > 0; bits >>= 1, factor *= factor) {
            sum *= bits % 2 == 1 ? factor : 1;
        }
        return sum;
    }

    /** As {@link #at} for a block. */
    void fill(double[] r, int count, double[] out) {
        LOOPS.truncatedPolynomial(q, power, r, count, out);
    }
}
