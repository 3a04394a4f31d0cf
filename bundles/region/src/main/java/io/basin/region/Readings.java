package io.basin.region;

import io.basin.internal.dynamics.DecreaseCondition;
import io.basin.internal.stage.Violation;
import java.util.Arrays;
import java.util.Optional;

/** One function's {@link DecreaseCondition} at some points, each of which must also be near data. */
final class Readings {
    private final Setting setting;
    private final int d;
    private final DecreaseCondition condition;
    private final double[] gaps;
    private final double[][] jets;

    /** Takes the rows of {@link Setting#survey}, and the function's gradient and value. */
    Readings(Setting setting, double[][] points, double[][] survey, double[][] jets) {
        this.setting = setting;
        this.d = points.length;
        this.condition = new DecreaseCondition(points, Arrays.copyOf(survey, d), Arrays.copyOfRange(survey, d, 2 * d));
        this.gaps = survey[2 * d];
        this.jets = jets;
    }

    int size() {
        return condition.size();
    }

    double[] point(int i) {
        return condition.state(i);
    }

    double value(int i) {
        return jets[d][i];
    }

    double gradient(int axis, int i) {
        return jets[axis][i];
    }

    double[] gradient(int i) {
        double[] gradient = new double[d];
        for (int k = 0; k < d; k++) {
            gradient[k] = jets[k][i];
        }
        return gradient;
    }

    double gap(int i) {
        return gaps[i];
    }

    double spread(int i) {
        return condition.spread(i, gradient(i));
    }

    double rise(int i, double beta) {
        return condition.rise(i, gradient(i), beta);
    }

    double outflow(int i, int axis, int sign, double beta) {
        return condition.outflow(i, axis, sign, beta);
    }

    /** Returns a number free of units that is negative where the point passes, and rises towards where it fails. */
    double score(int i, double beta) {
        double[] flow = condition.flow(i);
        double speedSquared = 0;
        double slopeSquared = 0;
        for (int k = 0; k < d; k++) {
            double width = setting.box.width(k);
            speedSquared += flow[k] * flow[k] / (width * width);
            slopeSquared += jets[k][i] * jets[k][i] * width * width;
        }
        double speed = Math.sqrt(speedSquared) + Double.MIN_NORMAL;
        // The size that the orbital derivative would have if the flow ran straight downhill.
        double downhill = Math.sqrt(slopeSquared) * speed + Double.MIN_NORMAL;
        return Math.max(
                Math.max(rise(i, beta) / downhill, condition.outflow(i, setting.box, beta) / speed),
                gap(i) / setting.data.support().reach() - 1);
    }

    /** Says why a point fails, if it does. */
    Optional<Violation.Cause> cause(int i, double beta) {
        if (!condition.staysIn(i, setting.box, beta)) {
            return Optional.of(Violation.Cause.WALL);
        }
        if (!(gap(i) < setting.data.support().reach())) {
            return Optional.of(Violation.Cause.DATA);
        }
        double[] gradient = gradient(i);
        if (!condition.falls(i, gradient, beta)) {
            return Optional.of(condition.falls(i, gradient, 0) ? Violation.Cause.NOISE : Violation.Cause.FLOW);
        }
        return Optional.empty();
    }
}
