package io.basin.analysis.model;

import io.basin.analysis.job.HostWording;
import io.basin.analysis.job.JobWork;
import io.basin.analysis.provider.BorrowedKernel;
import io.basin.analysis.provider.Registry;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Vector;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.core.claim.ModelData;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.export.SourceFile;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.PointValue;
import io.basin.core.model.ModelFile;
import io.basin.core.model.Monitor;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.files.write.WholeFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a model's data with borrowed kernels, in the user's units. */
public final class KernelModel implements Model {
    /** Holds arrays alone: one for each number of states that a thread has asked about. */
    private static final ThreadLocal<double[][]> SCALED = new ThreadLocal<>();

    private final ModelData data;
    private final int dimension;
    private final BorrowedKernel lyapunovKernel;
    private final BorrowedKernel fieldKernel;
    private final Dynamics field;
    private final Expansion function;
    private final ToDoubleFunction<double[]> pointValue;
    private final JobWork work;
    private volatile @Nullable Monitor monitor;

    /** Makes a model that spreads blocks of states over the threads of {@code work}. */
    public KernelModel(ModelData data, Registry<Kernel> kernels, JobWork work) {
        this.data = data;
        this.dimension = data.states().size();
        this.lyapunovKernel = new BorrowedKernel(kernels, data.lyapunovKernel(), dimension);
        this.fieldKernel = new BorrowedKernel(
                kernels,
                data.fieldKernel(),
                dimension
                        - data.operating().controllerStates().size()
                        + data.operating().inputs().size());
        this.field = data.dynamics(fieldKernel);
        this.function = new Expansion(data.function(), data.parts(), lyapunovKernel, data.spline());
        this.pointValue = data.proved().isPresent()
                ? data.proved().get()::value
                : data.function().isGrouped() || !data.parts().isEmpty()
                        ? function::value
                        : new PointValue(data.function(), lyapunovKernel)::at;
        this.work = work;
    }

    @Override
    public List<String> states() {
        return data.states().stream().map(State::name).toList();
    }

    @Override
    public Vector field(double... state) {
        requireFieldKernel();
        return toUser(state, field.at(scaled(state)));
    }

    /** Returns a derivative in the user's units or, for a map, the state that a step leads to. */
    private Vector toUser(double[] state, double[] flow) {
        Vector change = data.scaling().differenceToUser(Vector.of(flow));
        return isDiscrete() ? Vector.of(dimension, k -> state[k] + change.get(k)) : change;
    }

    @Override
    public boolean isDiscrete() {
        return data.operating().discrete();
    }

    public ModelData data() {
        return data;
    }

    /** Returns V on the scaled states, or a proof's bare spline. Its kernel is borrowed whenever it is used. */
    public Expansion function() {
        requireLyapunovKernel();
        return function;
    }

    /** Returns the field's kernel, which is borrowed whenever it is used. */
    public RadialProfile fieldKernel() {
        requireFieldKernel();
        return fieldKernel;
    }

    @Override
    public double value(double... state) {
        requireLyapunovKernel();
        return pointValue.applyAsDouble(scaled(state));
    }

    @Override
    public Membership locate(double... state) {
        requireLyapunovKernel();
        double[] x = scaled(state);
        return data.region().isPresent() && data.region().get().shape().mayHold(x)
                ? data.region().get().locate(x, pointValue.applyAsDouble(x), function)
                : Membership.OUTSIDE;
    }

    @Override
    public double margin(double... state) {
        requireLyapunovKernel();
        double[] x = scaled(state).clone();
        return data.region().isEmpty() ? 0 : monitor().margin(x, pointValue.applyAsDouble(x), function);
    }

    /** It is found on first use. Two threads that do so at once find the same. */
    private Monitor monitor() {
        Monitor known = monitor;
        if (known == null) {
            known = Monitor.of(data.region().orElseThrow(), function);
            monitor = known;
        }
        return known;
    }

    private double[] scaled(double[] state) {
        requireDimension(state.length);
        double[][] arrays = SCALED.get();
        if (arrays == null || arrays.length <= dimension) {
            arrays = IntStream.rangeClosed(0, dimension).mapToObj(double[]::new).toArray(double[][]::new);
            SCALED.set(arrays);
        }
        double[] x = arrays[dimension];
        for (int k = 0; k < dimension; k++) {
            x[k] = data.scaling().toScaled(k, data.states().get(k).wrap(state[k]));
        }
        return x;
    }

    private void requireLyapunovKernel() {
        work.requireOpen();
        lyapunovKernel.borrow();
    }

    private void requireFieldKernel() {
        work.requireOpen();
        if (data.field() instanceof FieldModel.Fit) {
            fieldKernel.borrow();
        }
    }

    private void requireDimension(int given) {
        if (given != dimension) {
            throw new InvalidInputException(
                    "A state has " + given + " numbers. Give one for each of: " + String.join(", ", states()) + ".");
        }
    }

    @Override
    public List<Evaluation> evaluate(Matrix states) {
        requireFieldKernel();
        requireLyapunovKernel();
        if (states.rows() == 0) {
            return List.of();
        }
        requireDimension(states.columns());
        Points points = Points.of(
                states.rows(),
                dimension,
                (i, k) -> data.scaling().toScaled(k, data.states().get(k).wrap(states.get(i, k))));
        Points flow = field.values(points, work);
        Points deviations = field.deviations(points, work);
        Jets jets = jets(points);
        double[] next = isDiscrete() ? values(points.plus(flow)) : new double[0];
        List<Membership> places = data.region()
                .map(set -> set.locate(points, jets.values(), function, work))
                .orElseGet(() -> Collections.nCopies(states.rows(), Membership.OUTSIDE));
        return IntStream.range(0, states.rows())
                .mapToObj(i -> new Evaluation(
                        toUser(states.row(i).toArray(), flow.point(i)),
                        data.scaling().differenceToUser(Vector.of(deviations.point(i))),
                        jets.value(i),
                        isDiscrete() ? next[i] - jets.value(i) : Loops.dot(flow.point(i), jets.gradient(i)),
                        places.get(i)))
                .toList();
    }

    private Jets jets(Points points) {
        Jets jets = function.jets(points, work);
        return data.proved().map(proved -> proved.raised(points, jets)).orElse(jets);
    }

    private double[] values(Points points) {
        return data.proved().map(proved -> proved.values(points, work)).orElseGet(() -> function.values(points, work));
    }

    @Override
    public String export(Language language, String name) {
        work.requireOpen();
        try {
            return SourceFile.of(data, lyapunovKernel.borrow(), language, name);
        } catch (InvalidInputException e) {
            throw HostWording.of(e);
        }
    }

    @Override
    public void save(Path file) throws IOException {
        work.requireOpen();
        WholeFiles.write(Map.of(file, text()));
    }

    /** Returns the content of the model's file. */
    public String text() {
        return ModelFile.text(data);
    }
}
