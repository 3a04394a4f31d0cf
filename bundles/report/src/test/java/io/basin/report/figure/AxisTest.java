package io.basin.report.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @Test
    void ticksAreRoundNumbersWithinTheAxis() {
        assertEquals(
                "[-0.2, 0.0, 0.2, 0.4, 0.6]", new Axis("", -0.31, 0.7).ticks(5).toString());
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "7, 7", "NaN, NaN", "-1.7e308, 1.7e308", "4.9e-324, 4.9e-324", "1e15, 1.000000000000001e15"})
    void anyValuesGiveAnAxisWithAFewTicks(double a, double b) {
        int ticks = Axis.around("", new double[] {a, b}).ticks(5).size();
        assertTrue(ticks >= 2 && ticks <= 10, ticks + " ticks");
    }
}
