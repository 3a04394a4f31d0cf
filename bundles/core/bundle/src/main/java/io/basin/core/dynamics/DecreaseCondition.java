package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Points;

/**
 * The test that a state must pass, at each of some states. A function V passes if ⟨∇V, f⟩ + β ‖s ∘ ∇V‖ &lt; 0 and, on a
 * wall with outward normal n, ⟨n, f⟩ + β ‖s ∘ n‖ &lt; 0. The search for V, the check and the report all ask here. A
 * state at which f is not defined fails.
 */
public final class DecreaseCondition {
    private final Points states;
    private final Points flow;
    private final Points deviations;

    /** Takes the states, and f and s at them. The arrays are shared, not copied. */
    public DecreaseCondition(Points states, Points flow, Points deviations) {
        this.states = states;
        this.flow = flow;
        this.deviations = deviations;
    }

    public static DecreaseCondition at(Points states, Dynamics field, Work work) {
        return new DecreaseCondition(states, field.values(states, work), field.deviations(states, work));
    }

    public int size() {
        return states.size();
    }

    public double[] state(int i) {
        return states.point(i);
    }

    /** Returns f. */
    public double[] flow(int i) {
        return flow.point(i);
    }

    /** Returns ‖s ∘ ∇V‖, the standard deviation of the orbital derivative. */
    public double spread(int i, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < flow.dimension(); k++) {
            sum += gradient[k] * gradient[k] * deviations.get(i, k) * deviations.get(i, k);
        }
        return Math.sqrt(sum);
    }

    /** Returns the largest orbital derivative that the evidence allows. */
    public double rise(int i, double[] gradient, double beta) {
        double sum = beta * spread(i, gradient);
        for (int k = 0; k < flow.dimension(); k++) {
            sum += gradient[k] * flow.get(i, k);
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
                flow.dimension(),
                k -> flow.get(i, k)
                        + (spread == 0
                                ? 0
                                : beta * deviations.get(i, k) * deviations.get(i, k) * gradient[k] / spread));
    }

    /** Returns the largest speed along an axis, upwards if the sign is 1 and downwards if −1, that the evidence allows. */
    public double outflow(int i, int axis, int sign, double beta) {
        return sign * flow.get(i, axis) + beta * deviations.get(i, axis);
    }

    /** Returns the largest outflow through the walls that a state is on, in units of the box; or −∞ if it is on none. */
    public double outflow(int i, Box walls, double beta) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < flow.dimension(); k++) {
            boolean lower = states.get(i, k) <= walls.lower().get(k);
            if (lower || states.get(i, k) >= walls.upper().get(k)) {
                worst = Math.max(worst, outflow(i, k, lower ? -1 : 1, beta) / walls.width(k));
            }
        }
        return worst;
    }

    public boolean staysIn(int i, Box walls, double beta) {
        return outflow(i, walls, beta) < 0;
    }
}
