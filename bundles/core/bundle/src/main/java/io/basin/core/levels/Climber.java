package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import java.util.List;

/**
 * One local search in a region.
 *
 * @param state where it is
 * @param low the least V that it keeps to, as a share of the region's level
 * @param high the most
 * @param aim what it seeks
 * @param wall the wall that it makes for, if it does: twice the axis, and one more for the upper
 * @param step the length of its first move, as a share of its distance from rest
 */
public record Climber(Vector state, double low, double high, Aim aim, int wall, double step) {
    public static final double USUAL_STEP = 0.15;

    /** Returns one that keeps to a single level. */
    public static Climber on(double level, double[] state, Aim aim) {
        return new Climber(Vector.of(state), level, level, aim, 0, USUAL_STEP);
    }

    public Climber at(double[] other) {
        return new Climber(Vector.of(other), low, high, aim, wall, step);
    }

    public Climber between(double least, double most) {
        return new Climber(state, least, most, aim, wall, step);
    }

    public static Points states(int dimension, List<Climber> climbers) {
        return Points.of(
                climbers.size(), dimension, (i, k) -> climbers.get(i).state().get(k));
    }
}
