package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.space.Scaling;
import io.basin.expression.Equations;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static final String TEXT = """
        k = 2
        der(a) = -k * a + (b + c) * d
        der(b) = sin(a - c) / 3 - b
        der(c) = (a + d) / (1 + b^2) - c
        der(d) = -d
        """;

    @Test
    void productsAreMultipliedOutAndFunctionsAreNot() {
        assertEquals(
                List.of(
                        List.of(List.of(0), List.of(1, 3), List.of(2, 3)),
                        List.of(List.of(0, 2), List.of(1)),
                        List.of(List.of(0, 1), List.of(1, 3), List.of(2)),
                        List.of(List.of(3))),
                Structure.of(Equations.parse(TEXT, "test", Map.of())).terms());
    }

    @Test
    void statesThatDriveEachOtherAreOneSubsystem() {
        String text = "der(x) = y\nder(u) = v\nder(y) = -x - y + 0.1 * u\nder(v) = -u - v\n";
        Box box = new Box(Vector.of(4, k -> -1), Vector.of(4, k -> 1));
        assertEquals(
                new Subsystems(List.of(List.of(0, 2), List.of(1, 3)), List.of(List.of(1), List.of())),
                Subsystems.of(
                        new EquationDynamics(Equations.parse(text, "test", Map.of()), Scaling.identity(4)),
                        box,
                        new double[4],
                        10));
    }
}
