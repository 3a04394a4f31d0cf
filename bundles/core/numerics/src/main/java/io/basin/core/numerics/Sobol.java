package io.basin.core.numerics;

import io.basin.api.Box;
import io.basin.api.Vector;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.special.Erf;

/** Evenly spread points, the same on every run. */
public final class Sobol {
    private Sobol() {}

    /** Returns the first points of Sobol's sequence in a box, shifted so that none is on a wall or at the centre. */
    public static Points in(Box box, int count) {
        int d = box.dimension();
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(d);
        Points points = Points.zeros(d, count);
        double shift = 0.5 / Integer.highestOneBit(2 * count - 1);
        for (int i = 0; i < count; i++) {
            double[] u = sequence.nextVector();
            for (int k = 0; k < d; k++) {
                points.axis(k)[i] = box.lower().get(k) + box.width(k) * (u[k] + shift);
            }
        }
        return points;
    }

    /** Returns this many points on each wall of a box, or one if the walls are points. */
    public static Points onWalls(Box box, int perWall) {
        int d = box.dimension();
        Points all = Points.zeros(d, 0);
        for (int k = 0; k < d; k++) {
            for (Vector wall : List.of(box.lower(), box.upper())) {
                Points points = in(box, d == 1 ? 1 : perWall);
                Arrays.fill(points.axis(k), wall.get(k));
                all = all.concat(points);
            }
        }
        return all;
    }

    /** Returns evenly spread directions of length 1: both in one dimension, and a regular polygon in two. */
    public static Points directions(int dimension, int count) {
        if (dimension == 1) {
            return Points.byAxis(new double[] {-1, 1});
        }
        Points points = in(new Box(Vector.of(dimension, k -> 0), Vector.of(dimension, k -> 1)), count);
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / count;
            double[] normal = dimension == 2
                    ? new double[] {Math.cos(angle), Math.sin(angle)}
                    : Arrays.stream(points.point(i))
                            .map(u -> Erf.erfInv(2 * u - 1))
                            .toArray();
            for (int k = 0; k < dimension; k++) {
                points.axis(k)[i] = normal[k] / Loops.norm(normal);
            }
        }
        return points;
    }
}
