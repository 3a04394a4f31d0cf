package io.basin.core.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataSupportTest {
    private static final int SIDE = 6;
    private static final int ROWS = 100;

    /** Runs go straight to the origin from a lattice over [−0.5, 0.5]², in a box of width 2. */
    private final DataSupport support = new DataSupport(
            Points.of(SIDE * SIDE * ROWS, 2, (i, k) -> {
                        int run = i / ROWS;
                        int node = k == 0 ? run % SIDE : run / SIDE;
                        return (node / (SIDE - 1.0) - 0.5) * Math.exp(-0.05 * (i % ROWS));
                    })
                    .toMatrix(),
            IntStream.range(0, SIDE * SIDE * ROWS).map(i -> i / ROWS).toArray(),
            new Box(Vector.of(-1, -1), Vector.of(1, 1)));

    @Test
    void aGapAmongTheStartsOfManyRunsIsNearData() {
        assertEquals(0.1, support.reach());
        assertTrue(support.covers(new double[] {0.49, 0.4}));
    }

    @Test
    void theStartsDoNotVouchForStatesBeyondThem() {
        assertTrue(support.covers(new double[] {0.52, 0.3}));
        // The nearest sample is 0.095 of the range away.
        assertFalse(support.covers(new double[] {0.69, 0.3}));
    }
}
