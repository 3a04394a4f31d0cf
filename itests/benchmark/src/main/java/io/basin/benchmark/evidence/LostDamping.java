package io.basin.benchmark.evidence;

import java.util.Locale;
import java.util.Random;

/**
 * A loss of damping on the last state of an oscillator, everywhere.
 *
 * @param loss the share of the damping at rest that is lost; above 1, rest repels
 */
record LostDamping(Base base, double loss) implements Feature {
    /** A loss near 1 is not drawn: the flow would be too slow for an audit to tell where it ends. */
    static LostDamping draw(Base base, Random random) {
        return new LostDamping(
                base, random.nextInt(4) == 0 ? random.nextDouble(0.3, 0.7) : Draws.logUniform(random, 1.2, 3));
    }

    @Override
    public double[] at(double[] x) {
        double[] f = new double[x.length];
        f[x.length - 1] = 2 * base.decay() * loss * x[x.length - 1];
        return f;
    }

    @Override
    public double[] near(Random random) {
        return base.system().draw(random);
    }

    @Override
    public double step(double[] x, double speed) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "decay %.3f to %.3f", base.decay(), base.decay() * (1 - loss));
    }
}
