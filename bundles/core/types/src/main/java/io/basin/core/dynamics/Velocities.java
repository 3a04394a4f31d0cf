package io.basin.core.dynamics;

import io.basin.api.Vector;
import io.basin.core.numerics.Points;

/**
 * One field at each of some states, with what its uncertainty does to a function whose gradient g is given.
 *
 * @param flow f
 * @param deviations s
 */
public record Velocities(Points flow, Points deviations) {
    /** Returns ⟨g, f⟩. */
    public double along(int i, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < gradient.length; k++) {
            sum += gradient[k] * flow.get(i, k);
        }
        return sum;
    }

    /** Returns ‖s ∘ g‖, the standard deviation of that. */
    public double spread(int i, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < gradient.length; k++) {
            sum += gradient[k] * gradient[k] * deviations.get(i, k) * deviations.get(i, k);
        }
        return Math.sqrt(sum);
    }

    /** Returns β s² ∘ g / ‖s ∘ g‖, the error within β standard deviations that raises it most. */
    public Vector worstError(int i, double[] gradient, double beta) {
        double spread = spread(i, gradient);
        return Vector.of(
                gradient.length,
                k -> spread == 0 ? 0 : beta * deviations.get(i, k) * deviations.get(i, k) * gradient[k] / spread);
    }
}
