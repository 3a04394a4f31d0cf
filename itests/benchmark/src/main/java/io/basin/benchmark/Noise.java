package io.basin.benchmark;

import io.basin.api.Box;
import io.basin.api.Column;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Kinds of measurement noise, each of about the same size. */
enum Noise {
    GAUSSIAN,
    /** Nine times as large on the last component as on the others. */
    BY_COMPONENT,
    /** Growing ninefold across the box. */
    BY_PLACE,
    /** Student's, with three degrees of freedom. */
    HEAVY_TAILS,
    /** Gaussian, with one value in fifty 20 times as large. */
    OUTLIERS;

    double draw(double[] state, int component, Box box, Random random) {
        double z = random.nextGaussian();
        return switch (this) {
            case GAUSSIAN -> z;
            case BY_COMPONENT -> z * (component == state.length - 1 ? 1.35 : 0.15);
            case BY_PLACE -> z * Math.pow(9, (state[0] - box.lower().get(0)) / box.width(0)) / 4;
            case HEAVY_TAILS ->
                z
                        / Math.sqrt(DoubleStream.generate(random::nextGaussian)
                                .limit(3)
                                .map(g -> g * g)
                                .sum());
            case OUTLIERS -> z * (random.nextInt(50) == 0 ? 20 : 1);
        };
    }

    /** Adds noise to the last columns of exact data, one for each state. The states start at column {@code first}. */
    Table addTo(Table exact, int first, Box box, double size, Random random) {
        int d = box.dimension();
        int columns = exact.columns().size();
        Matrix values =
                Matrix.ofColumns(exact.columns().stream().map(Column::values).toList());
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < values.rows(); i++) {
            double[] row = values.row(i).toArray();
            double[] state = Arrays.copyOfRange(row, first, first + d);
            for (int k = 0; k < d; k++) {
                row[columns - d + k] += size * draw(state, k, box, random);
            }
            rows.add(row);
        }
        return KnownSystem.table(exact.columns().stream().map(Column::name).toList(), rows);
    }
}
