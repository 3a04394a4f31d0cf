package io.basin.analysis.fault;

import io.basin.analysis.model.KernelModel;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.ClearingTime;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.StepRange;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.NoRegionException;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.ParameterProbes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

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

    private final Field field;
    private final KnownField data;
    private final double[] rest;
    private final Excursions excursions;

    /** The answers to a request. */
    public record Answers(List<ClearingTime> faults, List<StepRange> steps) {}

    private Faults(Field field, Vector rest, Box box, Work work) {
        this.field = field;
        this.data = field.data();
        this.rest = rest.toArray();
        this.excursions = new Excursions(data.space().within(box), work);
    }

    /** Returns the way that each of a request's faults takes from a rest, for as long as the field is known on it. */
    public static List<Points> paths(AnalysisRequest request, Field field, Vector rest, Work work) {
        Faults faults = new Faults(field, rest, field.data().box(), work);
        return request.faults().stream()
                .flatMap(fault -> faults.path(fault, request.before()).stream())
                .toList();
    }

    private Optional<Points> path(Map<String, Double> fault, Map<String, Double> before) {
        try {
            Field.Changed during = field.changes().under(fault, estimate());
            return start(before, estimate())
                    .map(state -> excursions.follow(
                            state,
                            during.dynamics(),
                            x -> data.box().contains(x) && during.support().covers(x)))
                    .map(passage -> Points.of(rest.length, passage.states()));
        } catch (NoRegionException e) {
            // The answer for this fault gives the reason.
            return Optional.empty();
        }
    }

    /** Takes the field and the model of an outcome, if the analysis came so far. */
    public static Answers of(
            AnalysisRequest request, Outcome outcome, Optional<Field> field, Optional<KernelModel> model, Work work) {
        Optional<InARegion> answering = outcome.region()
                .map(region -> new Faults(
                        field.orElseThrow(),
                        outcome.rest().orElseThrow().state(),
                        region.set().shape().box(),
                        work)
                .new InARegion(region, model.orElseThrow()));
        return new Answers(
                request.faults().stream()
                        .map(fault -> answering
                                .map(own -> own.clearingTime(fault, request.before()))
                                .orElseGet(() -> unanswered(fault, "there is no region.")))
                        .toList(),
                request.stepsOf().stream()
                        .map(name -> answering
                                .map(own -> own.steps(name))
                                .orElseGet(() -> new StepRange(name, Optional.empty(), Optional.empty())))
                        .toList());
    }

    private static ClearingTime unanswered(Map<String, Double> fault, String reason) {
        return new ClearingTime(fault, 0, Double.NaN, Matrix.ofRows(), Optional.of(reason));
    }

    private Vector estimate() {
        return data.operating().probes().parameters().get(0);
    }

    private Optional<double[]> start(Map<String, Double> before, Vector fitted) {
        return excursions
                .stableRestNear(rest, field.changes().under(before, fitted).dynamics())
                // Where the state sticks, Newton's method finds no one place.
                .or(() -> Optional.of(rest).filter(any -> before.isEmpty()));
    }

    private final class InARegion {
        private final Predicate<double[]> inside;
        private final Predicate<double[]> returns;
        private final ErrorTube tube;

        InARegion(Region region, KernelModel model) {
            Box box = region.set().shape().box();
            // An angle that has slipped a turn is not wrapped, since that is the failure.
            inside = state -> box.contains(state)
                    && model.contains(data.scaling().toUser(Vector.of(state)).toArray());
            // Only equations say what happens beyond the box.
            Predicate<double[]> known = data.model() instanceof FieldModel.Formulas ? state -> true : box::contains;
            returns = state -> excursions.reaches(state, field.dynamics(), inside, known);
            tube = new ErrorTube(region.beta(), inside);
        }

        ClearingTime clearingTime(Map<String, Double> fault, Map<String, Double> before) {
            try {
                return start(before, estimate())
                        .map(first -> clearingTime(fault, before, first))
                        .orElseGet(() -> unanswered(fault, "there is no stable rest before the fault."));
            } catch (NoRegionException e) {
                return unanswered(fault, e.refusal().reason());
            }
        }

        private ClearingTime clearingTime(Map<String, Double> fault, Map<String, Double> before, double[] first) {
            Map<Vector, Excursions.Passage> passages = new HashMap<>();
            double safe = least(fitted -> start(before, fitted)
                    .map(state -> {
                        Field.Changed during = field.changes().under(fault, fitted);
                        Excursions.Passage passage = excursions.follow(
                                state,
                                during.dynamics(),
                                inside.and(x -> during.support().allows(rest, x)));
                        passages.put(fitted, passage);
                        return tube.time(
                                passage, field.changes().under(before, fitted).dynamics(), during.dynamics());
                    })
                    .orElse(0.0));
            Excursions.Passage simulated = excursions.follow(
                    first, field.changes().under(fault, estimate()).dynamics(), returns);
            Points path = Objects.requireNonNull(passages.get(estimate())).until(safe);
            return new ClearingTime(
                    fault,
                    safe,
                    simulated.failed() ? simulated.time() : Double.POSITIVE_INFINITY,
                    data.scaling()
                            .toUser(path.select(Indices.spread(path.size(), SHOWN_STATES)))
                            .toMatrix(),
                    Optional.empty());
        }

        StepRange steps(String name) {
            Operating operating = data.operating();
            double value = data.model() instanceof FieldModel.Formulas formulas
                    ? EquationDynamics.parameters(operating.atTheMiddle(formulas), operating.feedback())
                            .getOrDefault(name, Double.NaN)
                    : operating.atEstimate().values().containsKey(name)
                            ? operating.parameters(List.of(name)).get(0)
                            : Double.NaN;
            Function<IntToDoubleFunction, Optional<Range>> range = reach -> {
                double low = value - reach.applyAsDouble(-1);
                double high = value + reach.applyAsDouble(1);
                return low < high ? Optional.of(new Range(low, high)) : Optional.empty();
            };
            return new StepRange(
                    name,
                    range.apply(side -> least(fitted -> reach(name, value, side, fitted, tube::holdsRest))),
                    range.apply(side -> reach(name, value, side, estimate(), (state, any) -> returns.test(state))));
        }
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

    /** Follows rest as a parameter moves to one side, and returns how far that goes while rest stays stable and passes a test. */
    private double reach(String name, double value, int side, Vector fitted, BiPredicate<double[], Dynamics> passes) {
        double size = value == 0 ? 1 : Math.abs(value);
        double[] state = rest;
        double reach = 0;
        for (double step = FIRST_STEP * size;
                step > LEAST_STEP * (reach + LEAST_STEP * size) && reach < FURTHEST * size; ) {
            double[] from = state;
            Optional<double[]> next = with(name, value + side * (reach + step), fitted)
                    .flatMap(changed -> excursions
                            .stableRestNear(from, changed.dynamics())
                            .filter(to -> excursions.distance(from, to) < STRIDE
                                    && changed.support().allows(rest, to)
                                    && passes.test(to, changed.dynamics())));
            reach += next.isPresent() ? step : 0;
            step *= next.isPresent() ? 1.5 : 0.25;
            state = next.orElse(from);
        }
        return reach;
    }

    private Optional<Field.Changed> with(String name, double value, Vector fitted) {
        try {
            Field.Changed changed = field.changes().under(Map.of(name, value), fitted);
            changed.dynamics().at(rest);
            return Optional.of(changed);
        } catch (InvalidInputException | NoRegionException e) {
            // A constant that follows from this value is not defined, a simulator does not take it, or no log has it.
            return Optional.empty();
        }
    }
}
