package io.basin.kernel.matern;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.contract.KernelContract;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaternKernelTest extends KernelContract {
    @Override
    protected Kernel kernel() {
        return new MaternKernel();
    }

    /** One ulp near 0. Further out the exponential magnifies the two roundings in s = √(2ν) r ≤ 3r by up to s. */
    @ParameterizedTest
    @CsvFileSource(resources = "/matern.csv")
    void matchesHighPrecisionValues(String nu, double r, double value, double first, double second) {
        RadialProfile psi = profile(nu);
        double ulps = 1 + 2 * 3 * r;
        assertEquals(value, psi.value(r), ulps * Math.ulp(value), "ψ");
        assertEquals(first, psi.first(r), ulps * Math.ulp(first), "ψ₁");
        assertEquals(second, psi.second(r), ulps * Math.ulp(second), "ψ₂");
    }

    @ParameterizedTest
    @CsvSource({"5/2, 4", "2.5, 4", "7/2, 6", "3.50, 6", "9/2, 8", "4.5, 8"})
    void readsFractionsAndDecimals(String nu, int smoothness) {
        assertEquals(smoothness, profile(nu).smoothness());
    }

    @ParameterizedTest
    @CsvSource({"2, 5/2", "4, 5/2", "5, 7/2", "6, 7/2", "7, 9/2", "14, 9/2"})
    void offersTheRoughestOrderThatIsSmoothEnough(int smoothness, String nu) {
        assertEquals(Map.of("nu", nu), kernel().defaults(2, smoothness));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3/2", "11/2", "3", "2.55", "-2.5", "5/20", "NaN", ""})
    void refusesOtherOrders(String nu) {
        String message =
                assertThrows(InvalidInputException.class, () -> profile(nu)).getMessage();
        assertTrue(message.contains("\"" + nu + "\". Give 5/2, 7/2 or 9/2"), message);
    }

    private RadialProfile profile(String nu) {
        return kernel().profile(2, Map.of("nu", nu));
    }
}
