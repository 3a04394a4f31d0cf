package io.basin.analysis.source;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Orders;
import io.basin.api.Table;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.space.Angle;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import io.basin.files.read.Excerpt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns of some logs that measure a system. A column measures the state or the definition that has its name. */
public final class MeasuredColumns {
    private MeasuredColumns() {}

    /**
     * Returns the roles of the columns: the states first and in the system's order, and then its outputs.
     *
     * @param name what messages call the system
     * @param inputs the columns that act on it
     */
    public static RecordingStage.Roles roles(
            String name,
            List<State> states,
            Optional<FieldModel.Formulas> formulas,
            boolean map,
            List<String> inputs,
            List<Table> tables,
            AnalysisRequest request) {
        Set<String> parameters =
                formulas.map(EquationDynamics::parameters).orElse(Map.of()).keySet();
        List<String> measurable = Stream.concat(
                        State.names(states).stream(),
                        formulas.stream().flatMap(own -> EquationDynamics.definitions(own).stream()))
                .filter(each -> !inputs.contains(each))
                .toList();
        List<String> wanted = request.states().isEmpty() ? measurable : request.states();
        List<String> readable =
                measurable.stream().filter(each -> !parameters.contains(each)).toList();
        wanted.stream().filter(each -> !measurable.contains(each)).findFirst().ifPresent(each -> {
            throw new InvalidInputException("--states names " + Excerpt.of(each) + ", which " + name
                    + " does not define. Give any of: " + Excerpt.of(readable) + ".");
        });
        Table first = tables.get(0);
        List<String> columns = measurable.stream()
                .filter(each -> wanted.contains(each)
                        && (has(first, each) || !request.states().isEmpty()))
                .toList();
        columns.stream().filter(parameters::contains).findFirst().ifPresent(column -> {
            throw new InvalidInputException(
                    first.name() + ", column " + Excerpt.of(column) + ": it has the name of a parameter of " + name
                            + ". If it acts on the system, name it with --inputs. If not, name the measured columns with --states.");
        });
        if (columns.isEmpty()) {
            throw new InvalidInputException(first.name() + ": none of its columns ("
                    + Excerpt.of(first.columns().stream().map(Column::name).toList()) + ") has the name of a state"
                    + (formulas.isPresent() ? " or a definition" : "") + " of " + name + " (" + Excerpt.of(readable)
                    + "). Rename a column"
                    + (formulas.isPresent() ? ", or add a line such as \"COLUMN = FORMULA\" to the equations." : "."));
        }
        Map<String, Angle> angles = states.stream()
                .filter(state -> columns.contains(state.name()) && state.angle().isPresent())
                .collect(Collectors.toMap(State::name, state -> state.angle().orElseThrow()));
        return new RecordingStage.Roles(
                columns,
                Orders.of(1),
                inputs,
                map ? Recording.Form.MAP : Recording.Form.FLOW,
                ofEach(angles, Angle::period),
                ofEach(angles, Angle::centre),
                false,
                false);
    }

    private static boolean has(Table table, String name) {
        return table.columns().stream().anyMatch(column -> column.name().equals(name));
    }

    private static Map<String, Double> ofEach(Map<String, Angle> angles, Function<Angle, Double> part) {
        return angles.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, each -> part.apply(each.getValue())));
    }
}
