package io.basin.core.data;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs go straight to the origin from a lattice over [−0.5, 0.5]². It lacks the nodes within a gap of one corner. */
class DataSupportTest {
    private static final int SIDE = 21;
    private static final int ROWS = 100;
    private static final double GAP = 0.11;

    private final List<Vector> starts = IntStream.range(0, SIDE * SIDE)
            .mapToObj(node -> Vector.of(node % SIDE, Math.floorDiv(node, SIDE)))
            .map(node -> Vector.of(2, k -> node.get(k) / (SIDE - 1) - 0.5))
            .filter(start -> Math.hypot(start.get(0) - 0.5, start.get(1) - 0.5) > GAP)
            .toList();

    private final DataSupport support = new DataSupport(
            Points.of(starts.size() * ROWS, 2, (i, k) -> starts.get(i / ROWS).get(k) * Math.exp(-0.05 * (i % ROWS)))
                    .toMatrix(),
            IntStream.range(0, starts.size() * ROWS).map(i -> i / ROWS).toArray(),
            new Box(Vector.of(-1, -1), Vector.of(1, 1)));

    @Test
    void aGapAmongTheStartsOfManyRunsIsNearData() {
        assertTrue(support.covers(new double[] {0.5, 0.5}));
    }

    @Test
    void theSameGapBeyondTheStartsIsNot() {
        assertTrue(support.covers(new double[] {0.52, 0}));
        assertFalse(support.covers(new double[] {0.5 + GAP, 0}));
    }
}
