package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Velocities;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The value and the gradient of one {@link SearchObjective}, at a block of search points. */
final class ObjectiveFunction {
    /** The length of a difference, relative to the distance from rest. */
    private static final double DIFFERENCE = 1e-4;

    /** A wall is judged by where the flow has taken a state after this share of its distance from rest. */
    private static final double LOOKAHEAD = 0.02;

    private final RegionProblem problem;
    private final Expansion function;
    private final List<SearchPoint> searchPoints;
    private final SearchObjective objective;
    private final Dynamics field;
    private final int d;

    /** β s where the search points started. It costs far more than f, and changes slowly. */
    private final Points errors;

    ObjectiveFunction(
            RegionProblem problem, Expansion function, double beta, List<SearchPoint> searchPoints, Points starts) {
        this.problem = problem;
        this.function = function;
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

    /** Returns the objective with its gradient, given V's own. */
    Jets at(Points states, Jets v) {
        Points offsets = problem.offsets(states);
        int n = states.size();
        if (objective instanceof SearchObjective.Near) {
            return new Jets(
                    Points.of(n, d, (i, k) -> -offsets.get(i, k) / Math.pow(problem.box.width(k), 2)),
                    Vector.of(n, i -> -problem.distanceToRest(states.point(i))).toArray());
        }
        if (objective instanceof SearchObjective.Dip) {
            return change(
                    states,
                    v,
                    Points.of(n, d, (i, k) -> -offsets.get(i, k)),
                    false,
                    ahead -> Points.of(n, d, (i, k) -> -ahead.get(i, k)));
        }
        if (objective instanceof SearchObjective.Limit) {
            return excess(states);
        }
        Dynamics guide = field.forSimulation();
        List<Jets> slopes = guide.jets(states);
        Points flow = problem.data.model() instanceof FieldModel.Fit && problem.data.isExact()
                ? field.values(states)
                : Points.byAxis(d, k -> slopes.get(k).values());
        if (objective instanceof SearchObjective.Wall) {
            return towardsWalls(states, flow, slopes);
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
                ahead -> {
                    Points pulled = Points.zeros(d, n);
                    for (int k = 0; k < d; k++) {
                        for (int l = 0; l < d; l++) {
                            Loops.addProduct(
                                    1, ahead.axis(k), slopes.get(k).gradients().axis(l), pulled.axis(l));
                        }
                    }
                    return pulled;
                });
    }

    /** Takes a field F, and how its Jacobian pulls a gradient back. */
    private Jets change(Points states, Jets v, Points flow, boolean map, UnaryOperator<Points> pullBack) {
        int n = states.size();
        double[] times = Vector.of(n, i -> map ? 1 : DIFFERENCE * timeToRest(states, flow, i))
                .toArray();
        Jets ahead = function.jets(Points.of(n, d, (i, k) -> states.get(i, k) + times[i] * flow.get(i, k)));
        Points pulled = pullBack.apply(ahead.gradients());
        double[] values = Vector.of(
                        n,
                        i -> (map ? ahead.value(i) - v.value(i) : Loops.dot(v.gradient(i), flow.point(i)))
                                / Math.abs(v.value(i)))
                .toArray();
        return new Jets(
                Points.of(
                        n,
                        d,
                        (i, k) -> (ahead.gradients().get(i, k) - v.gradients().get(i, k)) / times[i]
                                + pulled.get(i, k)
                                - values[i] * v.gradients().get(i, k)),
                values);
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

    private Jets excess(Points states) {
        double[] values = problem.field.limits().excess(states);
        return new Jets(
                Points.byAxis(d, axis -> {
                    double[] moved = problem.field
                            .limits()
                            .excess(Points.of(
                                    states.size(), d, (i, k) -> states.get(i, k) + (k == axis ? DIFFERENCE : 0)));
                    Loops.addScaled(-1, values, moved);
                    return moved;
                }),
                values);
    }
}
