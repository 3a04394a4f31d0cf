package io.basin.benchmark.evidence;

import io.basin.api.Vector;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** The feature (push − pull (x − centre)) exp(−‖x − centre‖² / width²): a bump or, with a pull, a pocket. */
final class Spot implements Feature {
    private final double[] centre;
    private final double width;
    private final double[] push;
    private final double pull;

    Spot(Vector centre, double width, Vector push, double pull) {
        this.centre = centre.toArray();
        this.width = width;
        this.push = push.toArray();
        this.pull = pull;
    }

    /** Draws a push in any direction, of one to four times the speed of the flow there. */
    static Spot bump(Base base, Random random) {
        double[] centre = base.place(random);
        double size = Draws.logUniform(random, 1, 4) * States.norm(base.field(centre));
        return new Spot(
                Vector.of(centre),
                width(base, centre, random),
                Vector.of(States.times(size, Draws.direction(random, centre.length))),
                0);
    }

    /** Draws a sink: the push cancels the flow at the centre, and the pull holds what comes near. */
    static Spot pocket(Base base, Random random) {
        double[] centre = base.place(random);
        double[] flow = base.field(centre);
        double width = width(base, centre, random);
        return new Spot(
                Vector.of(centre),
                width,
                Vector.of(States.times(-1, flow)),
                Draws.logUniform(random, 0.5, 3) * States.norm(flow) / width);
    }

    /** The feature does not reach rest, which so stays where it is. */
    private static double width(Base base, double[] centre, Random random) {
        return Math.min(base.side() * Draws.logUniform(random, 0.003, 0.06), States.norm(centre) / REACH);
    }

    @Override
    public double[] at(double[] x) {
        double[] offset = States.plus(x, -1, centre);
        return States.times(Feature.profile(States.norm(offset), width), States.plus(push, -pull, offset));
    }

    @Override
    public double[] near(Random random) {
        return Draws.around(random, centre, 2 * width);
    }

    @Override
    public double step(double[] x, double speed) {
        return Feature.stepNear(States.distance(x, centre), width, speed + States.norm(push) + pull * width);
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "at (%s), width %.3f, push %.2f",
                Vector.of(centre).stream()
                        .mapToObj(c -> String.format(Locale.ROOT, "%.2f", c))
                        .collect(Collectors.joining(", ")),
                width,
                States.norm(push));
    }
}
