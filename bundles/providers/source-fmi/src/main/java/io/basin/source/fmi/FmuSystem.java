package io.basin.source.fmi;

import io.basin.api.Box;
import io.basin.api.DrivenSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.files.read.Excerpt;
import io.basin.source.fmi.protocol.ModelDescription;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** An FMU in its process, as a system. A block of states takes one round trip. */
final class FmuSystem implements DrivenSystem {
    private final FmuProcess process;
    private final ModelDescription model;
    private final List<String> states;
    private final List<ModelDescription.Variable> driven;
    private final String name;

    FmuSystem(FmuProcess process, ModelDescription model, List<ModelDescription.Variable> driven, String name) {
        this.driven = driven;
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
    public List<String> inputs() {
        return driven.stream().map(ModelDescription.Variable::name).toList();
    }

    @Override
    public Map<String, Double> startValues() {
        return driven.stream()
                .collect(Collectors.toMap(ModelDescription.Variable::name, ModelDescription.Variable::start));
    }

    @Override
    public double[] derivative(double[] state, double[] inputs) {
        return derivatives(Matrix.ofRows(state), Matrix.ofRows(inputs)).row(0).toArray();
    }

    @Override
    public Matrix derivatives(Matrix block) {
        return derivatives(block, Matrix.of(block.rows(), driven.size(), (i, k) -> 0));
    }

    @Override
    public Matrix derivatives(Matrix block, Matrix inputs) {
        if (block.rows() == 0) {
            return block;
        }
        int d = block.columns();
        requireDimension(d);
        int width = d + driven.size();
        double[] rows = new double[Math.multiplyExact(block.rows(), width)];
        Arrays.setAll(
                rows,
                i -> i % width < d
                        ? block.get(i / width, i % width)
                        : allowed(driven.get(i % width - d), inputs.get(i / width, i % width - d)));
        double[] derivatives = process.derivatives(rows);
        return Matrix.of(block.rows(), d, (i, k) -> derivatives[i * width + k]);
    }

    private double allowed(ModelDescription.Variable variable, double value) {
        if (value < variable.min() || value > variable.max()) {
            throw new InvalidInputException(name + ": " + Excerpt.of(variable.name()) + " would be " + value
                    + ", and the FMU takes it from " + variable.min() + " to " + variable.max()
                    + ". Narrow its range, or clip its law with min and max.");
        }
        return value;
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
