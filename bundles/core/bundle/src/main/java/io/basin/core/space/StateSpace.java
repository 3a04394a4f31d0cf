package io.basin.core.space;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.text.Wording;
import java.util.List;

/**
 * The states that an analysis works in. They are scaled, and only messages and results are in the user's units.
 *
 * @param states their names and units
 * @param scaling from them to the user's
 * @param box their ranges, against which every distance is measured
 * @param timeUnit what rates are per, or the empty string if that is not known
 */
public record StateSpace(List<State> states, Scaling scaling, Box box, String timeUnit) {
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
}
