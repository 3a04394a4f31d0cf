package io.basin.analysis.fault;

import io.basin.analysis.Drive;
import io.basin.analysis.model.KernelModel;
import io.basin.api.AnalysisRequest;
import io.basin.api.ClearingTime;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.StepRange;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.SublevelSet;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.ParameterProbes;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import io.basin.files.read.Excerpt;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Says how long a fault may last, and how far a parameter may jump, for the state to be still in a region. */
public final class Faults {
    /** A safe figure gives way by this share, which is several times the integrator's error. */
    private static final double ROOM = 1e-3;

    /** A parameter is moved in steps that move rest by at most this share of the box, and up to so many times its own size. */
    private static final double STRIDE = 0.01;

    private static final double FURTHEST = 1000;

    /** Its first step as a share of that size, and its last as a share of the way. */
    private static final double FIRST_STEP = 0.01;

    private static final double LEAST_STEP = 1e-6;

    private static final int SHOWN_STATES = 60;

    private final ModelData data;
    private final FieldModel.Formulas formulas;
    private final double[] rest;
    private final Excursions excursions;
    private final Dynamics claimed;
    private final Predicate<double[]> inside;

    /** The answers to a request. */
    public record Answers(List<ClearingTime> faults, List<StepRange> steps) {}

    private Faults(KernelModel model, FieldModel.Formulas formulas, Vector rest, Work work) {
        this.data = model.data();
        this.formulas = formulas;
        this.rest = rest.toArray();
        SublevelSet region = data.region().orElseThrow();
        this.excursions = new Excursions(
                new StateSpace(data.states(), data.scaling(), region.shape().box()), work);
        this.claimed = data.dynamics(model.fieldKernel());
        // An angle that has slipped a turn is not wrapped, since that is the failure.
        this.inside = state -> region.shape().box().contains(state)
                && model.contains(data.scaling().toUser(Vector.of(state)).toArray());
    }

    /**
     * Checks a request before any long work.
     *
     * @param given its equations, if it has any
     */
    public static void require(AnalysisRequest request, Optional<FieldModel.Formulas> given, boolean map) {
        if (request.faults().isEmpty() && !request.before().isEmpty()) {
            throw new InvalidInputException(
                    "--before gives the values before a fault. Add a --fault, or leave it out.");
        }
        if (request.faults().isEmpty() && request.stepsOf().isEmpty()) {
            return;
        }
        if (given.isEmpty() || map || !request.ranges().isEmpty()) {
            throw new InvalidInputException(
                    "--fault and --step-of need the equations of a flow, and no --range, so that it starts from one rest."
                            + " For any other model, log or simulate the fault, and check says when it leaves the region.");
        }
        List<String> names = Stream.of(
                        EquationDynamics.definitions(given.get()).stream(),
                        request.parameters().keySet().stream(),
                        Drive.varied(request).stream())
                .flatMap(each -> each)
                .distinct()
                .toList();
        Stream.concat(Stream.of(request.before()), request.faults().stream())
                .flatMap(values -> values.entrySet().stream())
                .filter(value -> !names.contains(value.getKey()) || !Double.isFinite(value.getValue()))
                .findFirst()
                .ifPresent(value -> {
                    throw new InvalidInputException("--fault or --before gives " + Excerpt.of(value.getKey())
                            + " the value " + value.getValue() + ". Give a finite value to a name that "
                            + given.get().name() + " defines: " + Excerpt.of(names) + ".");
                });
        Set<String> parameters =
                new LinkedHashSet<>(EquationDynamics.parameters(given.get()).keySet());
        parameters.removeAll(Drive.varied(request));
        request.stepsOf().stream()
                .filter(name -> !parameters.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException("--step-of names " + Excerpt.of(name) + ", which is no constant of "
                            + given.get().name() + ". Give any of: " + Excerpt.of(parameters) + ".");
                });
    }

    /** Takes the model and the scaled rest, if the analysis came so far. Without a region of the equations themselves, nothing is safe. */
    public static Answers of(AnalysisRequest request, Optional<KernelModel> model, Optional<Vector> rest, Work work) {
        Optional<Faults> faults = model.filter(
                        any -> !request.faults().isEmpty() || !request.stepsOf().isEmpty())
                .filter(own -> own.data().region().isPresent() && own.data().field() instanceof FieldModel.Formulas)
                .map(own -> new Faults(own, (FieldModel.Formulas) own.data().field(), rest.orElseThrow(), work));
        return new Answers(
                request.faults().stream()
                        .map(fault -> faults.map(own -> own.clearingTime(fault, request.before()))
                                .orElse(new ClearingTime(fault, 0, Double.NaN, Matrix.ofRows())))
                        .toList(),
                request.stepsOf().stream()
                        .map(name -> faults.map(own -> own.steps(name))
                                .orElse(new StepRange(name, Optional.empty(), Optional.empty())))
                        .toList());
    }

    private Dynamics during(Map<String, Double> changes, Vector fitted) {
        return data.operating().at(fitted).during(changes, formulas, data.scaling());
    }

    private Vector estimate() {
        return data.operating().probes().parameters().get(0);
    }

    private boolean returns(double[] state) {
        return excursions.reaches(state, claimed, inside);
    }

    /** Returns the least that a figure of 0 or more is over all the fitted parameters, less some room. */
    private double least(ToDoubleFunction<Vector> figure) {
        ParameterProbes probes = data.operating().probes();
        double[] values = probes.parameters().stream().mapToDouble(figure).toArray();
        double longest = Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.POSITIVE_INFINITY);
        return Double.isInfinite(longest)
                ? longest
                : (1 - ROOM)
                        * Math.max(
                                0,
                                Math.min(values[0], longest) - probes.bound(probe -> Math.min(values[probe], longest)));
    }

    private ClearingTime clearingTime(Map<String, Double> fault, Map<String, Double> before) {
        Function<Vector, Optional<double[]>> start = fitted -> excursions
                .restNear(rest, during(before, fitted))
                .filter(RestPoint::isStable)
                .map(own -> own.state().toArray())
                // Where the state sticks, Newton's method finds no one place.
                .or(() -> Optional.of(rest).filter(any -> before.isEmpty()));
        Optional<double[]> first = start.apply(estimate());
        if (first.isEmpty()) {
            return new ClearingTime(fault, 0, Double.NaN, Matrix.ofRows());
        }
        Dynamics faulted = during(fault, estimate());
        List<double[]> path = excursions.follow(first.get(), faulted, inside).states();
        Excursions.Passage simulated = excursions.follow(first.get(), faulted, this::returns);
        return new ClearingTime(
                fault,
                least(fitted -> start.apply(fitted)
                        .map(state -> excursions
                                .follow(state, during(fault, fitted), inside)
                                .time())
                        .orElse(0.0)),
                simulated.failed() ? simulated.time() : Double.POSITIVE_INFINITY,
                data.scaling()
                        .toUser(Points.of(rest.length, path).select(Indices.spread(path.size(), SHOWN_STATES)))
                        .toMatrix());
    }

    private StepRange steps(String name) {
        double value = EquationDynamics.parameters(
                        data.operating().atTheMiddle(formulas), data.operating().feedback())
                .getOrDefault(name, Double.NaN);
        Function<IntToDoubleFunction, Optional<Range>> range = reach -> {
            double low = value - reach.applyAsDouble(-1);
            double high = value + reach.applyAsDouble(1);
            return low < high ? Optional.of(new Range(low, high)) : Optional.empty();
        };
        return new StepRange(
                name,
                range.apply(side -> least(fitted -> reach(name, value, side, fitted, inside))),
                range.apply(side -> reach(name, value, side, estimate(), this::returns)));
    }

    /** Follows rest as a parameter moves to one side, and returns how far that goes while rest stays stable and passes a test. */
    private double reach(String name, double value, int side, Vector fitted, Predicate<double[]> passes) {
        double size = value == 0 ? 1 : Math.abs(value);
        double[] state = rest;
        double reach = 0;
        for (double step = FIRST_STEP * size;
                step > LEAST_STEP * (reach + LEAST_STEP * size) && reach < FURTHEST * size; ) {
            double[] from = state;
            Optional<double[]> next = restWith(name, value + side * (reach + step), fitted, from)
                    .filter(to -> excursions.distance(from, to) < STRIDE && passes.test(to));
            reach += next.isPresent() ? step : 0;
            step *= next.isPresent() ? 1.5 : 0.25;
            state = next.orElse(from);
        }
        return reach;
    }

    private Optional<double[]> restWith(String name, double value, Vector fitted, double[] near) {
        try {
            return excursions
                    .restNear(near, during(Map.of(name, value), fitted))
                    .filter(RestPoint::isStable)
                    .map(own -> own.state().toArray());
        } catch (InvalidInputException e) {
            // A constant that follows from this value is not defined.
            return Optional.empty();
        }
    }
}
