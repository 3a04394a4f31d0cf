package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.PointSets;

/**
 * The test that a state must pass, at each of some states. A function V passes if ⟨∇V, f⟩ + β ‖s ∘ ∇V‖ &lt; 0 and, on a
 * wall with outward normal n, ⟨n, f⟩ + β ‖s ∘ n‖ &lt; 0. The search for V, the check and the report all ask here. A
 * state at which f is not defined fails.
 */
public final class DecreaseCondition {
    private final double[][] states;
    private final double[][] flow;
    private final double[][] deviations;

    /** Takes the states, and f and s at them. The arrays are shared, not copied. */
    public DecreaseCondition(double[][] states, double[][] flow, double[][] deviations) {
        this.states = states;
        this.flow = flow;
        this.deviations = deviations;
    }

    public static DecreaseCondition at(double[][] states, Dynamics field, Work work) {
        return new DecreaseCondition(states, field.values(states, work), field.deviations(states, work));
    }

    public int size() {
        return PointSets.size(states);
    }

    public double[] state(int i) {
        return PointSets.point(states, i);
    }

    /** Returns f. */
    public double[] flow(int i) {
        return PointSets.point(flow, i);
    }

    /** Returns ‖s ∘ ∇V‖, the standard deviation of the orbital derivative. */
    public double spread(int i, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < flow.length; k++) {
            sum += gradient[k] * gradient[k] * deviations[k][i] * deviations[k][i];
        }
        return Math.sqrt(sum);
    }

    /** Returns the largest orbital derivative that the evidence allows. */
    public double rise(int i, double[] gradient, double beta) {
        double sum = beta * spread(i, gradient);
        for (int k = 0; k < flow.length; k++) {
            sum += gradient[k] * flow[k][i];
        }
        return sum;
    }

    public boolean falls(int i, double[] gradient, double beta) {
        return rise(i, gradient, beta) < 0;
    }

    /** Returns f + β s² ∘ ∇V / ‖s ∘ ∇V‖, the field along which V has that {@link #rise}. */
    public Vector worstFlow(int i, double[] gradient, double beta) {
        double spread = spread(i, gradient);
        return Vector.of(
                flow.length,
                k -> flow[k][i]
                        + (spread == 0 ? 0 : beta * deviations[k][i] * deviations[k][i] * gradient[k] / spread));
    }

    /** Returns the largest speed along an axis, upwards if the sign is 1 and downwards if −1, that the evidence allows. */
    public double outflow(int i, int axis, int sign, double beta) {
        return sign * flow[axis][i] + beta * deviations[axis][i];
    }

    /** Returns the largest outflow through the walls that a state is on, in units of the box; or −∞ if it is on none. */
    public double outflow(int i, Box walls, double beta) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < flow.length; k++) {
            boolean lower = states[k][i] <= walls.lower().get(k);
            if (lower || states[k][i] >= walls.upper().get(k)) {
                worst = Math.max(worst, outflow(i, k, lower ? -1 : 1, beta) / walls.width(k));
            }
        }
        return worst;
    }

    public boolean staysIn(int i, Box walls, double beta) {
        return outflow(i, walls, beta) < 0;
    }
}
