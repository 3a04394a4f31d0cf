package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A system that answers the same twice, as a field of the scaled states. It is never asked outside its domain. */
final class SystemDynamics implements Dynamics {
    /** The step of the central differences: near the cube root of the rounding, and still of use in single precision. */
    private static final double STEP = 1e-5;

    private final UnaryOperator<Matrix> system;
    private final Box domain;
    private final Scaling scaling;
    private final Optional<Dynamics> standIn;

    /** Takes the system and its domain in the user's units, and another field to follow trajectories in, if any. */
    SystemDynamics(UnaryOperator<Matrix> system, Box domain, Scaling scaling, Optional<Dynamics> standIn) {
        this.system = system;
        this.domain = domain;
        this.scaling = scaling;
        this.standIn = standIn;
    }

    @Override
    public Dynamics forSimulation() {
        return standIn.orElse(this);
    }

    @Override
    public int dimension() {
        return domain.dimension();
    }

    /** Beyond a wall, where an integrator's stage may lie, it gives the value on the wall. */
    @Override
    public double[][] values(double[][] block) {
        double[][] states = scaling.toUser(block);
        int n = PointSets.size(states);
        int[] asked = PointSets.where(n, i -> Arrays.stream(states).noneMatch(row -> Double.isNaN(row[i])));
        Matrix answers = system.apply(
                Matrix.of(asked.length, dimension(), (j, k) -> Boxes.clamp(domain, k, states[k][asked[j]])));
        double[][] values = new double[dimension()][n];
        for (int k = 0; k < values.length; k++) {
            Arrays.fill(values[k], Double.NaN);
            for (int j = 0; j < asked.length; j++) {
                values[k][asked[j]] = answers.get(j, k);
            }
        }
        return scaling.ratesToScaled(values);
    }

    @Override
    public double[][][] jets(double[][] block) {
        int d = dimension();
        double[][][] jets = new double[d][d + 1][];
        double[][] values = values(block);
        for (int l = 0; l < d; l++) {
            double[][] up = values(moved(block, l, STEP));
            double[][] down = values(moved(block, l, -STEP));
            for (int k = 0; k < d; k++) {
                Loops.addScaled(-1, down[k], up[k]);
                Loops.scale(1 / (2 * STEP), up[k]);
                jets[k][l] = up[k];
            }
            jets[l][d] = values[l];
        }
        return jets;
    }

    private static double[][] moved(double[][] block, int axis, double step) {
        double[][] moved = block.clone();
        moved[axis] = Arrays.stream(block[axis]).map(x -> x + step).toArray();
        return moved;
    }
}
