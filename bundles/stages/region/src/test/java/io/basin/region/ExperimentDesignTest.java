package io.basin.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Points;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A line a + b x, with a and b independent and of variance 1, so that c(x, y) = 1 + x y. The noise is 0.1. */
class ExperimentDesignTest {
    private static final Points PLACES = Points.byAxis(new double[] {-1, -0.9, 0, 0.9, 1});

    private final LearnedDynamics line = new LearnedDynamics(
            List.of(new LearnedComponent(
                    KernelExpansion.of(Polynomial.zero(1)),
                    new Uncertainty(
                            Vector.of(1), Matrix.of(0, 1, (i, k) -> 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0), 0),
                    1,
                    0.1,
                    100)),
            new WendlandKernel().profile(1, Map.of("k", "2")));

    @Test
    void measuresOneEndAndThenTheOtherRatherThanItsNeighbour() {
        Points weights = Points.byAxis(new double[] {1, 0, 0, 0, 2});
        assertArrayEquals(new int[] {4, 0}, new ExperimentDesign(line, PLACES, weights).choose(2));
    }

    @Test
    void measuresWhereItMatters() {
        Points weights = Points.byAxis(new double[] {0, 0, 1, 0, 0});
        assertArrayEquals(new int[] {2}, new ExperimentDesign(line, PLACES, weights).choose(1));
    }
}
