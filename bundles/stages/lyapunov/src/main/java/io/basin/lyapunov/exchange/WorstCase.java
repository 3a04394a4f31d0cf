package io.basin.lyapunov.exchange;

import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.dynamics.Velocities;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Loops;
import java.util.List;

/**
 * The field that the evidence allows and that raises V most. Near rest no function falls along every such field, so noise and
 * a disturbance are each cut down to what the linearisation's quadratic function bears there.
 */
public final class WorstCase {
    /** Constraints allow for a little more noise than the check, which leaves room between their states. */
    private static final double EXTRA_NOISE = 1.1;

    /** Noise or a disturbance may take this share of the quadratic function's fall. */
    private static final double BORNE = 0.8;

    private final double[] rest;
    private final double[][] quadratic;

    /** For each node of the ranges, the field at rest. */
    private final List<double[]> disturbances;

    /**
     * A field F at a state.
     *
     * @param flow F
     * @param rise how the function changes along it
     */
    public record Course(Vector flow, double rise) {}

    public WorstCase(RegionProblem problem) {
        this.rest = problem.rest;
        this.quadratic = Linearisation.lyapunovMatrix(problem.restPoint).toColumnArrays();
        List<Dynamics> variants = problem.field.variants().fields();
        this.disturbances = variants.stream()
                .map(each -> variants.size() == 1 ? new double[rest.length] : each.at(rest))
                .toList();
    }

    /** Returns that field at one node of the ranges, and one of the states that a function was read at. It takes the check's β. */
    public Course at(OrbitalDerivative function, int i, int node, double beta) {
        double[] offset = function.condition().states().point(i);
        Loops.addScaled(-1, rest, offset);
        double[] slope = new double[rest.length];
        for (int k = 0; k < slope.length; k++) {
            slope[k] = 2 * Loops.dot(quadratic[k], offset);
        }
        // The quadratic function falls by ‖x − x̄‖².
        double fall = BORNE * Loops.dot(offset, offset);
        Velocities field = function.condition().variants().get(node);
        double[] gradient = function.gradientAhead(node, i);
        double noise = field.spread(i, slope);
        double disturbance = Math.abs(Loops.dot(slope, disturbances.get(node)));
        double[] flow = field.worstError(i, gradient, noise == 0 ? 0 : Math.min(EXTRA_NOISE * beta, fall / noise))
                .toArray();
        Loops.addScaled(disturbance > fall ? fall / disturbance - 1 : 0, disturbances.get(node), flow);
        double rise = function.change(node, i) + Loops.dot(gradient, flow);
        Loops.addScaled(1, field.flow().point(i), flow);
        return new Course(Vector.of(flow), rise);
    }
}
