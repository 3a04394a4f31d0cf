package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.core.numerics.Sobol;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParameterProbesTest {
    private static final ParameterSet SET = new ParameterSet(
            List.of("a", "b", "c"),
            Vector.of(2, -1, 0.5),
            List.of(false, false, true),
            Matrix.ofRows(new double[] {0.2, 0, 0}, new double[] {0.15, 0.05, 0}, new double[] {-0.04, 0.02, 0.03}),
            2.8);

    private static double bound(ToDoubleFunction<Vector> quantity) {
        ParameterProbes probes = ParameterProbes.of(SET);
        return probes.bound(probe -> quantity.applyAsDouble(probes.parameters().get(probe)));
    }

    /** The variance of 3 a − 2 b is (0.6 − 0.3)² + 0.1². */
    @Test
    void isExactForALinearQuantity() {
        assertEquals(2.8 * Math.sqrt(0.1), bound(p -> 3 * p.get(0) - 2 * p.get(1)), 1e-12);
    }

    static List<ToDoubleFunction<Vector>> curved() {
        return List.of(
                p -> p.get(1) / p.get(0),
                p -> p.get(0) * p.get(1) * p.get(2),
                p -> (p.get(0) - 2) * (p.get(2) - 0.5),
                p -> Math.min(p.get(2), 0.39),
                p -> Math.sin(2 * p.get(0)) + p.get(2));
    }

    @ParameterizedTest
    @MethodSource("curved")
    void coversWhatSamplingFinds(ToDoubleFunction<Vector> quantity) {
        double middle = quantity.applyAsDouble(SET.values());
        double sampled = Sobol.directions(3, 5000).stream()
                .mapToDouble(z -> Math.abs(quantity.applyAsDouble(SET.at(Vector.of(z))) - middle))
                .max()
                .orElseThrow();

        assertTrue(sampled <= bound(quantity) && bound(quantity) < 3 * sampled, sampled + " and " + bound(quantity));
    }

    @Test
    void theSetIsTheImageOfTheUnitBall() {
        Sobol.directions(3, 50).stream().forEach(z -> {
            assertTrue(SET.contains(SET.at(Vector.of(3, k -> 0.999 * z[k]))));
            assertFalse(SET.contains(SET.at(Vector.of(3, k -> 1.001 * z[k]))));
        });
        assertFalse(SET.contains(Vector.of(2, -1, -0.5)));
    }
}
