package io.basin.core.levels;

import io.basin.api.spi.Counterexample;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.numerics.Jets;
import java.util.Optional;

/** One function's {@link DecreaseCondition} at some points, each of which must also be near data. */
public final class Readings {
    private final RegionProblem problem;

    private final DecreaseCondition condition;
    private final double[] gaps;
    private final Jets jets;

    Readings(RegionProblem problem, Survey survey, Jets jets) {
        this.problem = problem;
        this.condition = survey.condition();
        this.gaps = survey.gaps();
        this.jets = jets;
    }

    public int size() {
        return condition.size();
    }

    public double[] point(int i) {
        return condition.state(i);
    }

    public double value(int i) {
        return jets.value(i);
    }

    public double gradient(int axis, int i) {
        return jets.gradients().get(i, axis);
    }

    public double[] gradient(int i) {
        return jets.gradient(i);
    }

    public double gap(int i) {
        return gaps[i];
    }

    public double spread(int i) {
        return condition.spread(i, gradient(i));
    }

    public double rise(int i, double beta) {
        return condition.rise(i, gradient(i), beta);
    }

    public double outflow(int i, int axis, int sign, double beta) {
        return condition.outflow(i, axis, sign, beta);
    }

    /** Returns a number free of units that is negative where the point passes, and rises towards where it fails. */
    public double score(int i, double beta) {
        double[] flow = condition.flow(i);
        double speedSquared = 0;
        double slopeSquared = 0;
        for (int k = 0; k < flow.length; k++) {
            double width = problem.box.width(k);
            speedSquared += flow[k] * flow[k] / (width * width);
            slopeSquared += gradient(k, i) * gradient(k, i) * width * width;
        }
        double speed = Math.sqrt(speedSquared) + Double.MIN_NORMAL;
        // The size that the orbital derivative would have if the flow ran straight downhill.
        double downhill = Math.sqrt(slopeSquared) * speed + Double.MIN_NORMAL;
        return Math.max(
                Math.max(rise(i, beta) / downhill, condition.outflow(i, problem.box, beta) / speed),
                gap(i) / problem.data.support().reach() - 1);
    }

    /** Says why a point fails, if it does. */
    public Optional<Counterexample.Cause> cause(int i, double beta) {
        if (!condition.staysIn(i, problem.box, beta)) {
            return Optional.of(Counterexample.Cause.WALL);
        }
        if (!(gap(i) < problem.data.support().reach())) {
            return Optional.of(Counterexample.Cause.DATA);
        }
        double[] gradient = gradient(i);
        if (!condition.falls(i, gradient, beta)) {
            return Optional.of(
                    condition.falls(i, gradient, 0) ? Counterexample.Cause.NOISE : Counterexample.Cause.FLOW);
        }
        return Optional.empty();
    }
}
