package io.basin.core.dynamics;

import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.expression.Equations;
import java.util.List;

/**
 * A fit f(x, u) whose inputs follow from the state, as a field of the scaled states.
 * Any further arguments after the states are for the law alone.
 *
 * @param open the fit, of the scaled states and then the scaled inputs
 * @param law gives the inputs from the states, both in the user's units
 * @param delay the longest time by which the inputs may act late
 */
record ClosedLoop(Dynamics open, Equations law, Scaling states, Scaling inputs, double delay) implements Dynamics {
    @Override
    public int dimension() {
        return open.dimension();
    }

    private Points withInputs(Points block) {
        return inputs.scale().size() == 0
                ? block.firstAxes(dimension())
                : block.firstAxes(dimension())
                        .withAxes(inputs.toScaled(
                                Points.byAxis(law.values(states.toUser(block).axes()))));
    }

    @Override
    public Points values(Points block) {
        return open.values(withInputs(block));
    }

    @Override
    public List<Jets> jets(Points block) {
        return jets(block, dimension());
    }

    /** Returns each component with its gradient along the first so many arguments, which are the states at the least. */
    List<Jets> jets(Points block, int axes) {
        int d = dimension();
        double[][][] gains = inputs.scale().size() == 0
                ? new double[0][][]
                : law.jets(states.toUser(block).axes());
        return open.jets(withInputs(block)).stream()
                .map(component -> {
                    Points gradients =
                            component.gradients().firstAxes(d).withAxes(Points.zeros(axes - d, block.size()));
                    for (int input = 0; input < gains.length; input++) {
                        for (int k = 0; k < axes; k++) {
                            Loops.addProduct(
                                    states.scale().get(k) / inputs.scale().get(input),
                                    component.gradients().axis(d + input),
                                    gains[input][k],
                                    gradients.axis(k));
                        }
                    }
                    return new Jets(gradients, component.values());
                })
                .toList();
    }

    /** A late input is the law's value at an earlier state, which a midpoint step backwards gives. What that changes is a misfit. */
    @Override
    public Points deviations(Points block) {
        Points deviations = open.deviations(withInputs(block));
        if (delay == 0) {
            return deviations;
        }
        Points prompt = values(block);
        Points earlier = withInputs(before(block, delay, values(before(block, delay / 2, prompt))));
        Points late = open.values(Points.byAxis(earlier.dimension(), k -> (k < dimension() ? block : earlier).axis(k)));
        return Points.of(
                block.size(),
                dimension(),
                (i, k) -> deviations.get(i, k)
                        + ErrorTerms.SHARE_OF_MISFIT * Math.abs(late.get(i, k) - prompt.get(i, k)));
    }

    private static Points before(Points block, double time, Points rates) {
        return Points.of(block.size(), block.dimension(), (i, k) -> block.get(i, k) - time * rates.get(i, k));
    }

    @Override
    public List<ComponentError> errors() {
        return open.errors().stream()
                .map(error -> new ComponentError(
                        error.component(),
                        error.basis().after(this::withInputs),
                        error.floor(),
                        error.noise(),
                        error.degreesOfFreedom()))
                .toList();
    }
}
