package io.basin.source.equations;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.EquationSystem;
import io.basin.expression.Equations;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file's text, with the system that it and the parameters describe. */
record ParsedSystem(String equations, Map<String, String> parameters, Equations parsed, Optional<Box> domain)
        implements EquationSystem {
    ParsedSystem {
        // Map.copyOf would give another order in each run, and the parameters are saved in the model.
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    @Override
    public List<String> states() {
        return parsed.states();
    }

    @Override
    public boolean isDiscrete() {
        return parsed.isDiscrete();
    }

    @Override
    public double[] derivative(double[] state) {
        return derivatives(Matrix.ofRows(state)).row(0).toArray();
    }

    @Override
    public Matrix derivatives(Matrix states) {
        if (states.rows() == 0) {
            return Matrix.ofRows();
        }
        double[][] values = parsed.values(states.toColumnArrays());
        return Matrix.of(
                states.rows(), values.length, (i, k) -> isDiscrete() ? states.get(i, k) + values[k][i] : values[k][i]);
    }
}
