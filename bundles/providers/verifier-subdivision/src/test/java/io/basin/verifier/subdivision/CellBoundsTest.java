package io.basin.verifier.subdivision;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** On the cell [−1, 1]², with quadratics, for which the bounds must hold. */
class CellBoundsTest {
    @Property(seed = "1", tries = 500)
    void whatIsPassedIsNegativeAllThroughTheBand(@ForAll long seed) {
        Random random = new Random(seed);
        DoubleBinaryOperator v = quadratic(random);
        DoubleBinaryOperator rest = quadratic(random);
        double slope = 3 * random.nextGaussian();
        DoubleBinaryOperator g = (x, y) -> slope * v.applyAsDouble(x, y) + 0.3 * rest.applyAsDouble(x, y) - 1;
        double low = random.nextGaussian();
        double high = low + 2 * random.nextDouble();
        boolean passed = CellBounds.negativeBetween(nodes(g), nodes(v), low, high);
        for (int i = 0; i < 300; i++) {
            double x = random.nextDouble(-1, 1);
            double y = random.nextDouble(-1, 1);
            double value = v.applyAsDouble(x, y);
            assertTrue(CellBounds.lowest(nodes(v)) <= value && value <= CellBounds.highest(nodes(v)));
            assertFalse(passed && low <= value && value <= high && g.applyAsDouble(x, y) >= 0);
        }
    }

    @Test
    void aFailureJustBeyondALevelDoesNotCount() {
        double[] v = nodes((x, y) -> x + y);
        double[] above = nodes((x, y) -> x + y - 0.01);
        double[] below = nodes((x, y) -> -x - y - 0.01);
        assertTrue(CellBounds.negativeBetween(above, v, -9, 0));
        assertFalse(CellBounds.negativeBetween(above, v, -9, 0.02));
        assertTrue(CellBounds.negativeBetween(below, v, 0, 9));
        assertFalse(CellBounds.negativeBetween(below, v, -0.02, 9));
        assertFalse(CellBounds.negativeBetween(below, v, Double.NEGATIVE_INFINITY, 9));
    }

    @Test
    void aReadingThatIsNotANumberFails() {
        assertFalse(
                CellBounds.negativeBetween(nodes((x, y) -> x + y == 2 ? Double.NaN : -1), nodes((x, y) -> x), -9, 9));
    }

    private static DoubleBinaryOperator quadratic(Random random) {
        double[] c = random.doubles(5, -1, 1).toArray();
        return (x, y) -> c[0] * x + c[1] * y + 0.3 * (c[2] * x * x + c[3] * x * y + c[4] * y * y);
    }

    private static double[] nodes(DoubleBinaryOperator function) {
        return IntStream.range(0, 3)
                .boxed()
                .flatMapToDouble(j -> IntStream.range(0, 3).mapToDouble(i -> function.applyAsDouble(i - 1, j - 1)))
                .toArray();
    }
}
