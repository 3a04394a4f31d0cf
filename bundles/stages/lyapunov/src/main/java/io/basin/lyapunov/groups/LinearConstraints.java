package io.basin.lyapunov.groups;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.lyapunov.exchange.WorstCase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads what some states ask of V. No constant here bears on soundness: a verifier checks whatever function comes out. */
final class LinearConstraints {
    /**
     * V is to fall at these shares of the slowest rate at rest: on the edge, for each state, and well inside. With more states
     * the constraints lie further apart, and V needs more room between them.
     */
    private static final double EDGE_FALL = 0.0025;

    private static final double INNER_FALL = 0.3;

    /** Along a ray V is to rise at least like this power of the distance. */
    private static final double LEAST_POWER = 0.5;

    /** A barred state is to be this far above the level, and V there rises by no more than the second share at a time. */
    private static final double CLEARANCE = 1.02;

    private static final double MOST_LIFT = 0.15;

    /** Shares of the distance from rest: the step of a difference, and how far inside the edge the trend of a constraint is read. */
    private static final double DIFFERENCE = 1e-4;

    private static final double INSIDE = 0.01;

    /** A change of V's fall matters from this multiple of the slowest rate. */
    private static final double ROOM = 4;

    /** V's curvature at rest is read at this share of the first region. */
    static final double AT_REST = 0.01;

    private final RegionProblem problem;
    private final Expansion function;
    private final WorstCase worstCase;
    private final double beta;
    private final double level;
    private final Floor floor;
    private final double rate;
    private final double nearRest;
    private final int d;

    /**
     * Near rest no function falls along a field that hunts. Up to the share {@code nearRest} of the level, such a field therefore fades into its mean slope.
     */
    LinearConstraints(
            RegionProblem problem,
            Expansion function,
            WorstCase worstCase,
            double beta,
            double level,
            Floor floor,
            double nearRest) {
        this.nearRest = nearRest;
        this.floor = floor;
        this.problem = problem;
        this.function = function;
        this.beta = beta;
        this.worstCase = worstCase;
        this.level = level;
        this.d = problem.dimension();
        this.rate =
                problem.field.isMap() ? -Math.expm1(2 * problem.restPoint.growth()) / 2 : -problem.restPoint.growth();
    }

    /** Returns the constraint of each search point's objective, or of the wall, limit or gap that it has come to. */
    List<LinearConstraint> of(List<SearchPoint> searchPoints) {
        Points states = SearchPoint.states(d, searchPoints);
        Readings readings = problem.read(function, states);
        Points offsets = problem.offsets(states);
        Points inside = Points.of(states.size(), d, (i, k) -> states.get(i, k) - INSIDE * offsets.get(i, k));
        OrbitalDerivative within = DecreaseCondition.withoutErrors(inside, problem.field, problem.work)
                .of(function, problem.work);
        double[] floors = floor.at(states);
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int i = 0; i < searchPoints.size(); i++) {
            SearchPoint searchPoint = searchPoints.get(i);
            boolean barred = readings.cause(i, beta)
                            .filter(cause -> cause != LimitingCause.FLOW && cause != LimitingCause.NOISE)
                            .isPresent()
                    || Double.isNaN(readings.rise(i, 0));
            double value = readings.value(i);
            if (barred) {
                constraints.add(barring(searchPoint, value));
            } else if (searchPoint.objective() instanceof SearchObjective.Dip) {
                double rise = Loops.dot(readings.derivative().gradient(i), offsets.point(i));
                constraints.add(new LinearConstraint(
                        searchPoint,
                        moved(states, i, -DIFFERENCE, offsets.point(i)),
                        LEAST_POWER * value - rise,
                        LEAST_POWER - 1 / DIFFERENCE,
                        1 / DIFFERENCE,
                        0,
                        value,
                        2 * Math.abs(rise) + value,
                        rise <= 0,
                        false));
            } else if (searchPoint.objective() instanceof SearchObjective.Rise) {
                constraints.add(fall(searchPoint, readings.derivative(), within, floors[i], i));
            }
        }
        return constraints;
    }

    /** Returns the constraints along which V's curvature at rest comes nearest to being no Lyapunov function of the linearisation. */
    List<LinearConstraint> atRest() {

        Points axes = floor.frame.principalAxes(
                offsets -> {
                    Points states = problem.around(offsets);
                    OrbitalDerivative at = DecreaseCondition.withoutErrors(states, problem.field, problem.work)
                            .of(function, problem.work);
                    double[] floors = floor.at(states);
                    return Vector.of(
                                    floors.length, i -> at.change(0, i) + rate * (INNER_FALL * at.value(i) + floors[i]))
                            .toArray();
                },
                AT_REST);
        return of(problem.around(axes).stream()
                .map(state -> SearchPoint.on(AT_REST * AT_REST, state, new SearchObjective.Rise(0)))
                .toList());
    }

    /** Returns the constraints that some states stay out of the region. */
    List<LinearConstraint> barring(List<SearchPoint> searchPoints) {
        double[] values = function.values(SearchPoint.states(d, searchPoints), problem.work);
        return IntStream.range(0, values.length)
                .mapToObj(i -> barring(searchPoints.get(i), values[i]))
                .toList();
    }

    private LinearConstraint barring(SearchPoint searchPoint, double value) {
        return new LinearConstraint(
                searchPoint,
                searchPoint.state(),
                Math.min(CLEARANCE * level - value, MOST_LIFT * level),
                -1,
                0,
                CLEARANCE,
                value,
                level,
                value <= level,
                true);
    }

    private Vector moved(Points states, int i, double factor, double[] direction) {
        return Vector.of(d, k -> states.get(i, k) + factor * direction[k]);
    }

    private LinearConstraint fall(
            SearchPoint searchPoint, OrbitalDerivative at, OrbitalDerivative within, double least, int i) {
        DecreaseCondition condition = at.condition();

        int node = at.worstNode(i);
        double value = at.value(i);
        double share = Math.max(0, value / level);
        WorstCase.Course worst = worstCase.at(at, i, node, beta);
        double[] flow = worst.flow().toArray();
        double change = worst.rise();
        if (problem.restPoint.hunting().isPresent()) {
            double[] fade = problem.restPoint.linearFlow(condition.states().point(i));
            Loops.addScaled(-1, flow, fade);
            Loops.scale(1 - Math.min(1, Math.sqrt(share / nearRest)), fade);
            Loops.addScaled(1, fade, flow);
            change += Loops.dot(at.gradientAhead(node, i), fade);
        }
        double fall =
                rate * Math.min(INNER_FALL, EDGE_FALL * d + INNER_FALL * Math.sqrt(d) / 2 * Math.max(0, 1 - share));
        // A state on the edge moves with it, to where V falls more slowly. So it can also be helped by raising V.
        double gain = share < 1 - 3 * INSIDE
                ? 0
                : Math.max(0, (at.change(node, i) - within.change(node, i)) / (value - within.value(i)) + fall);
        gain = Double.isFinite(gain) && value > within.value(i) ? gain : 0;
        double time = condition.isMap()
                ? 1
                : DIFFERENCE
                        * problem.distanceToRest(condition.states().point(i))
                        / (problem.space.distance(flow, new double[d]) + 1e-200);
        return new LinearConstraint(
                searchPoint,
                moved(condition.states(), i, time, flow),
                change + fall * value + rate * least * Math.max(0, 1 - 2 * share),
                fall - gain - 1 / time,
                1 / time,
                gain,
                value,
                2 * Math.abs(change) + ROOM * rate * value,
                change >= 0,
                false);
    }
}
