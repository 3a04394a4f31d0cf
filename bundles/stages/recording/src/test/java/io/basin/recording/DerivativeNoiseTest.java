package io.basin.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.space.State;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativeNoiseTest {
    private static final int ROWS = 500;

    /** An oscillator that is logged 2.2 times in a period has derivatives that are exact, however rough. */
    @Test
    void aFastModeIsNoNoise() {
        double interval = 2.85;
        Matrix x = Matrix.of(ROWS, 2, (i, k) -> Math.sin(i * interval + k * Math.PI / 2));
        Matrix rates = Matrix.of(ROWS, 2, (i, k) -> Math.cos(i * interval + k * Math.PI / 2));
        Recording.Stretch run = Recording.Stretch.of(0, "", Vector.of(ROWS, i -> i * interval), x);
        assertFalse(DerivativeNoise.exceedsThatOfTheRows(
                Recording.of(List.of(new State("x", ""), new State("v", "")), List.of(run.with(x, rates)))));
    }

    /** Noise σ on rows that are h apart puts σ / (√2 h) into a central difference: 0.0071 for σ = 0.001 and h = 0.1. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 0.001, 0.05, true",
        "0.1, 0.001, 0.01, false",
        "0.1, 0, 0.001, true",
        "0.1, 0, 0, false",
        "1.5, 0, 0.05, false"
    })
    void theRowsArePreferredOnlyIfTheyAreClearlyMorePrecise(
            double interval, double ofStates, double ofDerivatives, boolean preferred) {
        Random random = new Random(1);
        Matrix x = Matrix.of(ROWS, 1, (i, k) -> Math.sin(i * interval) + ofStates * random.nextGaussian());
        Matrix rates = Matrix.of(ROWS, 1, (i, k) -> Math.cos(i * interval) + ofDerivatives * random.nextGaussian());
        Recording.Stretch run = Recording.Stretch.of(0, "", Vector.of(ROWS, i -> i * interval), x);
        assertEquals(
                preferred,
                DerivativeNoise.exceedsThatOfTheRows(
                        Recording.of(List.of(new State("x", "")), List.of(run.with(x, rates)))));
    }
}
