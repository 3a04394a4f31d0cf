package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.expression.Equations;
import io.basin.expression.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A system with unknown parameters, as it ran during a log. Everything is in the user's units.
 *
 * @param domain a box in which its states move
 * @param map whether its field is the step of a map
 * @param outputs the columns of the log that are no states, and read a function of them
 * @param parameters those to estimate
 * @param guesses a first value of each
 * @param function takes a block of the states, the logged inputs and the parameters; and gives the field, and then the outputs
 */
public record ParametricSystem(
        List<State> states,
        Box domain,
        boolean map,
        List<String> outputs,
        List<String> parameters,
        Vector guesses,
        UnaryOperator<Points> function) {

    /** Returns that of some equations. Laws and values that only the claim has are no part of the formulas. */
    public static ParametricSystem of(
            FieldModel.Formulas formulas,
            List<String> laws,
            List<State> states,
            Box domain,
            Recording log,
            List<String> parameters,
            Vector guesses) {
        List<String> free = Stream.concat(State.names(log.inputs()).stream(), parameters.stream())
                .toList();
        Map<String, String> fixed = new HashMap<>(formulas.parameters());
        fixed.keySet().removeAll(free);
        Scope scope = Scope.ofFile(formulas.text(), formulas.name(), fixed, laws, free);
        List<String> outputs = State.names(log.columns()).stream()
                .filter(name -> !State.names(states).contains(name))
                .toList();
        Equations field = scope.field();
        Equations read = scope.values(outputs);
        return new ParametricSystem(states, domain, field.isDiscrete(), outputs, parameters, guesses, block -> {
            Points values = Points.byAxis(field.values(block.axes()));
            return outputs.isEmpty() ? values : values.withAxes(Points.byAxis(read.values(block.axes())));
        });
    }

    /** Returns the field and the outputs at a block of states and inputs, for some parameters. */
    public Points at(Points block, Vector values) {
        return function.apply(block.withAxes(Points.of(block.size(), values.size(), (i, j) -> values.get(j))));
    }
}
