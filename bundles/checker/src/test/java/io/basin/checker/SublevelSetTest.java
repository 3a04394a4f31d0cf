package io.basin.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SublevelSetTest {
    /** The volumes of the unit ball in one to six dimensions. */
    private static final double[] BALLS = {
        2, Math.PI, 4 * Math.PI / 3, Math.PI * Math.PI / 2, 8 * Math.PI * Math.PI / 15, Math.PI * Math.PI * Math.PI / 6
    };

    private static SublevelSet below(double level, double[][] q, int cells) throws IOException {
        String equations = IntStream.range(0, q.length)
                .mapToObj(k -> "der(x" + k + ") = 0")
                .collect(Collectors.joining("\n"));
        Certificate claim = new Certificate(
                new Archive(new ByteArrayInputStream(new Draft(equations, "level 0\ncore 0", q, cells).zip())));
        return new SublevelSet(
                claim,
                claim.cover.stream()
                        .mapToObj(cell -> new SublevelSet.Cell(
                                cell, Patch.of(claim, claim.slots(cell)).values()))
                        .toList(),
                level);
    }

    /**
     * With a unit vector u, Q = I + a u uᵀ has the inverse I − a u uᵀ / (1 + a) and the determinant 1 + a. The set
     * xᵀ Q x ≤ r² reaches r √(Q⁻¹)ₖₖ along axis k. A large a makes it a disc, and an a near −1 a needle.
     */
    @ParameterizedTest
    @CsvSource({
        "1, 1024, 1.5, 0",
        "2, 256, 0.002, -0.9999",
        "2, 16, 0.01, 3",
        "3, 32, 1, 400",
        "3, 9, 0.05, -0.99",
        "4, 12, 0.1, -0.99",
        "4, 12, 1, 30",
        "5, 5, 0.3, -0.9",
        "6, 3, 0.5, 3"
    })
    void aTiltedEllipsoidIsHeldClosely(int d, int cells, double r, double a) throws IOException {
        double[] u = new Random(d + cells).doubles(d, -1, 1).toArray();
        double square = Arrays.stream(u).map(entry -> entry * entry).sum();
        double[][] q = new double[d][d];
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                q[k][l] = (k == l ? 1 : 0) + a * u[k] * u[l] / square;
            }
        }
        SublevelSet set = below(r * r, q, cells);
        for (int k = 0; k < d; k++) {
            double reach = r * Math.sqrt(1 - a / (1 + a) * u[k] * u[k] / square);
            Real extent = set.extent(k);
            assertTrue(extent.lo() <= -reach && extent.hi() >= reach, extent + " and " + reach);
            // Three digits are as many as a summary prints.
            assertEquals(reach, extent.size(), 1e-3 * reach);
        }
        double volume = BALLS[d - 1] * Math.pow(r, d) / Math.sqrt(1 + a);
        Real bounds = set.volume();
        assertTrue(bounds.lo() <= volume && volume <= bounds.hi(), bounds + " and " + volume);
    }

    /** The set 2 x² − y² ≤ 1 runs from wall to wall along y, and is widest there, with x² = 2.5. */
    @Test
    void aSetThatIsNotConvexIsHeldToo() throws IOException {
        SublevelSet set = below(1, new double[][] {{2, 0}, {0, -1}}, 8);
        assertEquals(Math.sqrt(2.5), set.extent(0).hi(), 1e-4);
        assertTrue(set.extent(0).hi() >= Math.sqrt(2.5) && set.extent(1).lo() <= -2);
    }
}
