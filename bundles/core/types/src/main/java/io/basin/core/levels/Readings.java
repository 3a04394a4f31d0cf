package io.basin.core.levels;

import io.basin.api.LimitingCause;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Loops;
import java.util.Optional;

/** One function's {@link DecreaseCondition} at some points, each of which must also be near data. In a star, V must also rise along the ray. */
public final class Readings {
    private final RegionProblem problem;
    private final DecreaseCondition condition;
    private final OrbitalDerivative derivative;
    private final double[] gaps;

    Readings(RegionProblem problem, Survey survey, Expansion function) {
        this.problem = problem;
        this.condition = survey.condition();
        this.derivative = condition.of(function, problem.work);
        this.gaps = survey.gaps();
    }

    public int size() {
        return condition.size();
    }

    public DecreaseCondition condition() {
        return condition;
    }

    public OrbitalDerivative derivative() {
        return derivative;
    }

    public double[] point(int i) {
        return condition.states().point(i);
    }

    public double value(int i) {
        return derivative.value(i);
    }

    public double gap(int i) {
        return gaps[i];
    }

    public double rise(int i, double beta) {
        return derivative.rise(i, beta);
    }

    /** Returns a number free of units that is negative where the point passes, and rises towards where it fails. */
    public double score(int i, double beta) {
        double[] flow = condition.flow(i);
        double[] gradient = derivative.gradient(i);
        double speedSquared = 0;
        double slopeSquared = 0;
        for (int k = 0; k < flow.length; k++) {
            double width = problem.box.width(k);
            speedSquared += flow[k] * flow[k] / (width * width);
            slopeSquared += gradient[k] * gradient[k] * width * width;
        }
        double speed = Math.sqrt(speedSquared) + Double.MIN_NORMAL;
        // The size that the orbital derivative would have if the flow ran straight downhill.
        double downhill = Math.sqrt(slopeSquared) * speed + Double.MIN_NORMAL;
        return Math.max(
                Math.max(rise(i, beta) / downhill, condition.outflow(i, problem.box, beta) / speed),
                Math.max(gap(i) / problem.data.support().reach() - 1, condition.excess(i)));
    }

    /** Says why a point fails, if it does. */
    public Optional<LimitingCause> cause(int i, double beta) {
        if (condition.excess(i) >= 0) {
            return Optional.of(LimitingCause.LIMIT);
        }
        if (!condition.staysIn(i, problem.box, beta)) {
            return Optional.of(LimitingCause.WALL);
        }
        if (!(gap(i) < problem.data.support().reach())) {
            return Optional.of(LimitingCause.DATA);
        }
        if (!derivative.falls(i, beta)) {
            return Optional.of(derivative.falls(i, 0) ? LimitingCause.NOISE : LimitingCause.FLOW);
        }
        return problem.plan.isStar() && dipsAlongRay(i) ? Optional.of(LimitingCause.FLOW) : Optional.empty();
    }

    private boolean dipsAlongRay(int i) {
        double[] offset = point(i);
        Loops.addScaled(-1, problem.rest, offset);
        return Loops.dot(offset, derivative.gradient(i)) <= 0;
    }

    /** Returns what a search from a point should maximise: the part of the test that is nearest to failing there. */
    public SearchObjective nearestToFailing(int i, double beta) {
        double score = score(i, beta);
        if (condition.excess(i) >= score) {
            return new SearchObjective.Limit();
        }
        if (gap(i) / problem.data.support().reach() - 1 >= score) {
            return new SearchObjective.Gap();
        }
        return new SearchObjective.Rise(derivative.worstNode(i));
    }
}
