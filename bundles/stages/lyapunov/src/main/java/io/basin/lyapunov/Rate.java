package io.basin.lyapunov;

import io.basin.api.Decrease;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.core.space.Scaling;
import io.basin.core.text.Wording;
import java.util.function.ToDoubleFunction;

/** A right-hand side p of the scaled state, and its name. */
record Rate(String name, ToDoubleFunction<double[]> p) {
    static Rate of(Decrease decrease, Vector centre, Scaling scaling) {
        ToDoubleFunction<double[]> squared = x -> {
            double sum = 0;
            for (int k = 0; k < x.length; k++) {
                sum += (x[k] - centre.get(k)) * (x[k] - centre.get(k));
            }
            return sum;
        };
        if (decrease instanceof Decrease.Saturating saturating) {
            return new Rate("saturating:rho=" + Wording.number(saturating.rho()), x -> {
                double r2 = squared.applyAsDouble(x);
                return r2 / (r2 + saturating.rho());
            });
        }
        if (decrease instanceof Decrease.Constant constant) {
            return new Rate(Wording.number(constant.rate()), x -> constant.rate());
        }
        if (decrease instanceof Decrease.Custom custom) {
            return new Rate("custom", x -> {
                Vector state = scaling.toUser(Vector.of(x));
                double p = custom.p().applyAsDouble(state.toArray());
                if (!(p >= 0 && Double.isFinite(p))) {
                    throw new InvalidInputException("The rate of decrease is " + p + " at " + state
                            + ". Give a function that is zero at rest and positive elsewhere.");
                }
                return p;
            });
        }
        return new Rate("quadratic", squared);
    }
}
