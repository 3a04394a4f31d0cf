package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.claim.RegionShape;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Frame;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The boundary of a sublevel set of V around rest, and the states on it at which a smooth function is largest. Those are
 * found by projected gradient ascent, in coordinates in which V's curvature at rest is round, so that a set may be long
 * and thin in any direction.
 */
final class LevelSurface {
    private static final int RAYS_PER_STATE = 48;
    private static final int MARCHES = 24;
    private static final int STARTS = 8;
    private static final int MOVES = 30;

    /** Newton's steps that bring a state back to the level after a move along it. */
    private static final int RESTORATIONS = 3;

    /** They aim at this share of the level's height above rest below it, so that they end inside. */
    private static final double INSIDE = 1e-4;

    /** Moves are shares of the distance from rest. */
    private static final double FIRST_MOVE = 0.1;

    private static final double LONGEST_MOVE = 0.3;

    /** The ascents come from inside, and end far closer to the extremes than this share of their distance from rest. */
    private static final double OUTWARDS = 0.005;

    /** What is to be made large, with its gradient. */
    private record Objective(ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {}

    private final RegionProblem problem;
    private final Expansion function;
    private final RegionShape shape;
    private final double level;
    private final double aim;
    private final int d;
    private final Frame frame;
    private final Points ends;

    LevelSurface(RegionProblem problem, Expansion function, RegionShape shape, double level) {
        this.problem = problem;
        this.function = function;
        this.shape = shape;
        this.level = level;
        this.aim = level - INSIDE * (level - function.value(problem.rest));
        this.d = problem.dimension();
        RayExits exits = new RayExits(problem.box, this::holds);
        Points onAxes = exits.from(problem.rest, RayExits.axes(d), MARCHES);
        this.frame = Frame.of(
                problem.rest,
                function,
                Vector.of(d, k -> Math.max(Math.ulp(1.0), (onAxes.get(2 * k + 1, k) - onAxes.get(2 * k, k)) / 2))
                        .toArray());
        // If V is quadratic, the extremes along the axes lie in just the first of these directions.
        Stream<double[]> round = Stream.concat(
                RayExits.axes(d).stream().map(frame::slope), Sobol.directions(d, RAYS_PER_STATE * d).stream());
        this.ends = onAxes.concat(
                exits.from(problem.rest, Points.of(d, round.map(frame::offset).toList()), MARCHES));
    }

    private IntPredicate holds(Points states) {
        double[] values = function.values(states, problem.work);
        return i -> values[i] <= level && shape.mayHold(states.point(i));
    }

    /** Returns where some rays from rest leave the set. */
    Points ends() {
        return ends;
    }

    /** Returns a box that holds the set. It takes any further states of the set, which may lie in parts that no ray reaches. */
    Box bounds(Points known) {
        Points extremes = best(
                RayExits.axes(d).stream()
                        .map(axis -> new Objective(x -> Loops.dot(axis, x), x -> axis.clone()))
                        .toList(),
                ends.concat(known));
        IntFunction<Vector> corner = side -> Vector.of(d, k -> {
            double extreme = extremes.get(2 * k + side, k);
            double width = extremes.get(2 * k + 1, k) - extremes.get(2 * k, k);
            return Boxes.clamp(
                    problem.box,
                    k,
                    extreme + (side - 0.5) * Math.max(OUTWARDS * width, 4 * Math.ulp(1 + Math.abs(extreme))));
        });
        return new Box(corner.apply(0), corner.apply(1));
    }

    /** Returns the state of the boundary that is nearest to rest, with each state measured against its range. */
    double[] nearest() {
        return best(
                        List.of(new Objective(
                                x -> -problem.distanceToRest(x),
                                x -> Vector.of(d, k -> (problem.rest[k] - x[k]) / Math.pow(problem.box.width(k), 2))
                                        .toArray())),
                        ends)
                .point(0);
    }

    /** Returns, for each objective, the best end of ascents from its best candidates. */
    private Points best(List<Objective> objectives, Points candidates) {
        List<double[]> all = candidates.stream().toList();
        List<Ascending> ascents = objectives.stream()
                .flatMap(objective -> Arrays.stream(Indices.order(all.stream()
                                .mapToDouble(x -> -objective.value().applyAsDouble(x))
                                .toArray()))
                        .limit(STARTS)
                        .mapToObj(i -> new Ascending(objective, all.get(i))))
                .toList();
        for (int move = 0; move < MOVES; move++) {
            problem.work.checkpoint();
            move(ascents);
        }
        int each = ascents.size() / objectives.size();
        return Points.of(
                d,
                IntStream.range(0, objectives.size())
                        .mapToObj(o -> Collections.max(
                                        ascents.subList(o * each, (o + 1) * each),
                                        Comparator.comparingDouble(Ascending::value))
                                .state)
                        .toList());
    }

    private void move(List<Ascending> ascents) {
        int n = ascents.size();
        Jets here = function.jets(
                Points.of(d, ascents.stream().map(each -> each.state).toList()), problem.work);
        Points tried = Points.of(
                d,
                IntStream.range(0, n)
                        .mapToObj(i -> ascents.get(i).along(here.gradient(i)))
                        .toList());
        for (int step = 0; step < RESTORATIONS; step++) {
            Points from = tried;
            Jets jets = function.jets(from, problem.work);
            tried = Points.of(
                    d,
                    IntStream.range(0, n)
                            .mapToObj(i -> restored(from.point(i), jets.value(i), jets.gradient(i)))
                            .toList());
        }
        IntPredicate inside = holds(tried);
        double[] values = function.values(tried, problem.work);
        for (int i = 0; i < n; i++) {
            double[] state = tried.point(i);
            // A state that the steps left deep inside is not on the boundary, unless it is on a wall.
            boolean onBoundary =
                    values[i] >= aim - (level - aim) || IntStream.range(0, d).anyMatch(k -> side(state, k) != 0);
            ascents.get(i).consider(state, inside.test(i) && onBoundary);
        }
    }

    /** Returns −1 or 1 for a state on the lower or the upper wall of an axis, and otherwise 0. */
    private int side(double[] state, int axis) {
        return state[axis] <= problem.box.lower().get(axis)
                ? -1
                : state[axis] >= problem.box.upper().get(axis) ? 1 : 0;
    }

    /** Takes Newton's step along the normal. A state on a wall stays on it. */
    private double[] restored(double[] state, double value, double[] gradient) {
        double[] normal = freely(state, gradient);
        return moved(state, normal, (aim - value) / Loops.dot(gradient, normal));
    }

    /** Returns the steepest direction for a gradient in round coordinates, with no part across a wall that the state is on. */
    private double[] freely(double[] state, double[] gradient) {
        UnaryOperator<double[]> free =
                x -> Vector.of(d, k -> side(state, k) == 0 ? x[k] : 0).toArray();
        return free.apply(frame.offset(frame.slope(free.apply(gradient))));
    }

    private double[] moved(double[] state, double[] direction, double length) {
        return Double.isFinite(length)
                ? Vector.of(d, k -> Boxes.clamp(problem.box, k, state[k] + length * direction[k]))
                        .toArray()
                : state;
    }

    private final class Ascending {
        private final Objective objective;
        private double[] state;
        private double step = FIRST_MOVE;

        Ascending(Objective objective, double[] state) {
            this.objective = objective;
            this.state = state;
        }

        double value() {
            return objective.value().applyAsDouble(state);
        }

        /** Returns the state after a move uphill in the tangent plane, given V's gradient. */
        double[] along(double[] gradient) {
            double[] uphill = freely(state, objective.gradient().apply(state));
            double[] normal = freely(state, gradient);
            Loops.addScaled(-Loops.dot(gradient, uphill) / Loops.dot(gradient, normal), normal, uphill);
            double[] offset = state.clone();
            Loops.addScaled(-1, problem.rest, offset);
            return moved(state, uphill, step * frame.length(offset) / frame.length(uphill));
        }

        void consider(double[] other, boolean admissible) {
            boolean better = admissible && objective.value().applyAsDouble(other) > value();
            state = better ? other : state;
            step = better ? Math.min(LONGEST_MOVE, 1.5 * step) : step / 3;
        }
    }
}
