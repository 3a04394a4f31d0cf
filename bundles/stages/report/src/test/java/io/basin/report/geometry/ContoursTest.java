package io.basin.report.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.files.figure.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContoursTest {
    private final Lattice lattice = new Lattice(Lattice.nodes(-2, 2, 41), Lattice.nodes(-2, 2, 61));

    private static double[] radii(Curve points) {
        return Vector.of(points.size(), i -> Math.hypot(points.x()[i], points.y()[i]))
                .toArray();
    }

    /** The shoelace formula: positive for a ring that runs anticlockwise. */
    private static double area(Curve ring) {
        Curve c = ring.closed();
        return IntStream.range(0, ring.size())
                .mapToDouble(i -> (c.x()[i] * c.y()[i + 1] - c.x()[i + 1] * c.y()[i]) / 2)
                .sum();
    }

    @Test
    void halvingEndsJustInsideACircle() {
        List<Curve> rings = new Contours(lattice, radii(lattice.points()), 1.23).bisected(ContoursTest::radii, 10);
        assertEquals(1, rings.size());
        // Ten halvings of an edge of at most 0.1.
        assertTrue(Arrays.stream(radii(rings.get(0))).allMatch(r -> r <= 1.23 && r > 1.23 - 1e-4));
    }

    @Test
    void aSetThatReachesTheRimIsClosedAlongItAndKeepsItsHole() {
        List<Curve> rings = Contours.above(lattice, radii(lattice.points()), 1.23);
        assertEquals(2, rings.size());
        assertEquals(16, area(rings.get(0)), 1e-12);
        // Chords of about 0.1 cut off about a thousandth of the disc.
        assertEquals(-Math.PI * 1.23 * 1.23, area(rings.get(1)), 0.01);
    }

    @Test
    void whatIsNotKnownIsOutside() {
        double[] scores = new double[lattice.size()];
        Arrays.setAll(scores, node -> node % 41 <= 10 ? 0 : Double.NaN);
        assertEquals(4, area(Contours.below(lattice, scores, 1).get(0)), 1e-12);
    }
}
