package io.basin.analysis.fault;

import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.numerics.Sobol;
import java.util.List;
import java.util.function.Predicate;

/**
 * How far the true state may be from a path of a learned field. The field's error is Φ(x) w with w standard normal, so to first
 * order the state's is G w, with G' = J G + Φ. At rest, G = −J⁻¹ Φ.
 */
final class ErrorTube {
    private static final int DIRECTIONS_PER_STATE = 32;

    private final double beta;
    private final Predicate<double[]> set;

    /** Takes the multiple of the standard deviation to allow for, and the set that the tube is to stay in. */
    ErrorTube(double beta, Predicate<double[]> set) {
        this.beta = beta;
        this.set = set;
    }

    /** Says whether the set holds all the places at which a rest of a field may be. */
    boolean holdsRest(double[] rest, Dynamics field) {
        return field.errors().isEmpty() ? set.test(rest) : holds(rest, atRest(rest, field));
    }

    /** Returns for how long the set holds the tube around a passage that starts at the rest of another field. */
    double time(Excursions.Passage passage, Dynamics before, Dynamics during) {
        if (during.errors().isEmpty()) {
            return passage.time();
        }
        List<double[]> states = passage.states();
        SmallMatrix g = atRest(states.get(0), before);
        SmallMatrix identity = SmallMatrix.identity(states.get(0).length);
        for (int i = 1; i < states.size(); i++) {
            // The implicit midpoint rule is stable for any step of a stiff system.
            double[] from = states.get(i - 1);
            double[] to = states.get(i);
            double[] middle = Vector.of(to.length, k -> (from[k] + to[k]) / 2).toArray();
            double step = passage.times().get(i) - passage.times().get(i - 1);
            SmallMatrix half = SmallMatrix.ofRows(during.jacobian(middle)).times(step / 2);
            g = solve(
                    identity.minus(half),
                    identity.plus(half).times(g).plus(errors(middle, during).times(step)));
            if (!holds(to, g)) {
                return passage.times().get(i - 1);
            }
        }
        double[] end = states.get(states.size() - 1);
        return Double.isInfinite(passage.time()) && holdsRest(end, during)
                ? passage.time()
                : passage.times().get(states.size() - 1);
    }

    private static SmallMatrix atRest(double[] rest, Dynamics field) {
        return solve(SmallMatrix.ofRows(field.jacobian(rest)).times(-1), errors(rest, field));
    }

    /** A singular matrix leaves the error unbounded, which no set holds. */
    private static SmallMatrix solve(SmallMatrix left, SmallMatrix right) {
        return left.solve(right).orElseGet(() -> right.times(Double.NaN));
    }

    /** Returns Φ. What a component's basis leaves of its variance, as near an anomaly, is one more function. */
    private static SmallMatrix errors(double[] state, Dynamics field) {
        Points point = Points.single(state);
        double[] deviations = field.deviations(point).point(0);
        List<Dynamics.ComponentError> errors = field.errors();
        double[][] phi = new double[state.length]
                [state.length
                        + errors.stream()
                                .mapToInt(error -> error.basis().size())
                                .sum()];
        double[] explained = new double[state.length];
        int column = state.length;
        for (Dynamics.ComponentError error : errors) {
            for (double[] value : error.basis().values(point)) {
                phi[error.component()][column++] = value[0];
                explained[error.component()] += value[0] * value[0];
            }
        }
        for (int k = 0; k < state.length; k++) {
            phi[k][k] = Math.sqrt(Math.max(0, deviations[k] * deviations[k] - explained[k]));
        }
        return SmallMatrix.ofRows(phi);
    }

    /** Tests the states of the ellipsoid that reach furthest in many directions. */
    private boolean holds(double[] centre, SmallMatrix g) {
        SmallMatrix covariance = g.gram();
        return Sobol.directions(centre.length, DIRECTIONS_PER_STATE * centre.length).stream()
                .allMatch(direction -> {
                    double[] reach = covariance.times(direction);
                    double[] state = centre.clone();
                    Loops.addScaled(beta / Math.sqrt(Loops.dot(direction, reach) + Double.MIN_NORMAL), reach, state);
                    return set.test(state);
                });
    }
}
