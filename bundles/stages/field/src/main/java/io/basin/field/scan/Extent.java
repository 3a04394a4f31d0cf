package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * The ball, or the slab across one axis, that has the mean and the spread of some sites.
 *
 * @param slab that axis, or −1 for a ball
 */
record Extent(Vector centre, double radius, int slab) {
    /** Sites that differ by less than this are one. */
    private static final double SAME = Math.ulp(1f);

    static Extent of(Points sites, double[] weights, int slab) {
        double total = Arrays.stream(weights).sum();
        Extent middle =
                new Extent(Vector.of(sites.dimension(), k -> Loops.dot(weights, sites.axis(k)) / total), 0, slab);
        double spread = 0;
        for (int j = 0; j < weights.length; j++) {
            spread += weights[j] / total * Math.pow(middle.distance(sites.point(j)), 2);
        }
        double radius = Math.sqrt(spread * (1 + 2.0 / middle.axes()));
        return new Extent(middle.centre(), radius > SAME ? radius : 0, slab);
    }

    /** Returns the number of axes along which it ends. */
    int axes() {
        return slab < 0 ? centre.size() : 1;
    }

    /** Returns the length of a vector along those axes. */
    double length(double[] vector) {
        return slab < 0 ? Loops.norm(vector) : Math.abs(vector[slab]);
    }

    double distance(double[] state) {
        return length(Vector.of(state.length, k -> state[k] - centre.get(k)).toArray());
    }

    /** Returns the sharpness of an anomaly of this shape with some radius. */
    Vector sharpness(double anyRadius) {
        return Vector.of(centre.size(), k -> slab < 0 || k == slab ? 1 / Math.max(SAME, anyRadius) : 0);
    }
}
