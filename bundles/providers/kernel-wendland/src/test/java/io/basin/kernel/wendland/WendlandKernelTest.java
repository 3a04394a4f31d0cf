package io.basin.kernel.wendland;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.contract.KernelContract;
import io.basin.fixtures.ReferenceValues;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WendlandKernelTest extends KernelContract {
    private final Kernel kernel = new WendlandKernel();

    @Override
    protected Kernel kernel() {
        return kernel;
    }

    @Test
    void matchesHighPrecisionValuesOneByOneAndInBlocks() {
        Matrix reference = ReferenceValues.matrix("wendland");
        assertEquals(45, reference.rows());
        for (int i = 0; i < reference.rows(); i++) {
            RadialProfile psi = profile((int) reference.get(i, 0), (int) reference.get(i, 1));
            double[] r = {reference.get(i, 2)};
            double[] scalar = {psi.value(r[0]), psi.first(r[0]), psi.second(r[0])};
            double[][] block = new double[3][1];
            psi.values(r, 1, block[0]);
            psi.firsts(r, 1, block[1]);
            psi.seconds(r, 1, block[2]);
            for (int order = 0; order < 3; order++) {
                double expected = reference.get(i, 3 + order);
                assertEquals(expected, scalar[order], 1e-13 * Math.abs(expected), "row " + i);
                assertEquals(expected, block[order][0], 1e-13 * Math.abs(expected), "row " + i);
            }
        }
    }

    @Property(seed = "1", tries = 100)
    void isOneAtTheCentreAndZeroBeyondItsSupport(
            @ForAll @IntRange(min = 1, max = 9) int dimension, @ForAll @IntRange(min = 1, max = 50) int k) {
        RadialProfile psi = profile(dimension, k);
        double[] out = new double[5];
        psi.values(new double[] {0, 1, 1.5, 1e200, Double.POSITIVE_INFINITY}, 5, out);
        assertArrayEquals(new double[] {1, 0, 0, 0, 0}, out);
        assertTrue(Double.isFinite(psi.second(0)));
        assertTrue(psi.maxDimension() >= dimension);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "2.5", "51", "seven", ""})
    void refusesABadIndex(String k) {
        String message = assertThrows(InvalidInputException.class, () -> kernel.profile(2, Map.of("k", k)))
                .getMessage();
        assertTrue(message.contains("from 1 to 50"), message);
    }

    private RadialProfile profile(int dimension, int k) {
        return kernel.profile(dimension, Map.of("k", Integer.toString(k)));
    }
}
