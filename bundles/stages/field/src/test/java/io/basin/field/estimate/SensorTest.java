package io.basin.field.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.space.State;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorTest {
    private static final int ROWS = 2000;
    private static final double[] NOISE =
            new Random(1).doubles(ROWS + 9, -0.01, 0.01).toArray();

    private static double swing(double row) {
        return Math.exp(-row / 800) * Math.sin(row / 30);
    }

    private static double noisy(int row) {
        return swing(row) + NOISE[row];
    }

    private static Matrix column(IntToDoubleFunction values) {
        return Matrix.of(ROWS, 1, (i, k) -> values.applyAsDouble(i));
    }

    private static Sensor sensor(Matrix x) {
        return LogScales.of(recording(x)).sensors().get(0);
    }

    private static Recording recording(Matrix x) {
        return Recording.of(
                List.of(new State("x", "")), List.of(Recording.Stretch.of(0, "", Vector.of(ROWS, i -> i), x)));
    }

    private static int[] readings(IntToDoubleFunction values) {
        Matrix x = column(values);
        Sensor sensor = sensor(x);
        return Indices.where(ROWS, row -> sensor.reads(x, 0, row));
    }

    @Test
    void everyRowOfANoisyACoarseOrAnExactSensorIsAReading() {
        assertEquals(ROWS, readings(SensorTest::noisy).length);
        assertEquals(ROWS, readings(row -> Math.rint(20 * swing(row))).length);
        assertEquals(ROWS, readings(row -> Math.rint(1e6 * Math.exp(-row / 50.0))).length);
        assertEquals(ROWS, readings(row -> Math.rint(20 * swing(row)) + (row % 97 == 0 ? 300 : 0)).length);
    }

    @Test
    void aRepeatedReadingCountsInItsFirstRow() {
        assertArrayEquals(Indices.where(ROWS, row -> row > 0 && row % 5 == 0), readings(row -> noisy(row - row % 5)));
    }

    /** A reading that happens to lie in line with its neighbours is lost. */
    @Test
    void onlyTheCornersOfInterpolatedRowsCount() {
        int[] found = readings(
                row -> noisy(row - row % 8) * (1 - row % 8 / 8.0) + noisy(row - row % 8 + 8) * (row % 8 / 8.0));
        assertTrue(
                found.length > 0.97 * ROWS / 8 && Arrays.stream(found).allMatch(row -> row % 8 == 0),
                Arrays.toString(found));
    }

    /** A swing of 20 steps dwells on one of them at each turn, where a mean of rows is no better than one row. */
    @Test
    void theRoundingErrorOfAMeanIsWithinWhatIsStatedOfIt() {
        int averaged = 8;
        Matrix x = column(row -> Math.rint(20 * swing(row)));
        Timeline timeline = Timeline.of(recording(x), List.of(sensor(x)), averaged, ROWS);
        for (int i = 0; i < timeline.size(); i++) {
            double truth = IntStream.range(i * averaged, (i + 1) * averaged)
                    .mapToDouble(row -> 20 * swing(row))
                    .average()
                    .orElseThrow();
            assertEquals(truth, timeline.readings().get(i, 0), 3 * timeline.rounding(i, 0));
        }
    }

    @Test
    void aClippedRowIsNoReading() {
        assertArrayEquals(Indices.where(ROWS, row -> noisy(row) < 0.5), readings(row -> Math.min(0.5, noisy(row))));
    }
}
