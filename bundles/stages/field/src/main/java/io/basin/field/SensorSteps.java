package io.basin.field;

import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Scaling;
import io.basin.field.sample.RowIndex;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least difference between two logged values of each state, below which a sensor tells nothing. */
final class SensorSteps {
    /** A step is looked for among this many rows. */
    private static final int ROWS = 20_000;

    private SensorSteps() {}

    /** Returns the steps in scaled states, with 0 for a state that is not logged. */
    static Vector of(Recording recording, Scaling scaling) {
        double[] steps = new double[scaling.scale().size()];
        RowIndex index = new RowIndex(recording);
        int[] rows = Indices.spread(index.size(), ROWS);
        for (int c = 0; c < recording.columns().size(); c++) {
            int column = c;
            double[] values = Arrays.stream(rows)
                    .mapToDouble(row -> index.stretch(row).states().get(index.offset(row), column))
                    .sorted()
                    .toArray();
            int state = recording.states().indexOf(recording.columns().get(c));
            steps[state] = IntStream.range(1, values.length)
                            .mapToDouble(i -> values[i] - values[i - 1])
                            .filter(gap -> gap > 0)
                            .min()
                            .orElse(0)
                    / scaling.scale().get(state);
        }
        return Vector.of(steps);
    }
}
