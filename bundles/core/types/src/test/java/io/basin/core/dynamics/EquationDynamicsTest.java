package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.space.Scaling;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EquationDynamicsTest {
    private static EquationDynamics of(String text, Box domain) {
        return Operating.AUTONOMOUS.equations(
                new FieldModel.Formulas("a.eq", text, Map.of()), Vector.of(), Scaling.of(domain));
    }

    private static Box cube(int d, double half) {
        return new Box(Vector.of(d, k -> -half), Vector.of(d, k -> half));
    }

    @Test
    void valuesAndSlopesAreThoseOfTheScaledStates() {
        // x = 1 + 2ξ and y = 10η, so that ξ' = x y / 2 and η' = −x / 10.
        Dynamics field = of("der(x) = x*y\nder(y) = -x", new Box(Vector.of(0, -5), Vector.of(2, 5)));
        assertArrayEquals(new double[] {1.5, -0.15}, field.at(new double[] {0.25, 0.2}), 1e-15);
        assertArrayEquals(new double[] {2, 7.5}, field.jacobian(new double[] {0.25, 0.2})[0], 1e-15);
        assertArrayEquals(new double[] {-0.2, 0}, field.jacobian(new double[] {0.25, 0.2})[1], 1e-15);
    }

    @Test
    void aCellBoundsWhatItsNodesCannotSee() {
        // The nodes at 0, 0.25 and 0.5 all read 0, and the bump between them is 1 high.
        Variation bump = of("der(x) = exp(-((x - 0.1)/0.001)^2)", cube(1, 0.5))
                .variation(new double[] {0}, new double[] {0.5})
                .orElseThrow();
        assertEquals(1, bump.hidden(0), 1e-12);
        // x² leaves its chord over a length of 0.25 by 1/64.
        double parabola = of("der(x) = x^2", cube(1, 0.5))
                .variation(new double[] {0}, new double[] {0.5})
                .orElseThrow()
                .hidden(0);
        assertTrue(parabola >= 1.0 / 64 && parabola < 0.07, "bound " + parabola);
    }
}
