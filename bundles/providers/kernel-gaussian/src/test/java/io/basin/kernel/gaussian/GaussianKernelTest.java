package io.basin.kernel.gaussian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.contract.KernelContract;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class GaussianKernelTest extends KernelContract {
    @Override
    protected Kernel kernel() {
        return new GaussianKernel();
    }

    /** One ulp for Math.exp, and the rounding of r², which the exponential magnifies by r²/2. */
    @ParameterizedTest
    @CsvFileSource(resources = "/gaussian.csv")
    void matchesHighPrecisionValues(double r, double value, double first, double second) {
        RadialProfile psi = kernel().profile(2, Map.of());
        assertArrayEquals(
                new double[] {value, first, second},
                new double[] {psi.value(r), psi.first(r), psi.second(r)},
                (1 + r * r / 2) * Math.ulp(value));
    }
}
