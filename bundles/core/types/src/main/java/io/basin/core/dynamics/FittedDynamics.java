package io.basin.core.dynamics;

import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A field at the estimate of its parameters, whose deviations s cover every other parameter set that the data allow. If m components
 * can move, each by at most e, then ⟨g, f⟩ moves by at most Σ |gₖ| eₖ ≤ ‖g ∘ √m e‖. So s is √m e, and β is 1.
 *
 * @param fields the field at each of the probes
 */
record FittedDynamics(ParameterProbes probes, List<Dynamics> fields) implements Dynamics {
    private Dynamics estimate() {
        return fields.get(0);
    }

    @Override
    public int dimension() {
        return estimate().dimension();
    }

    @Override
    public boolean isMap() {
        return estimate().isMap();
    }

    @Override
    public Points values(Points block) {
        return estimate().values(block);
    }

    @Override
    public List<Jets> jets(Points block) {
        return estimate().jets(block);
    }

    @Override
    public Points deviations(Points block) {
        List<Points> values = fields.stream().map(field -> field.values(block)).toList();
        Points bounds = Points.of(
                block.size(),
                dimension(),
                (i, k) -> probes.bound(probe -> values.get(probe).get(i, k)));
        double[] moving = new double[block.size()];
        for (double[] bound : bounds.axes()) {
            Arrays.setAll(moving, i -> moving[i] + Math.signum(bound[i]));
        }
        return Points.of(block.size(), dimension(), (i, k) -> Math.sqrt(moving[i]) * bounds.get(i, k));
    }

    @Override
    public Optional<Variation> variation(double[] lower, double[] upper) {
        return estimate().variation(lower, upper);
    }

    @Override
    public List<String> jumps(double[] lower, double[] upper) {
        return estimate().jumps(lower, upper);
    }

    @Override
    public boolean resolves(double[] from, double[] to) {
        return estimate().resolves(from, to);
    }

    @Override
    public Dynamics forSimulation() {
        return estimate().forSimulation();
    }
}
