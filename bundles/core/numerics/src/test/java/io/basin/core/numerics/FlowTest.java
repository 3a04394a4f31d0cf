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
                x -> Points.byAxis(
                        x.axis(1).clone(), Arrays.stream(x.axis(0)).map(q -> -q).toArray()),
                new Box(Vector.of(-1, -1), Vector.of(1, 1)),
                1);
        Points ends = rotation.advance(
                Points.byAxis(new double[] {1, 1, 1}, new double[] {0, 0, 0}),
                new double[] {0.1, 2, 1000},
                24,
                Work.serial());
        // The integrator's tolerance is 2e-4 of the way travelled.
        assertArrayEquals(new double[] {Math.cos(0.1), Math.cos(2), Double.NaN}, ends.axis(0), 4e-4);
        assertArrayEquals(new double[] {-Math.sin(0.1), -Math.sin(2), Double.NaN}, ends.axis(1), 4e-4);
    }
}
