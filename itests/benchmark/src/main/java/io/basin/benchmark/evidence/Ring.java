package io.basin.benchmark.evidence;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Negative damping in a band around rest: gain x exp(−(‖x‖ − radius)² / width²). With radius 0 it makes rest repel, and
 * a small limit cycle surrounds it.
 */
record Ring(int dimension, double radius, double width, double gain) implements Feature {
    private static final int DIRECTIONS = 64;

    /** Draws a thin band, with a gain of about what stops the flow where it crosses fastest. */
    static Ring band(Base base, Random random) {
        double radius = States.norm(base.place(random));
        double inward = Stream.generate(() -> States.times(radius, Draws.direction(random, base.dimension())))
                .limit(DIRECTIONS)
                .mapToDouble(x -> Math.abs(States.dot(x, base.field(x))) / (radius * radius))
                .max()
                .orElseThrow();
        return new Ring(
                base.dimension(),
                radius,
                Math.min(base.side() * Draws.logUniform(random, 0.002, 0.02), radius / REACH),
                Draws.logUniform(random, 0.7, 2.5) * inward);
    }

    static Ring cycle(Base base, Random random) {
        return new Ring(
                base.dimension(),
                0,
                base.side() * Draws.logUniform(random, 0.01, 0.1),
                Draws.logUniform(random, 1.5, 6) * base.decay());
    }

    @Override
    public double[] at(double[] x) {
        return States.times(gain * Feature.profile(States.norm(x) - radius, width), x);
    }

    @Override
    public double[] near(Random random) {
        return States.times(radius + width * random.nextDouble(-2, 2), Draws.direction(random, dimension));
    }

    @Override
    public double step(double[] x, double speed) {
        return Feature.stepNear(Math.abs(States.norm(x) - radius), width, speed + gain * (radius + width));
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "radius %.2f, width %.3f, gain %.2f", radius, width, gain);
    }
}
