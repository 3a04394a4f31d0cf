package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.ParameterSet;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import io.basin.expression.Equations;
import io.basin.expression.Scope;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a plant is run, which is what a claim is for. It is plain data, which a result and a saved model can keep.
 *
 * @param discrete whether the field is the step of a map: the next state less the present one
 * @param inputs the arguments that a fit has after the states
 * @param inputScaling from those, as the fit has them, to the user's units
 * @param values those of the inputs that are constant, and of other names that the formulas here use
 * @param ranges the inputs and parameters that may vary
 * @param feedback the laws that give the other inputs, in the order in which they are defined
 * @param limits what must hold in the whole region
 * @param fitted the parameters that were estimated from logs, all of whose values the claim is for
 */
public record Operating(
        boolean discrete,
        List<String> inputs,
        Scaling inputScaling,
        Map<String, String> values,
        RangeGrid ranges,
        List<String> feedback,
        List<String> limits,
        Optional<ParameterSet> fitted) {
    /** That of a flow that is left to itself. */
    public static final Operating AUTONOMOUS =
            new Operating(false, List.of(), Scaling.identity(0), Map.of(), RangeGrid.NONE, List.of(), List.of());

    public Operating {
        inputs = List.copyOf(inputs);
        values = Collections.unmodifiableMap(new TreeMap<>(values));
        feedback = List.copyOf(feedback);
        limits = List.copyOf(limits);
    }

    /** Makes one with no fitted parameters. */
    public Operating(
            boolean discrete,
            List<String> inputs,
            Scaling inputScaling,
            Map<String, String> values,
            RangeGrid ranges,
            List<String> feedback,
            List<String> limits) {
        this(discrete, inputs, inputScaling, values, ranges, feedback, limits, Optional.empty());
    }

    /** Returns the same, for a fit with these arguments after the states. */
    public Operating ofFit(boolean map, List<String> arguments, Scaling scaling) {
        return new Operating(map, arguments, scaling, values, ranges, feedback, limits, fitted);
    }

    public Operating withLaws(List<String> laws) {
        return new Operating(discrete, inputs, inputScaling, values, ranges, laws, limits, fitted);
    }

    public Operating with(RangeGrid others) {
        return new Operating(discrete, inputs, inputScaling, values, others, feedback, limits, fitted);
    }

    /** Returns the same for every parameter of a set. Any values that they had were first guesses. */
    public Operating with(ParameterSet set) {
        Map<String, String> others = new HashMap<>(values);
        others.keySet().removeAll(set.names());
        return new Operating(discrete, inputs, inputScaling, others, ranges, feedback, limits, Optional.of(set));
    }

    /** Returns the same with the fitted parameters, if there are any, as constants of these values. */
    public Operating at(Vector parameters) {
        Map<String, String> all = new HashMap<>(values);
        IntStream.range(0, parameters.size())
                .forEach(j -> all.put(fitted.orElseThrow().names().get(j), Double.toString(parameters.get(j))));
        return new Operating(discrete, inputs, inputScaling, all, ranges, feedback, limits);
    }

    /** Returns the same with the fitted parameters at their estimate. */
    public Operating atEstimate() {
        return fitted.map(set -> at(set.values())).orElse(this);
    }

    /** Returns the values of some parameters, which are constants or are fitted. */
    public Vector parameters(List<String> names) {
        Map<String, String> all = atEstimate().values();
        return Vector.of(
                names.stream().map(all::get).mapToDouble(Double::parseDouble).toArray());
    }

    /** Returns a field whose deviations cover all the fitted parameters, given what it is for any values of them. */
    public Dynamics overParameters(Function<Operating, Dynamics> field) {
        ParameterProbes probes = probes();
        return fitted.isEmpty()
                ? field.apply(this)
                : new FittedDynamics(
                        probes,
                        probes.parameters().stream().map(this::at).map(field).toList());
    }

    /** Returns the fitted parameters at which a quantity is evaluated, to bound it over all of them. */
    public ParameterProbes probes() {
        return fitted.map(ParameterProbes::of).orElse(ParameterProbes.NONE);
    }

    /** Says whether the claim is for many fields, each of which may have a rest of its own. */
    public boolean movesRest() {
        return !ranges.axes().isEmpty() || fitted.isPresent();
    }

    /** Returns the names that the laws define. */
    public List<String> fedBack() {
        return Scope.definedBy(feedback);
    }

    /** Says whether the laws are those of a sampled controller. */
    public boolean isSampled() {
        return Scope.isSampled(feedback);
    }

    /** Returns the states of that controller, which follow those of the plant. */
    public List<String> controllerStates() {
        return Scope.statesOf(feedback);
    }

    /**
     * Returns the space of a plant's states and then its controller's.
     *
     * @throws InvalidInputException if those have no domain
     */
    public StateSpace withController(StateSpace plant) {
        return controllerDomain(plant.states())
                .map(domain -> new StateSpace(
                        Stream.concat(
                                        plant.states().stream(),
                                        controllerStates().stream().map(name -> new State(name, "")))
                                .toList(),
                        plant.scaling().and(Scaling.of(domain)),
                        Boxes.with(plant.box(), Collections.nCopies(domain.dimension(), new Range(-0.5, 0.5))),
                        plant.timeUnit()))
                .orElse(plant);
    }

    private Optional<Box> controllerDomain(List<State> plant) {
        Optional<Box> domain = Scope.ofColumns(State.names(plant), values(Map.of(), ranges.middle()), feedback)
                .domain(controllerStates());
        controllerStates().stream()
                .filter(name -> domain.isEmpty() || State.names(plant).contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException("The controller's state " + name
                            + " needs a name that no column has, and a domain. Add the law \"domain " + name
                            + " = LOW : HIGH\".");
                });
        return domain;
    }

    /** Says whether a name is an argument of the fit, or stands in a law or a limit. */
    public boolean uses(String name) {
        return inputs.contains(name) || helpsALaw(name) || mentions(limits.stream(), name);
    }

    /** Says whether a name stands on the right of a law. */
    public boolean helpsALaw(String name) {
        return mentions(feedback.stream().map(law -> law.substring(law.indexOf('=') + 1)), name);
    }

    private static boolean mentions(Stream<String> formulas, String name) {
        Pattern word = Pattern.compile("(?<![\\p{L}\\p{N}_.])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}_.])");
        return formulas.anyMatch(formula -> word.matcher(formula).find());
    }

    /** Returns the constant values, with these for the ranges. */
    Map<String, String> values(Map<String, String> others, Vector ranging) {
        Map<String, String> all = new HashMap<>(others);
        all.putAll(atEstimate().values());
        IntStream.range(0, ranging.size())
                .forEach(k -> all.put(ranges.names().get(k), Double.toString(ranging.get(k))));
        return all;
    }

    /** Returns some equations with the constant values, and with each range at its middle. */
    public FieldModel.Formulas atTheMiddle(FieldModel.Formulas formulas) {
        return new FieldModel.Formulas(
                formulas.name(), formulas.text(), values(formulas.parameters(), ranges.middle()));
    }

    /** Returns the names that formulas can use, for these values of the ranges. */
    Scope scope(FieldModel field, List<State> states, Vector ranging) {
        return field instanceof FieldModel.Formulas formulas
                ? Scope.ofFile(
                        formulas.text(), formulas.name(), values(formulas.parameters(), ranging), feedback, List.of())
                : Scope.ofColumns(State.names(states), values(Map.of(), ranging), feedback);
    }

    /**
     * Returns what some inputs are at each of a block of states, all in the user's units.
     *
     * @param states names the block's axes, which have the ranges after them
     */
    public UnaryOperator<Points> law(List<String> states, List<String> names) {
        Scope scope = Scope.ofColumns(
                Stream.concat(states.stream(), ranges.names().stream()).toList(),
                atEstimate().values(),
                feedback);

        Equations laws = scope.values(names);
        return block -> names.isEmpty() ? Points.NONE : Points.byAxis(laws.values(block.axes()));
    }

    /**
     * Parses the laws and the limits over some states, so that a fault in them shows before any long work.
     *
     * @throws io.basin.api.InvalidInputException if there is one
     */
    public void check(List<State> states) {
        Scope scope = Scope.ofColumns(State.names(states), values(Map.of(), ranges.middle()), feedback);
        scope.excesses(limits);
        controllerDomain(states);
        if (isSampled() && !scope.areHeld(limits, states.size())) {
            throw new InvalidInputException(
                    "A learned plant is not bounded between a controller's samples, so a limit may use only what is held."
                            + " Write hold(...) around the plant's states, for a limit at the samples.");
        }
    }

    /**
     * Parses all that a field would be run with.
     *
     * @throws InvalidInputException if it is at fault, or is of other states
     */
    public void check(FieldModel field, List<State> states) {
        Scope scope = scope(field, states, ranges.middle());
        scope.excesses(limits);
        Equations equations = equations(field, states);
        if (!equations.states().equals(State.names(states))
                || (field instanceof FieldModel.Formulas && equations.isDiscrete() != discrete)) {
            throw new InvalidInputException("they are of another system.");
        }
    }

    private Equations equations(FieldModel field, List<State> states) {
        Scope scope = scope(field, states, ranges.middle());
        return field instanceof FieldModel.Formulas ? scope.field() : scope.values(inputs);
    }

    /** Returns some equations as they run while some of their names have other values. Those take the place of any value or law. */
    public EquationDynamics during(Map<String, Double> changes, FieldModel.Formulas formulas, Scaling scaling) {
        Map<String, String> constants = values(formulas.parameters(), ranges.middle());
        constants.keySet().removeAll(changes.keySet());
        Function<String, String> law = name -> name + " = " + changes.get(name);
        List<String> laws = Stream.concat(
                        changes.keySet().stream()
                                .filter(name -> !fedBack().contains(name))
                                .map(law),
                        feedback.stream()
                                .map(own ->
                                        changes.containsKey(Scope.subject(own)) ? law.apply(Scope.subject(own)) : own))
                .toList();
        return new EquationDynamics(
                Scope.ofFile(formulas.text(), formulas.name(), constants, laws, List.of())
                        .field(),
                scaling);
    }

    /** Returns the same with constants in the place of the values or the laws that some names have. */
    public Operating changed(Map<String, Double> changes) {
        Map<String, String> all = new HashMap<>(values);
        changes.forEach((name, value) -> all.put(name, Double.toString(value)));
        return new Operating(
                discrete,
                inputs,
                inputScaling,
                all,
                ranges,
                feedback.stream()
                        .filter(law -> !changes.containsKey(Scope.subject(law)))
                        .toList(),
                limits,
                fitted);
    }

    /** Returns the place of an equation whose root is sought from a start, if there is one. */
    public Optional<String> placeOfARoot(FieldModel.Formulas formulas) {
        return scope(formulas, List.of(), ranges.middle()).placeOfARoot();
    }

    /** Returns a clause on the first thing in some equations, the laws or the limits that a certificate cannot state. */
    public Optional<String> unprovable(FieldModel.Formulas formulas) {
        Scope scope = scope(formulas, List.of(), ranges.middle());
        scope.excesses(limits);
        return scope.unprovable();
    }

    /** Returns the time that a step stands for, if the field is the map over a period. */
    public OptionalDouble period(FieldModel field, List<State> states) {
        return discrete ? scope(field, states, ranges.middle()).period() : OptionalDouble.empty();
    }

    /** Returns the steps that give a field's equations or, for a fit, its inputs. Ranges are at their middle. */
    public Instructions program(FieldModel field, List<State> states) {
        if (!isSampled()) {
            return Instructions.of(equations(field, states), Optional.empty());
        }
        Scope scope = scope(field, states, ranges.middle());
        return Instructions.of(
                scope.during(inputs, field.components().size()),
                Optional.of(new Instructions.Sampling(
                        scope.period().orElseThrow(), Instructions.of(scope.nextStates(), Optional.empty()))));
    }

    /** Returns a fit's scaled inputs at some states in the user's units, with the ranges at their middle. */
    public Points inputsAt(Points at, FieldModel field, List<State> states) {
        return inputs.isEmpty()
                ? Points.NONE
                : inputScaling.toScaled(Points.byAxis(equations(field, states).values(at.axes())));
    }

    /** Returns a field as it is run, on the scaled states. The kernel is not used unless the field is a fit. */
    public Dynamics dynamics(FieldModel field, List<State> states, Scaling scaling, RadialProfile kernel) {
        return dynamics(field, states, scaling, closed(field, states, scaling, kernel));
    }

    /** Returns what a field is for any values of the ranges, once every other input has its value or its law. */
    public Function<Vector, Dynamics> closed(
            FieldModel field, List<State> states, Scaling scaling, RadialProfile kernel) {
        if (field instanceof FieldModel.Formulas formulas) {
            return ranging -> overParameters(each -> each.equations(formulas, ranging, scaling));
        }
        Dynamics open = new LearnedDynamics(field.components(), field.anomalies(), kernel);
        if (isSampled()) {
            return ranging -> new SampledLoop(
                    open,
                    scope(field, states, ranging),
                    inputs,
                    scaling,
                    inputScaling,
                    field.signal().longestDelay());
        }
        return ranging -> inputs.isEmpty()
                ? open
                : new ClosedLoop(
                        open,
                        scope(field, states, ranging).values(inputs),
                        scaling,
                        inputScaling,
                        feedback.isEmpty() ? 0 : field.signal().longestDelay());
    }

    /** Returns equations as they are run, for these values of the ranges. */
    public EquationDynamics equations(FieldModel.Formulas formulas, Vector ranging, Scaling scaling) {
        return new EquationDynamics(scope(formulas, List.of(), ranging).field(), scaling);
    }

    /** Returns a field as it is run, given what it is for any values of the ranges. */
    public Dynamics dynamics(FieldModel field, List<State> states, Scaling scaling, Function<Vector, Dynamics> at) {
        List<Vector> nodes =
                IntStream.range(0, ranges.size()).mapToObj(ranges::at).toList();
        List<Dynamics> lifts = nodes.stream().map(at).toList();
        Dynamics middle = lifts.size() == 1 ? lifts.get(0) : at.apply(ranges.middle());
        UnaryOperator<Dynamics> run = lift -> discrete ? MapOnAngles.of(lift, middle, states, scaling) : lift;
        List<Dynamics> fields = lifts.stream().map(run).toList();
        return new OperatedDynamics(
                fields.size() == 1 ? fields.get(0) : run.apply(middle),
                new Variants(ranges, fields, at.andThen(run)),
                limits.isEmpty()
                        ? Limits.NONE
                        : new Limits(
                                limits,
                                ranges,
                                probes(),
                                nodes.stream()
                                        .flatMap(node -> probes().parameters().stream()
                                                .map(each -> at(each).scope(field, states, node)
                                                        .excesses(limits)))
                                        .toList(),
                                scaling),
                discrete);
    }

    /** Returns by how much each limit is broken at some scaled states, for any values of the ranges. */
    public Function<Vector, UnaryOperator<Points>> excesses(FieldModel field, List<State> states, Scaling scaling) {
        return ranging -> block -> limits.isEmpty()
                ? Points.NONE
                : Points.byAxis(scope(field, states, ranging)
                        .excesses(limits)
                        .values(scaling.toUser(block).axes()));
    }

    /** Returns all that a claim rests on and that a file of equations does not itself say: any parameters that were set, and then {@link #clauses()}. */
    public List<String> clauses(FieldModel field) {
        Map<String, String> set =
                new TreeMap<>(field instanceof FieldModel.Formulas formulas ? formulas.parameters() : Map.of());
        set.keySet().removeAll(atEstimate().values().keySet());
        ranges.names().forEach(set::remove);
        return Stream.concat(
                        set.entrySet().stream().map(each -> each.getKey() + " = " + each.getValue()),
                        clauses().stream())
                .toList();
    }

    /** Returns the steps that give by how much each limit is broken, with the ranges at their middle. */
    public Instructions programOfLimits(FieldModel field, List<State> states) {
        return Instructions.of(scope(field, states, ranges.middle()).excesses(limits), Optional.empty());
    }

    /** Returns what a claim is for, as clauses such as {@code u = 0.3}. */
    public List<String> clauses() {
        return Stream.of(
                        values.entrySet().stream().map(value -> value.getKey() + " = " + value.getValue()),
                        fitted.stream().map(set -> "any " + Wording.list(set.names()) + " that the data allow"),
                        feedback.stream()
                                .filter(law -> !Scope.definedBy(List.of(law)).isEmpty()
                                        || !Scope.statesOf(List.of(law)).isEmpty())
                                .map(String::strip),
                        ranges.axes().stream()
                                .map(axis -> "any " + axis.name() + " from "
                                        + Wording.exact(axis.range().low()) + " to "
                                        + Wording.exact(axis.range().high()) + ", however it varies"))
                .flatMap(clauses -> clauses)
                .toList();
    }
}
