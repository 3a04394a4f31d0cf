package io.basin.core.space;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The states that an analysis works in. They are scaled, and only messages and results are in the user's units.
 *
 * @param states their names and units
 * @param scaling from them to the user's
 * @param box their ranges, against which every distance is measured
 * @param timeUnit what rates are per, or the empty string if that is not known
 */
public record StateSpace(List<State> states, Scaling scaling, Box box, String timeUnit) {
    /** A message lists the values of at most so many states. */
    public static final int LISTED = 4;

    /** Returns a space whose unit of time is not known. */
    public StateSpace(List<State> states, Scaling scaling, Box box) {
        this(states, scaling, box, "");
    }

    /** Returns the same states with other ranges. */
    public StateSpace within(Box other) {
        return new StateSpace(states, scaling, other, timeUnit);
    }

    /** Returns the same with a unit of time. */
    public StateSpace per(String unit) {
        return new StateSpace(states, scaling, box, unit);
    }

    /** Returns the distance between two states, in units of each one's range. */
    public double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            double part = (a[k] - b[k]) / box.width(k);
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    /** Names a state for a message. */
    public String describe(Vector state) {
        return Wording.state(scaling.toUser(state), scaling.toUser(box));
    }

    /** Names a state for a message or, if there are many, the three in which it differs most from another. */
    public String describe(Vector state, Vector from) {
        if (state.size() <= LISTED) {
            return describe(state);
        }
        Vector user = scaling.toUser(state);
        return Arrays.stream(Indices.order(Vector.of(
                                state.size(), k -> -Math.abs(state.get(k) - from.get(k)) / box.width(k))
                        .toArray()))
                .limit(LISTED - 1)
                .sorted()
                .mapToObj(k -> states.get(k).name() + " = "
                        + Wording.number(user.get(k), scaling.toUser(box).width(k)))
                .collect(Collectors.joining(", ", "(", ", …)"));
    }
}
