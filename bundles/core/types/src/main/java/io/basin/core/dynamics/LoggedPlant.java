package io.basin.core.dynamics;

import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.expression.Scope;
import io.basin.files.read.ParameterValue;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model's field as it ran during a log. Each input, range or parameter that the log has a column for is a further
 * argument after the states. The others keep the value, the range or the law of the claim.
 *
 * @param field the field of the scaled states and then the scaled columns, with a variant for each node of the ranges
 *     that were not logged
 * @param scaling from those arguments to the user's units
 * @param fixed the value, by argument, of each logged input that had only that value in the data of a fit. The fit says
 *     nothing of any other
 */
public record LoggedPlant(Dynamics field, Scaling scaling, Map<Integer, Double> fixed) {

    /** What the smoothing of a constant column may change it by. */
    private static final double ROUNDING = 1e-9;

    /** Returns those of a log's columns that name something which acts on a field. */
    public static List<String> inputsAmong(List<String> columns, FieldModel field, Operating operating) {
        Stream<String> names = field instanceof FieldModel.Formulas formulas
                ? EquationDynamics.definitions(formulas).stream()
                : Stream.of(
                                operating.inputs(),
                                operating.ranges().names(),
                                operating.fedBack(),
                                operating.values().keySet())
                        .flatMap(Collection::stream);
        return names.distinct().filter(columns::contains).toList();
    }

    /** Takes the names of the logged columns, and a model's parts. The kernel is not used unless the field is a fit. */
    public static LoggedPlant of(
            List<String> logged,
            FieldModel field,
            Operating operating,
            List<State> states,
            Scaling ofStates,
            RadialProfile kernel) {
        Scaling scaling = logged.stream()
                .map(operating.inputs()::indexOf)
                .map(input -> input < 0
                        ? Scaling.identity(1)
                        : operating.inputScaling().part(input, input + 1))
                .reduce(ofStates, Scaling::and);
        Operating others = without(logged, operating);
        if (field instanceof FieldModel.Formulas formulas) {
            Function<Vector, Dynamics> at = ranging -> EquationDynamics.open(
                    new FieldModel.Formulas(
                            formulas.name(), formulas.text(), others.values(formulas.parameters(), ranging)),
                    operating.feedback(),
                    logged,
                    scaling);
            return new LoggedPlant(others.dynamics(field, states, scaling, at), scaling, Map.of());
        }
        List<State> arguments = Stream.concat(states.stream(), logged.stream().map(name -> new State(name, "")))
                .toList();
        Dynamics open = new LearnedDynamics(field.components(), field.anomalies(), kernel);
        Function<Vector, Dynamics> at = ranging -> new ClosedLoop(
                open,
                others.scope(field, arguments, ranging).values(others.inputs()),
                scaling,
                others.inputScaling(),
                0);
        return new LoggedPlant(
                others.dynamics(field, states, scaling, at),
                scaling,
                logged.stream()
                        .filter(name -> operating.values().containsKey(name) && !operating.uses(name))
                        .collect(Collectors.toMap(
                                name -> states.size() + logged.indexOf(name),
                                name -> ParameterValue.number(
                                        "The model", name, operating.values().getOrDefault(name, "")))));
    }

    /** Says whether the field is known for the inputs of a scaled state with its columns. */
    public boolean takes(double[] site) {
        return fixed.entrySet().stream()
                .allMatch(input -> Math.abs(site[input.getKey()] - input.getValue())
                        <= ROUNDING * (1 + Math.abs(input.getValue())));
    }

    /** Returns what a claim says of all but some logged names. */
    public static Operating without(List<String> logged, Operating operating) {
        Map<String, String> values = new HashMap<>(operating.values());
        values.keySet().removeAll(logged);
        return new Operating(
                operating.discrete(),
                operating.inputs(),
                operating.inputScaling(),
                values,
                new RangeGrid(operating.ranges().axes().stream()
                        .filter(axis -> !logged.contains(axis.name()))
                        .toList()),
                operating.feedback().stream()
                        .filter(law -> !logged.contains(Scope.subject(law)))
                        .toList(),
                List.of(),
                operating.fitted());
    }
}
