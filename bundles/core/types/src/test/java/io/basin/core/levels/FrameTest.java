package io.basin.core.levels;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import org.junit.jupiter.api.Test;

class FrameTest {
    /** x y has the diagonals of a square for its axes. A constant, a slope and a cubic term must not turn them. */
    @Test
    void thePrincipalAxesAreThoseOfTheQuadraticPart() {
        Points axes = Frame.of(new Box(Vector.of(0, 0), Vector.of(1, 1)))
                .principalAxes(
                        offsets -> offsets.stream()
                                .mapToDouble(x -> x[0] * x[1] + 5 + 3 * x[0] + 7 * Math.pow(x[1], 3))
                                .toArray(),
                        Math.sqrt(2) / 100);

        assertEquals(1e-4, axes.get(0, 0) * axes.get(0, 1), 1e-12);
        assertEquals(-1e-4, axes.get(1, 0) * axes.get(1, 1), 1e-12);
    }
}
