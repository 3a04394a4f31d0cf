package io.basin.accuracy;

import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Logs of a pendulum's angle, θ'' = −sin θ − c θ'. */
final class Logs {
    private Logs() {}

    static KnownSystem pendulum(double damping) {
        return new KnownSystem(x -> new double[] {x[1], -Math.sin(x[0]) - damping * x[1]}, KnownSystem.centred(2, 1.7));
    }

    /**
     * A sensor.
     *
     * @param step the time between its rows
     * @param noise the standard deviation of its error
     * @param correlation that of one row's error with the next's
     */
    record Sensor(double step, double noise, double correlation) {}

    /** Returns the columns run, time and angle, with a run from rest at each of these angles. */
    static Table releases(KnownSystem system, Sensor sensor, double duration, long seed, double... angles) {
        Random random = new Random(seed);
        double fresh = Math.sqrt(1 - sensor.correlation() * sensor.correlation());
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < angles.length; run++) {
            double[] x = {angles[run], 0};
            double error = random.nextGaussian();
            for (int i = 0; i * sensor.step() < duration; i++, x = system.flow(x, sensor.step())) {
                error = sensor.correlation() * error + fresh * random.nextGaussian();
                rows.add(new double[] {run, i * sensor.step(), x[0] + sensor.noise() * error});
            }
        }
        return KnownSystem.table(List.of("run", "time", "angle"), rows);
    }
}
