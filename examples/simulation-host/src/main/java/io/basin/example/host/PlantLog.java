package io.basin.example.host;

import io.basin.api.Column;
import io.basin.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Test runs of the plant, as its noisy sensors record them. */
final class PlantLog {
    private static final int RUNS = 60;
    private static final int SAMPLES = 60;
    private static final double NOISE = 0.002;

    /** How far from rest, in angle and in speed, a run may start. */
    private static final double REACH = 1.5;

    private PlantLog() {}

    static Table record(Random random) {
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            Generator plant =
                    new Generator(Generator.REST + random.nextDouble(-REACH, REACH), random.nextDouble(-REACH, REACH));
            for (int i = 0; i < SAMPLES && plant.state()[0] < Math.PI; i++, plant.step()) {
                double[] state = plant.state();
                rows.add(new double[] {
                    run, i * Generator.STEP, random.nextGaussian(state[0], NOISE), random.nextGaussian(state[1], NOISE)
                });
            }
        }
        return Table.of(
                "plant log",
                column("run", rows, 0),
                column("time", rows, 1),
                column("angle", rows, 2),
                column("speed", rows, 3));
    }

    private static Column column(String name, List<double[]> rows, int index) {
        return Column.of(name, rows.stream().mapToDouble(row -> row[index]).toArray());
    }
}
