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
    public static double[][] in(Box box, int count) {
        int d = box.dimension();
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(d);
        double[][] points = new double[d][count];
        double shift = 0.5 / Integer.highestOneBit(2 * count - 1);
        for (int i = 0; i < count; i++) {
            double[] u = sequence.nextVector();
            for (int k = 0; k < d; k++) {
                points[k][i] = box.lower().get(k) + box.width(k) * (u[k] + shift);
            }
        }
        return points;
    }

    /** Returns this many points on each wall of a box, or one if the walls are points. */
    public static double[][] onWalls(Box box, int perWall) {
        int d = box.dimension();
        double[][] all = new double[d][0];
        for (int k = 0; k < d; k++) {
            for (Vector wall : List.of(box.lower(), box.upper())) {
                double[][] points = in(box, d == 1 ? 1 : perWall);
                Arrays.fill(points[k], wall.get(k));
                all = PointSets.concat(all, points);
            }
        }
        return all;
    }

    /** Returns evenly spread directions of length 1: both in one dimension, and a regular polygon in two. */
    public static double[][] directions(int dimension, int count) {
        if (dimension == 1) {
            return new double[][] {{-1, 1}};
        }
        double[][] points = in(new Box(Vector.of(dimension, k -> 0), Vector.of(dimension, k -> 1)), count);
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / count;
            double[] normal = dimension == 2
                    ? new double[] {Math.cos(angle), Math.sin(angle)}
                    : Arrays.stream(PointSets.point(points, i))
                            .map(u -> Erf.erfInv(2 * u - 1))
                            .toArray();
            for (int k = 0; k < dimension; k++) {
                points[k][i] = normal[k] / Loops.norm(normal);
            }
        }
        return points;
    }
}
