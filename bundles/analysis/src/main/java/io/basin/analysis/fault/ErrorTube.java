package io.basin.analysis.fault;

import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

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
        RealMatrix g = atRest(states.get(0), before);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(states.get(0).length);
        for (int i = 1; i < states.size(); i++) {
            // The implicit midpoint rule is stable for any step of a stiff system.
            double[] from = states.get(i - 1);
            double[] to = states.get(i);
            double[] middle = Vector.of(to.length, k -> (from[k] + to[k]) / 2).toArray();
            double step = passage.times().get(i) - passage.times().get(i - 1);
            RealMatrix half =
                    MatrixUtils.createRealMatrix(during.jacobian(middle)).scalarMultiply(step / 2);
            g = solve(
                    identity.subtract(half),
                    identity.add(half).multiply(g).add(errors(middle, during).scalarMultiply(step)));
            if (!holds(to, g)) {
                return passage.times().get(i - 1);
            }
        }
        double[] end = states.get(states.size() - 1);
        return Double.isInfinite(passage.time()) && holdsRest(end, during)
                ? passage.time()
                : passage.times().get(states.size() - 1);
    }

    private static RealMatrix atRest(double[] rest, Dynamics field) {
        return solve(MatrixUtils.createRealMatrix(field.jacobian(rest)).scalarMultiply(-1), errors(rest, field));
    }

    /** A singular matrix leaves the error unbounded, which no set holds. */
    private static RealMatrix solve(RealMatrix left, RealMatrix right) {
        DecompositionSolver solver = new LUDecomposition(left, Double.MIN_NORMAL).getSolver();
        return solver.isNonSingular() ? solver.solve(right) : right.scalarMultiply(Double.NaN);
    }

    /** Returns Φ. What a component's basis leaves of its variance, as near an anomaly, is one more function. */
    private static RealMatrix errors(double[] state, Dynamics field) {
        Points point = Points.single(state);
        double[] deviations = field.deviations(point).point(0);
        List<Dynamics.ComponentError> errors = field.errors();
        RealMatrix phi = MatrixUtils.createRealMatrix(
                state.length,
                state.length
                        + errors.stream()
                                .mapToInt(error -> error.basis().size())
                                .sum());
        double[] explained = new double[state.length];
        int column = state.length;
        for (Dynamics.ComponentError error : errors) {
            for (double[] value : error.basis().values(point)) {
                phi.setEntry(error.component(), column++, value[0]);
                explained[error.component()] += value[0] * value[0];
            }
        }
        for (int k = 0; k < state.length; k++) {
            phi.setEntry(k, k, Math.sqrt(Math.max(0, deviations[k] * deviations[k] - explained[k])));
        }
        return phi;
    }

    /** Tests the states of the ellipsoid that reach furthest in many directions. */
    private boolean holds(double[] centre, RealMatrix g) {
        RealMatrix covariance = g.multiplyTransposed(g);
        return Sobol.directions(centre.length, DIRECTIONS_PER_STATE * centre.length).stream()
                .allMatch(direction -> {
                    double[] reach = covariance.operate(direction);
                    double[] state = centre.clone();
                    Loops.addScaled(beta / Math.sqrt(Loops.dot(direction, reach) + Double.MIN_NORMAL), reach, state);
                    return set.test(state);
                });
    }
}
