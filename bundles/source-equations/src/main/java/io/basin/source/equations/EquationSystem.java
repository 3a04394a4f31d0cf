package io.basin.source.equations;

import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** @param definitions the named parts of the equations, each of which may use those before it */
record EquationSystem(
        List<String> states, List<Expression> definitions, List<Expression> equations, Optional<Box> domain)
        implements DynamicalSystem {
    @Override
    public double[] derivative(double[] state) {
        if (state.length != states.size()) {
            throw new IllegalArgumentException(
                    "The system has " + states.size() + " states, not " + state.length + ".");
        }
        double[] values = Arrays.copyOf(state, state.length + definitions.size());
        for (int i = 0; i < definitions.size(); i++) {
            values[state.length + i] = definitions.get(i).at(values);
        }
        double[] derivative = new double[state.length];
        for (int k = 0; k < derivative.length; k++) {
            double value = equations.get(k).at(values);
            // At a pole the field is not defined.
            derivative[k] = Double.isFinite(value) ? value : Double.NaN;
        }
        return derivative;
    }
}
