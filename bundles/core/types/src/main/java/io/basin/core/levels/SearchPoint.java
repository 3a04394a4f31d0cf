package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import java.util.List;

/**
 * The iterate of one projected gradient ascent in a region.
 *
 * @param state where it is
 * @param low the least V that it keeps to, as a share of the way from V at rest to the region's level
 * @param high the most
 * @param objective what it maximises
 * @param wall the wall that it makes for, if it does: twice the axis, and one more for the upper
 * @param step the length of its first move, as a share of its distance from rest
 */
public record SearchPoint(Vector state, double low, double high, SearchObjective objective, int wall, double step) {
    public static final double USUAL_STEP = 0.15;

    /** Returns one that keeps to a single level. */
    public static SearchPoint on(double level, double[] state, SearchObjective objective) {
        return new SearchPoint(Vector.of(state), level, level, objective, 0, USUAL_STEP);
    }

    public SearchPoint at(double[] other) {
        return new SearchPoint(Vector.of(other), low, high, objective, wall, step);
    }

    public SearchPoint between(double least, double most) {
        return new SearchPoint(state, least, most, objective, wall, step);
    }

    public static Points states(int dimension, List<SearchPoint> searchPoints) {
        return Points.of(
                searchPoints.size(),
                dimension,
                (i, k) -> searchPoints.get(i).state().get(k));
    }
}
