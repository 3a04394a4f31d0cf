package io.basin.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.kernel.matern.MaternKernel;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTableTest {
    /** From a kernel that is nearly flat over the picture to one that is far shorter than it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 200})
    void matchesMaternsClosedFormToRounding(double reach) {
        ProfileTable table = ProfileTable.of(new MaternKernel().profile(2, Map.of("nu", "5/2")), reach);
        new Random(1).doubles(2000).map(share -> reach * share * share).forEach(r -> {
            double s = Math.sqrt(5) * r;
            // The table aims at 1e-14 of the values at 0, and errs by up to twice that between its probes.
            assertEquals((1 + s + s * s / 3) * Math.exp(-s), table.value(r), 2e-14);
            assertEquals(-5.0 / 3 * (1 + s) * Math.exp(-s), table.first(r), 5.0 / 3 * 2e-14);
        });
    }
}
