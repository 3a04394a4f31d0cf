package io.basin.field.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.numerics.Loops;
import io.basin.core.space.Scaling;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NarrowFeaturesTest {
    private static EquationDynamics of(String text, Box domain) {
        return Operating.AUTONOMOUS.equations(
                new FieldModel.Formulas("a.eq", text, Map.of()), Vector.of(), Scaling.of(domain));
    }

    private static Box cube(int d, double half) {
        return new Box(Vector.of(d, k -> -half), Vector.of(d, k -> half));
    }

    @Test
    void findsANeedleAmongFiveStates() {
        Box box = cube(5, 0.5);
        Dynamics field = of("""
                r = (a - 0.31)^2 + (b + 0.17)^2 + (c - 0.05)^2 + (d - 0.4)^2 + (e + 0.23)^2
                der(a) = -sin(a) + b*c + exp(-r/1e-10)
                der(b) = -b - a^3
                der(c) = -c + d*e
                der(d) = -tanh(d)
                der(e) = -e
                """, box);
        Matrix states = NarrowFeatures.of(field, box, Work.serial()).states();
        double[] needle = {0.31, -0.17, 0.05, 0.4, -0.23};
        assertTrue(IntStream.range(0, states.rows())
                .anyMatch(i -> Loops.norm(
                                Vector.of(5, k -> states.get(i, k) - needle[k]).toArray())
                        < 1e-5));
    }

    @Test
    void aLinearFieldHasNoNarrowFeature() {
        NarrowFeatures found =
                NarrowFeatures.of(of("der(x) = y\nder(y) = -x - y", cube(2, 0.5)), cube(2, 0.5), Work.serial());
        assertEquals(0, found.states().rows());
        assertTrue(found.resolved());
    }
}
