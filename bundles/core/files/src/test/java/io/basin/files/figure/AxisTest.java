package io.basin.files.figure;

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

    @Test
    void aShortAxisFarFromZeroIsShownLessARoundNumber() {
        assertEquals(new Axis("p − 1000000000", -25, 30), new Axis("p", 1e9 - 25, 1e9 + 30).shown());
        assertEquals(new Axis("p + 50000", 1, 3), new Axis("p", -49_999, -49_997).shown());
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "7, 7", "NaN, NaN", "-1.7e308, 1.7e308", "4.9e-324, 4.9e-324", "1e15, 1.000000000000001e15"})
    void anyValuesGiveAnAxisWithAFewTicks(double a, double b) {
        int ticks = Axis.around("", new double[] {a, b}).ticks(5).size();
        assertTrue(ticks >= 2 && ticks <= 10, ticks + " ticks");
    }
}
