package io.basin.source.equations;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.EquationSystem;
import io.basin.expression.Equations;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file's text, with the system that it and the parameters describe. */
record ParsedSystem(String equations, Map<String, String> parameters, Equations parsed) implements EquationSystem {
    ParsedSystem {
        // Map.copyOf would give another order in each run, and the parameters are saved in the model.
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    @Override
    public List<String> states() {
        return parsed.states();
    }

    @Override
    public Optional<Box> domain() {
        return parsed.domain();
    }

    @Override
    public double[] derivative(double[] state) {
        double[][] block = new double[state.length][];
        Arrays.setAll(block, axis -> new double[] {state[axis]});
        return point(parsed.values(block), 0);
    }

    @Override
    public Matrix derivatives(Matrix states) {
        double[][] block = new double[states.columns()][states.rows()];
        for (int i = 0; i < states.rows(); i++) {
            for (int axis = 0; axis < block.length; axis++) {
                block[axis][i] = states.get(i, axis);
            }
        }
        double[][] rows = new double[states.rows()][];
        if (rows.length > 0) {
            double[][] values = parsed.values(block);
            Arrays.setAll(rows, i -> point(values, i));
        }
        return Matrix.ofRows(rows);
    }

    private static double[] point(double[][] block, int index) {
        double[] point = new double[block.length];
        Arrays.setAll(point, k -> block[k][index]);
        return point;
    }
}
