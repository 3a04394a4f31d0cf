package io.basin.core.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FlowTest {
    @Test
    void advancesEachTrajectoryByItsOwnTime() {
        Flow rotation = new Flow(
                x -> new double[][] {
                    x[1].clone(), Arrays.stream(x[0]).map(q -> -q).toArray()
                },
                new Box(Vector.of(-1, -1), Vector.of(1, 1)),
                1);
        double[][] ends =
                rotation.advance(new double[][] {{1, 1, 1}, {0, 0, 0}}, new double[] {0.1, 2, 1000}, 24, Work.serial());
        // The integrator's tolerance is 2e-4 of the way travelled.
        assertArrayEquals(new double[] {Math.cos(0.1), Math.cos(2), Double.NaN}, ends[0], 4e-4);
        assertArrayEquals(new double[] {-Math.sin(0.1), -Math.sin(2), Double.NaN}, ends[1], 4e-4);
    }
}
