package io.basin.benchmark.evidence;

import java.util.Locale;
import java.util.Random;

/** A push on one component wherever one state is near a value, as a resonance or a detent gives. */
record Ridge(Base base, int state, double value, double width, int component, double push) implements Feature {
    static Ridge draw(Base base, Random random) {
        double[] place = base.place(random);
        int state = random.nextInt(place.length);
        double width = base.side() * Draws.logUniform(random, 0.002, 0.03);
        double size = Draws.logUniform(random, 0.5, 3) * States.norm(base.field(place));
        return new Ridge(
                base,
                state,
                place[state],
                Math.min(width, Math.abs(place[state]) / REACH),
                random.nextInt(place.length),
                random.nextBoolean() ? size : -size);
    }

    @Override
    public double[] at(double[] x) {
        double[] f = new double[x.length];
        f[component] = push * Feature.profile(x[state] - value, width);
        return f;
    }

    @Override
    public double[] near(Random random) {
        double[] x = States.times(random.nextDouble(), base.system().draw(random));
        x[state] = value + width * random.nextDouble(-2, 2);
        return x;
    }

    @Override
    public double step(double[] x, double speed) {
        return Feature.stepNear(Math.abs(x[state] - value), width, speed + Math.abs(push));
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "at x%d = %.2f, width %.3f, push %.2f on x%d",
                state + 1,
                value,
                width,
                push,
                component + 1);
    }
}
