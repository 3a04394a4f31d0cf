package io.basin.field.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.Points;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.ReferenceValues;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VoronoiWeightsTest {
    @Test
    void matchesHighPrecisionValues() {
        double[][] reference = ReferenceValues.matrix("weights").toColumnArrays();
        double[] weights =
                VoronoiWeights.of(Points.byAxis(Arrays.copyOf(reference, 2)), KnownSystem.centred(1, 1), Work.serial());
        assertArrayEquals(reference[2], weights, 1e-12);
    }

    @Property(seed = "2", tries = 24)
    void arePositiveAndSumToTheVolume(
            @ForAll @IntRange(min = 1, max = 4) int d,
            @ForAll @IntRange(min = 1, max = 200) int n,
            @ForAll boolean rounded,
            @ForAll long seed) {
        Random random = new Random(seed);
        Box box = new Box(Vector.of(d, k -> -k), Vector.of(d, k -> 1 + k));
        // Rounding puts sites on a grid, on the walls, and on each other.
        Points sites = Points.of(n, d, (i, k) -> {
            double u = rounded ? random.nextInt(5) / 4.0 : random.nextDouble();
            return box.lower().get(k) + u * box.width(k);
        });
        double[] weights = VoronoiWeights.of(sites, box, Work.serial());
        assertEquals(box.volume(), Arrays.stream(weights).sum(), 1e-11 * box.volume());
        assertTrue(Arrays.stream(weights).allMatch(w -> w > 0));
    }

    @Test
    void splitsACubeAtTheBisector() {
        Points sites = Points.byAxis(new double[] {-0.5, 1}, new double[] {0, 0}, new double[] {0, 0});
        // The bisector is x = 0.25. The tolerance is ten probes of 65,536.
        assertArrayEquals(
                new double[] {5, 3}, VoronoiWeights.of(sites, KnownSystem.centred(1, 1, 1), Work.serial()), 1.3e-3);
    }

    @Test
    void fillDistanceOfAGridIsHalfItsDiagonal() {
        for (int d = 1; d <= 3; d++) {
            Box box = new Box(Vector.of(d, k -> 0), Vector.of(d, k -> 1));
            double half = Math.sqrt(d) / 8;
            assertEquals(half, FillDistance.in(box, new CellGrid(box, 4).nodes()), 0.01 * half);
        }
    }
}
