package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.lyapunov.exchange.WorstCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The states at which a {@link ZubovInequality} is watched, of which those that have failed carry its conditions. */
final class CollocationPoints {
    /** A point fails once it has used up this share of its condition's margin. */
    private static final double FAILING = 0.2;

    private final RegionProblem problem;
    private final Equation.Zubov equation;
    private final WorstCase worstCase;
    private final List<Point> points = new ArrayList<>();
    private DecreaseCondition surveyed;

    /** Where the flow takes a point. */
    private enum Fate {
        UNKNOWN,
        REST,
        ELSEWHERE
    }

    /** One point. The field there is looked up only once the region reaches it. */
    private static final class Point {
        final Vector state;
        final double rate;

        /** Whether the region is rewarded for holding it. */
        final boolean wanted;

        Fate fate;
        double height;
        List<WorstCase.Course> courses = List.of();

        /** The nodes of the ranges that have been the worst when it failed. Each keeps a condition, or the next function would turn to it. */
        final BitSet binding = new BitSet();

        /** Its place among the surveyed points, or −1. */
        int row = -1;

        Point(Vector state, double rate, boolean wanted) {
            this.state = state;
            this.rate = rate;
            this.wanted = wanted;
            this.fate = wanted ? Fate.REST : Fate.UNKNOWN;
        }

        boolean isBound() {
            return wanted || !binding.isEmpty();
        }

        int worstNode() {
            int worst = 0;
            for (int j = 1; j < courses.size(); j++) {
                worst = courses.get(j).rise() > courses.get(worst).rise() ? j : worst;
            }
            return worst;
        }

        double excess(ZubovInequality inequality) {
            return fate == Fate.ELSEWHERE
                    ? ZubovInequality.excess(height)
                    : inequality.excess(courses.get(worstNode()).rise(), rate, height);
        }
    }

    CollocationPoints(RegionProblem problem, Equation.Zubov equation) {
        this.problem = problem;
        this.equation = equation;
        this.worstCase = new WorstCase(problem);
        this.surveyed = DecreaseCondition.of(Points.zeros(problem.dimension(), 0), problem.field);
    }

    /** Adds states of the basin, which have conditions from the start. */
    void want(Points states) {
        add(states, true);
    }

    /** Adds states whose fate is not known. */
    void watch(Points states) {
        add(states, false);
    }

    private void add(Points states, boolean wanted) {
        states.stream()
                .forEach(x -> points.add(new Point(
                        Vector.of(x), equation.alpha() * equation.rate().p().applyAsDouble(x), wanted)));
    }

    /** Returns the mean of αp over the wanted points. */
    double typicalRate() {
        return points.stream()
                .filter(point -> point.wanted)
                .mapToDouble(point -> point.rate)
                .average()
                .orElseThrow();
    }

    /** Returns the points that have conditions. */
    Points bound() {
        return states(where(Point::isBound));
    }

    /** Evaluates a function W at every point, and returns its 1 − W at rest. */
    double read(Expansion function, double beta) {
        double depth = Math.max(1e-3, 1 - function.value(problem.rest));
        double[] values = function.values(states(points), problem.work);
        IntStream.range(0, values.length).forEach(i -> points.get(i).height = (values[i] - 1) / depth);
        List<Point> near = where(point -> point.fate != Fate.ELSEWHERE && (point.height < 0 || point.isBound()));
        survey(near.stream().filter(point -> point.row < 0).toList(), beta);
        OrbitalDerivative last = surveyed.select(
                        near.stream().mapToInt(point -> point.row).toArray())
                .of(function, problem.work);
        Indices.forEach(near.size(), problem.work, i -> {
            WorstCase.Course[] courses =
                    new WorstCase.Course[surveyed.variants().size()];
            Arrays.setAll(courses, node -> worstCase.at(last, i, node, beta));
            near.get(i).courses = List.of(courses);
        });
        return depth;
    }

    private void survey(List<Point> fresh, double beta) {
        DecreaseCondition condition = DecreaseCondition.at(states(fresh), problem.field, problem.work);
        for (int i = 0; i < fresh.size(); i++) {
            Point point = fresh.get(i);
            point.row = surveyed.size() + i;
            if (!Double.isFinite(Loops.norm(condition.flow(i)))
                    || !condition.staysIn(i, problem.box, beta)
                    || condition.excess(i) >= 0
                    || !problem.data.support().allows(problem.rest, point.state.toArray())) {
                point.fate = Fate.ELSEWHERE;
            }
        }
        surveyed = surveyed.and(List.of(condition));
    }

    /**
     * Gives conditions to the worst of the points that fail, at most so many and so far apart, and returns their number.
     *
     * @param arrives says of some states whether they come to rest
     */
    int bindTheFailing(ZubovInequality inequality, int most, double apart, Function<Points, IntPredicate> arrives) {
        where(point -> point.wanted
                        ? point.binding.isEmpty() || point.excess(inequality) > 0
                        : point.isBound() && point.excess(inequality) > 0)
                .forEach(point -> point.binding.set(point.worstNode()));
        List<Point> failing = where(point -> !point.isBound()
                && point.height < 0
                && point.excess(inequality) > FAILING
                && !problem.restPoint.holds(point.state.toArray(), problem.space));
        Points states = states(failing);
        Points offsets = problem.offsets(states);
        List<Point> chosen = Arrays.stream(Thinning.apart(
                        states,
                        Indices.order(failing.stream()
                                .mapToDouble(point -> -point.excess(inequality))
                                .toArray()),
                        i -> Math.min(apart, Loops.norm(offsets.point(i)) / 2),
                        most))
                .mapToObj(failing::get)
                .toList();
        List<Point> unknown =
                chosen.stream().filter(point -> point.fate == Fate.UNKNOWN).toList();
        IntPredicate arriving = arrives.apply(states(unknown));
        IntStream.range(0, unknown.size())
                .forEach(i -> unknown.get(i).fate = arriving.test(i) ? Fate.REST : Fate.ELSEWHERE);
        chosen.forEach(point -> point.binding.set(point.worstNode()));
        return chosen.size();
    }

    List<Condition> conditions(ZubovInequality inequality) {
        List<Condition> conditions = new ArrayList<>();
        for (Point point : where(Point::isBound)) {
            if (point.fate == Fate.ELSEWHERE) {
                conditions.add(ZubovInequality.barring(point.state));
                continue;
            }
            point.binding.stream()
                    .mapToObj(node -> inequality.falling(
                            point.state, point.courses.get(node).flow(), point.rate, point.height))
                    .filter(condition -> condition.gain() < 0)
                    .forEach(conditions::add);
            if (point.wanted) {
                conditions.add(inequality.holding(point.state));
            }
        }
        return conditions;
    }

    private List<Point> where(Predicate<Point> test) {
        return points.stream().filter(test).toList();
    }

    private Points states(List<Point> some) {
        return Points.of(
                some.size(), problem.dimension(), (i, k) -> some.get(i).state.get(k));
    }
}
