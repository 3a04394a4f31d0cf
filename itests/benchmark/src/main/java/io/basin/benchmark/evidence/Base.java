package io.basin.benchmark.evidence;

import io.basin.fixtures.KnownSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A system without a feature. It rests at the origin, and its states and its rates are all of order one.
 *
 * @param decay the rate at which its slowest mode dies out at rest
 */
record Base(String name, KnownSystem system, double decay) {
    static final Base LINE = new Base("line", KnownSystem.LINE, 1);

    static final Base NODE =
            new Base("node", new KnownSystem(x -> new double[] {-x[0], -1.5 * x[1]}, KnownSystem.centred(2, 2)), 1);

    static final Base THREE_STATES = new Base(
            "three-states",
            new KnownSystem(
                    x -> new double[] {x[1], -x[0] - x[1] + 0.3 * x[0] * x[2], -x[2] + 0.3 * x[0] * x[1]},
                    KnownSystem.centred(1, 1, 1)),
            0.5);

    /** Those with two states that spiral to rest. */
    static final List<Base> OSCILLATORS = List.of(
            new Base("van-der-pol", KnownSystem.VAN_DER_POL, 0.5),
            new Base("two-machine", KnownSystem.TWO_MACHINE, 0.25),
            new Base("double-well", KnownSystem.DOUBLE_WELL, 0.5),
            rotor(1),
            rotor(0.2),
            pendulum(0.15),
            pendulum(0.5));

    static Base pendulum(double decay) {
        return new Base(
                "pendulum",
                new KnownSystem(
                        x -> new double[] {x[1], -Math.sin(x[0]) - 2 * decay * x[1]}, KnownSystem.centred(1.5, 1.5)),
                decay);
    }

    /** r' = −decay r (1 − r²), θ' = 1. The basin is the open unit disc. */
    static Base rotor(double decay) {
        return new Base(
                "rotor",
                new KnownSystem(
                        x -> {
                            double g = decay * (x[0] * x[0] + x[1] * x[1] - 1);
                            return new double[] {g * x[0] - x[1], g * x[1] + x[0]};
                        },
                        KnownSystem.centred(1.2, 1.2)),
                decay);
    }

    int dimension() {
        return system.box().dimension();
    }

    double[] field(double[] x) {
        return system.field().apply(x);
    }

    /** Returns the geometric mean of the box's sides. */
    double side() {
        return Math.pow(system.box().volume(), 1.0 / dimension());
    }

    /** Returns the root mean square of the field's components over the box. */
    double typicalRate() {
        Random random = new Random(1);
        return Math.sqrt(Stream.generate(() -> field(system.draw(random)))
                .limit(1000)
                .flatMapToDouble(Arrays::stream)
                .map(f -> f * f)
                .average()
                .orElseThrow());
    }

    /** Says whether a state comes to rest without leaving the box. */
    boolean attracts(double[] x) {
        return Flow.of(this).comesToRest(x);
    }

    /** Returns a state of the basin, drawn towards rest, where the flow is slow and a weak feature can turn it. */
    double[] place(Random random) {
        return Stream.generate(() -> States.times(random.nextDouble(0.1, 1), system.draw(random)))
                .filter(this::attracts)
                .findFirst()
                .orElseThrow();
    }
}
