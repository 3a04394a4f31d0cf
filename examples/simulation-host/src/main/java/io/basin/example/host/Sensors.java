package io.basin.example.host;

import io.basin.api.Column;
import io.basin.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The plant's noisy sensors, and the rows that they have logged and not yet handed over. */
final class Sensors {
    private static final List<String> COLUMNS = List.of("run", "time", "angle", "speed");
    private static final int RUNS = 30;
    private static final int SAMPLES = 60;
    private static final double NOISE = 0.002;

    /** How far from rest, in angle and in speed, a test run may start. */
    private static final double REACH = 1.5;

    private final Random random;
    private final List<double[]> rows = new ArrayList<>();
    private int run;
    private int steps;

    Sensors(Random random) {
        this.random = random;
    }

    /** Says that the state has jumped, so that the next row starts another run. */
    void newRun() {
        run++;
        steps = 0;
    }

    void read(Generator plant) {
        double[] state = plant.state();
        rows.add(new double[] {
            run, steps++ * Generator.STEP, random.nextGaussian(state[0], NOISE), random.nextGaussian(state[1], NOISE)
        });
    }

    void testRuns() {
        for (int test = 0; test < RUNS; test++) {
            newRun();
            Generator plant =
                    new Generator(Generator.REST + random.nextDouble(-REACH, REACH), random.nextDouble(-REACH, REACH));
            for (int i = 0; i < SAMPLES && plant.state()[0] < Math.PI; i++, plant.step()) {
                read(plant);
            }
        }
    }

    /** Returns the rows since the last call. */
    Table drain() {
        Table table = Table.of(
                "plant log",
                IntStream.range(0, COLUMNS.size())
                        .mapToObj(c -> Column.of(
                                COLUMNS.get(c),
                                rows.stream().mapToDouble(row -> row[c]).toArray()))
                        .toArray(Column[]::new));
        rows.clear();
        return table;
    }
}
