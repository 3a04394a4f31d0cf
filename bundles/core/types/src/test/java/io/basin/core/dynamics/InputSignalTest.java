package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Vector;
import org.junit.jupiter.api.Test;

class InputSignalTest {
    private static final double[] TIMES = Vector.of(12, i -> i).toArray();

    @Test
    void aSmoothInputThatIsQuadraticIsFollowedExactly() {
        double[] squares = Vector.of(12, i -> i * i).toArray();
        assertArrayEquals(new double[] {16, 25, 36}, new InputSignal(false, 0.5).over(TIMES, squares, 4.5, 6.5), 1e-12);
    }

    /** Simpson's rule gives a quadratic's mean. The step acts from time 5.25, which leaves it 0.75 of the time. */
    @Test
    void aHeldInputKeepsItsMeanOverAStepThatSpansItsJump() {
        double[] course = new InputSignal(true, 0.25)
                .over(TIMES, Vector.of(12, i -> i < 5 ? 0 : 1).toArray(), 5, 6);
        assertEquals(0.75, (course[0] + 4 * course[1] + course[2]) / 6, 1e-12);
    }
}
