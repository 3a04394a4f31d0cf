package io.basin.analysis.source;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The next states of a system that is a map, whatever seam it wraps its angles at, if any. At the middle of the ranges each
 * angle is within its turn. From there it is continued along the ranges, so that it shows if they take it across a seam.
 */
final class NextAngles {
    /** The way to a range's end is taken in so many parts, in each of which an angle may move by half a turn. */
    private static final int PARTS = 4;

    private NextAngles() {}

    /**
     * Returns the next state at each row.
     *
     * @param points have a state, and then a value for each range
     * @param whole has a side for each of those
     */
    static Matrix of(UnaryOperator<Matrix> map, Matrix points, List<State> states, Box whole) {
        int d = states.size();
        Vector middle = Scaling.of(whole).origin();
        int parts = whole.dimension() > d
                        && states.stream().anyMatch(state -> state.angle().isPresent())
                ? PARTS
                : 0;
        Matrix next = Matrix.of(
                points.rows(),
                d,
                (i, k) -> states.get(k).angle().map(Angle::centre).orElse(0.0));
        for (int left = parts; left >= 0; left--) {
            double share = (double) left / PARTS;
            Matrix before = next;
            Matrix answers = map.apply(Matrix.of(
                    points.rows(),
                    points.columns(),
                    (i, k) -> points.get(i, k) + (k < d ? 0 : share * (middle.get(k) - points.get(i, k)))));
            next = Matrix.of(points.rows(), d, (i, k) -> nearest(states.get(k), answers.get(i, k), before.get(i, k)));
        }
        return next;
    }

    private static double nearest(State state, double value, double reference) {
        return state.angle()
                .map(turn -> value - Angle.around(0, turn.period()).wholeTurns(value - reference))
                .orElse(value);
    }
}
