package io.basin.analysis.data;

import io.basin.api.Matrix;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import java.util.Arrays;
import java.util.Optional;

/** A system that answers the same twice, as a field of the scaled states. It is never asked outside its domain. */
public final class SystemDynamics implements Dynamics {
    /** The step of the central differences: near the cube root of the rounding, and still of use in single precision. */
    private static final double STEP = 1e-5;

    private final SystemSampler system;
    private final Scaling scaling;
    private final Optional<Dynamics> standIn;

    public SystemDynamics(SystemSampler system, Scaling scaling) {
        this(system, scaling, Optional.empty());
    }

    private SystemDynamics(SystemSampler system, Scaling scaling, Optional<Dynamics> standIn) {
        this.system = system;
        this.scaling = scaling;
        this.standIn = standIn;
    }

    /** Returns the same field, with another to follow trajectories in, which spares the system millions of calls. */
    public SystemDynamics simulatedAs(Dynamics fit) {
        return new SystemDynamics(system, scaling, Optional.of(fit));
    }

    @Override
    public Dynamics forSimulation() {
        return standIn.orElse(this);
    }

    @Override
    public int dimension() {
        return system.box().dimension();
    }

    /** Beyond a wall, where an integrator's stage may lie, it gives the value on the wall. */
    @Override
    public double[][] values(double[][] block) {
        double[][] states = scaling.toUser(block);
        int n = PointSets.size(states);
        int[] asked = PointSets.where(n, i -> Arrays.stream(states).noneMatch(row -> Double.isNaN(row[i])));
        Matrix answers = system.derivatives(
                Matrix.of(asked.length, dimension(), (j, k) -> Boxes.clamp(system.box(), k, states[k][asked[j]])));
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
