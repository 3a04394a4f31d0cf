package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Velocities;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The value and the gradient of one {@link SearchObjective}, at a block of search points. */
final class ObjectiveFunction {
    /** The length of a difference, relative to the distance from rest. */
    private static final double DIFFERENCE = 1e-4;

    /** A wall is judged by where the flow has taken a state after this share of its distance from rest. */
    private static final double LOOKAHEAD = 0.02;

    private final RegionProblem problem;
    private final Expansion function;
    private final double atRest;
    private final List<SearchPoint> searchPoints;
    private final SearchObjective objective;
    private final Dynamics field;
    private final int d;

    /** β s where the search points started. It costs far more than f, and changes slowly. */
    private final Points errors;

    ObjectiveFunction(
            RegionProblem problem,
            Expansion function,
            double atRest,
            double beta,
            List<SearchPoint> searchPoints,
            Points starts) {
        this.problem = problem;
        this.function = function;
        this.atRest = atRest;
        this.searchPoints = searchPoints;
        this.objective = searchPoints.get(0).objective();
        this.d = problem.dimension();
        this.field = objective instanceof SearchObjective.Rise rise
                ? problem.field.variants().fields().get(rise.node())
                : problem.field;
        this.errors = objective instanceof SearchObjective.Rise && beta > 0
                ? field.deviations(starts)
                : Points.zeros(d, starts.size());
        Arrays.stream(errors.axes()).forEach(row -> Loops.scale(beta, row));
    }

    /**
     * The objective at some states.
     *
     * @param gradients gives its gradients at some of them. They cost most, and a move that is rejected needs none
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Values(double[] values, Function<int[], Points> gradients) {
        static Values of(Jets jets) {
            return new Values(jets.values(), jets.gradients()::select);
        }
    }

    /** Takes V there. */
    Values at(Points states, Jets v) {
        Points offsets = problem.offsets(states);
        int n = states.size();
        if (objective instanceof SearchObjective.Near) {
            return Values.of(new Jets(
                    Points.of(n, d, (i, k) -> -offsets.get(i, k) / Math.pow(problem.box.width(k), 2)),
                    Vector.of(n, i -> -problem.distanceToRest(states.point(i))).toArray()));
        }
        if (objective instanceof SearchObjective.Dip) {
            return change(states, v, negated(offsets), false, (some, ahead) -> negated(ahead));
        }
        if (objective instanceof SearchObjective.Limit) {
            return Values.of(differenced(states, problem.field.limits()::excess));
        }
        if (objective instanceof SearchObjective.Gap) {
            return Values.of(differenced(
                    states,
                    block -> block.stream()
                            .mapToDouble(problem.data.support()::gap)
                            .toArray()));
        }
        Dynamics guide = field.forSimulation();
        Points flow = field.values(states);
        if (objective instanceof SearchObjective.Wall) {
            return Values.of(towardsWalls(states, flow, guide.jets(states)));
        }
        Velocities noisy = new Velocities(flow, errors);
        List<Vector> worst = IntStream.range(0, n)
                .mapToObj(i -> noisy.worstError(i, v.gradient(i), 1))
                .toList();
        return change(
                states,
                v,
                Points.of(n, d, (i, k) -> flow.get(i, k) + worst.get(i).get(k)),
                problem.field.isMap(),
                (some, ahead) -> pulledBack(guide.jets(some), ahead));
    }

    private Points negated(Points vectors) {
        return Points.of(vectors.size(), d, (i, k) -> -vectors.get(i, k));
    }

    /** Returns Jᵀ g. */
    private Points pulledBack(List<Jets> jacobian, Points gradients) {
        Points pulled = Points.zeros(d, gradients.size());
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                Loops.addProduct(
                        1, gradients.axis(k), jacobian.get(k).gradients().axis(l), pulled.axis(l));
            }
        }
        return pulled;
    }

    /** Returns V's change along a field F, over its height above rest. It takes how F's Jacobian at some states pulls gradients back. */
    private Values change(Points states, Jets v, Points flow, boolean map, BinaryOperator<Points> pullBack) {
        int n = states.size();
        double[] times = Vector.of(n, i -> map ? 1 : DIFFERENCE * timeToRest(states, flow, i))
                .toArray();
        Points next = Points.of(n, d, (i, k) -> states.get(i, k) + times[i] * flow.get(i, k));
        double[] after = map ? function.values(next) : v.values();
        double[] values = Vector.of(
                        n,
                        i -> (map ? after[i] - v.value(i) : Loops.dot(v.gradient(i), flow.point(i)))
                                / Math.abs(v.value(i) - atRest))
                .toArray();
        return new Values(values, some -> {
            Points ahead = function.jets(next.select(some)).gradients();
            Points pulled = pullBack.apply(states.select(some), ahead);
            return Points.of(some.length, d, (j, k) -> {
                double here = v.gradients().get(some[j], k);
                return (ahead.get(j, k) - here) / times[some[j]] + pulled.get(j, k) - values[some[j]] * here;
            });
        });
    }

    private double timeToRest(Points states, Points flow, int i) {
        return problem.distanceToRest(states.point(i))
                / (problem.space.distance(flow.point(i), new double[d]) + 1e-200);
    }

    private Jets towardsWalls(Points states, Points flow, List<Jets> slopes) {
        Jets jets = new Jets(Points.zeros(d, states.size()), new double[states.size()]);
        double time = problem.field.isMap()
                ? 1
                : LOOKAHEAD
                        / Loops.norm(Vector.of(
                                        d,
                                        k -> Loops.norm(
                                                problem.restPoint.slope().row(k).toArray()))
                                .toArray());
        for (int i = 0; i < states.size(); i++) {
            int axis = searchPoints.get(i).wall() / 2;
            int sign = searchPoints.get(i).wall() % 2 == 0 ? -1 : 1;
            jets.values()[i] = sign * (states.get(i, axis) + time * flow.get(i, axis));
            for (int k = 0; k < d; k++) {
                jets.gradients().axis(k)[i] = sign
                        * ((k == axis ? 1 : 0)
                                + time * slopes.get(axis).gradients().get(i, k));
            }
        }
        return jets;
    }

    private Jets differenced(Points states, Function<Points, double[]> quantity) {
        double[] values = quantity.apply(states);
        return new Jets(
                Points.byAxis(d, axis -> {
                    double[] moved = quantity.apply(
                            Points.of(states.size(), d, (i, k) -> states.get(i, k) + (k == axis ? DIFFERENCE : 0)));
                    Loops.addScaled(-1, values, moved);
                    return moved;
                }),
                values);
    }
}
