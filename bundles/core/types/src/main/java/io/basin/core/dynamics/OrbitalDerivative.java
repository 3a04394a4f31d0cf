package io.basin.core.dynamics;

import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;

/**
 * How a function V changes at some states: by ⟨∇V, f⟩ along a flow, and by V(x + f) − V(x) in a step of a map. An error
 * of f acts through the gradient <em>ahead</em>, which is at the state for a flow and at the next state for a map.
 */
public final class OrbitalDerivative {
    private final DecreaseCondition condition;
    private final List<Velocities> variants;
    private final Jets here;
    private final List<Jets> ahead;

    /** For a map, Σ sₖ² |∂²V / ∂xₖ²| ahead. Where it lands close to rest the gradient vanishes, and the error does not. */
    private final double[] curvatures;

    OrbitalDerivative(DecreaseCondition condition, Expansion function, Work work) {
        this.condition = condition;
        this.variants = condition.variants();
        this.here = function.jets(condition.states(), work);
        this.curvatures = new double[condition.size()];
        this.ahead = variants.stream()
                .map(variant -> condition.isMap() ? afterAStep(variant, function, work) : here)
                .toList();
    }

    private Jets afterAStep(Velocities variant, Expansion function, Work work) {
        Points next = condition.states().plus(variant.flow());
        Jets jets = function.jets(next, work);
        double[] sums = new double[next.size()];
        for (int k = 0; k < next.dimension(); k++) {
            int axis = k;
            double[] s = variant.deviations().axis(axis);
            if (Arrays.stream(s).anyMatch(deviation -> deviation > 0)) {
                Points slopes = function.jets(
                                Points.of(
                                        s.length, next.dimension(), (i, l) -> next.get(i, l) + (l == axis ? s[i] : 0)),
                                work)
                        .gradients();
                Arrays.setAll(
                        sums,
                        i -> sums[i]
                                + s[i]
                                        * Math.abs(slopes.get(i, axis)
                                                - jets.gradients().get(i, axis)));
            }
        }
        Arrays.setAll(curvatures, i -> Math.max(curvatures[i], sums[i]));
        return jets;
    }

    public DecreaseCondition condition() {
        return condition;
    }

    public double value(int i) {
        return here.value(i);
    }

    public double[] gradient(int i) {
        return here.gradient(i);
    }

    public double[] gradientAhead(int variant, int i) {
        return ahead.get(variant).gradient(i);
    }

    /** Returns the gradient ahead, with each entry at its steepest over the ranges. */
    public double[] gradientAhead(int i) {
        double[] steepest = gradientAhead(0, i);
        for (int j = 1; condition.isMap() && j < ahead.size(); j++) {
            double[] other = gradientAhead(j, i);
            Arrays.setAll(steepest, k -> Math.abs(other[k]) > Math.abs(steepest[k]) ? other[k] : steepest[k]);
        }
        return steepest;
    }

    /** Returns the change at one node of the ranges, with no allowance for error. */
    public double change(int variant, int i) {
        return change(variant, i, gradientAhead(variant, i));
    }

    private double change(int variant, int i, double[] gradient) {
        return condition.isMap()
                ? ahead.get(variant).value(i) - here.value(i)
                : variants.get(variant).along(i, gradient);
    }

    /** Returns the change's standard deviation at the middle of the ranges. */
    public double spread(int i) {
        return variants.get(variants.size() / 2).spread(i, gradientAhead(i));
    }

    /** Returns the largest change that the evidence and the ranges allow. */
    public double rise(int i, double beta) {
        return condition.grid().highest(j -> {
                    double[] gradient = gradientAhead(j, i);
                    return change(j, i, gradient) + beta * variants.get(j).spread(i, gradient);
                })
                + beta * beta / 2 * curvatures[i];
    }

    public boolean falls(int i, double beta) {
        return rise(i, beta) < 0;
    }

    /** Returns the node of the ranges at which the change is largest. */
    public int worstNode(int i) {
        int worst = 0;
        for (int j = 1; j < variants.size(); j++) {
            worst = change(j, i) > change(worst, i) ? j : worst;
        }
        return worst;
    }
}
