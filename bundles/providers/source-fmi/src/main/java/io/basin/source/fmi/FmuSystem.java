package io.basin.source.fmi;

import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.source.fmi.protocol.ModelDescription;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An FMU in its process, as a system. A block of states takes one round trip. */
final class FmuSystem implements DynamicalSystem {
    private final FmuProcess process;
    private final ModelDescription model;
    private final List<String> states;
    private final String name;

    FmuSystem(FmuProcess process, ModelDescription model, String name) {
        this.process = process;
        this.model = model;
        this.name = name;
        states = model.stateNames();
    }

    @Override
    public List<String> states() {
        return states;
    }

    /** Returns the box of the states' min and max, if each has both. */
    @Override
    public Optional<Box> domain() {
        List<ModelDescription.Variable> axes = model.states().stream()
                .flatMap(state -> state.elements().stream().map(element -> state))
                .toList();
        // Tools write the largest float or double for "no bound".
        boolean bounded = axes.stream()
                .allMatch(axis -> axis.min() < axis.max() && axis.max() - axis.min() < Float.MAX_VALUE / 2);
        return bounded
                ? Optional.of(new Box(
                        Vector.of(axes.size(), k -> axes.get(k).min()),
                        Vector.of(axes.size(), k -> axes.get(k).max())))
                : Optional.empty();
    }

    @Override
    public double[] derivative(double[] state) {
        requireDimension(state.length);
        return process.derivatives(state);
    }

    @Override
    public Matrix derivatives(Matrix block) {
        if (block.rows() == 0) {
            return block;
        }
        int dimension = block.columns();
        requireDimension(dimension);
        double[] rows = new double[Math.multiplyExact(block.rows(), dimension)];
        Arrays.setAll(rows, i -> block.get(i / dimension, i % dimension));
        double[] derivatives = process.derivatives(rows);
        return Matrix.of(block.rows(), dimension, (i, k) -> derivatives[i * dimension + k]);
    }

    private void requireDimension(int dimension) {
        if (dimension != states.size()) {
            throw new IllegalArgumentException(name + " has " + states.size() + " states, not " + dimension + ".");
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
