package io.basin.analysis.source;

import io.basin.analysis.Drive;
import io.basin.api.AnalysisRequest;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.spi.EquationSystem;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A system as a request runs it. It answers at rows that have a state, and then a value for each range. */
final class DrivenPlant {
    private DrivenPlant() {}

    /** Takes whether the system was opened from a file, and so has the request's parameters already. The answer takes other values for some inputs of a driven system. */
    static Function<Map<String, Double>, UnaryOperator<Matrix>> of(
            DynamicalSystem system, String name, AnalysisRequest request, boolean opened) {
        int d = system.states().size();
        Operating operating = Drive.operating(request);
        if (operating.isSampled()) {
            throw new InvalidInputException(
                    "A period in --feedback is for a plant that is learned from logs, and " + name
                            + " is a system. Write the controller into the file of equations, or analyse logs that sample makes.");
        }
        List<String> ranges = operating.ranges().names();
        if (system instanceof EquationSystem equations
                && (!Drive.varied(request).isEmpty()
                        || !(opened || request.parameters().isEmpty()))) {
            Dynamics open = EquationDynamics.open(
                    formulas(equations, name, request),
                    request.feedback(),
                    ranges,
                    Scaling.identity(d + ranges.size()));
            return any -> rows -> {
                Points at = Points.of(rows);
                return (open.isMap() ? at.firstAxes(d).plus(open.values(at)) : open.values(at)).toMatrix();
            };
        }
        if (system instanceof DrivenSystem driven) {
            List<String> inputs = List.copyOf(driven.inputs());
            Drive.requireEachOnce(request, inputs);
            if (opened) {
                requireVaried(name, inputs, Drive.inputsOfAFile(request));
            } else {
                Drive.requireKnown(request, inputs, "Those of " + name + " are: " + String.join(", ", inputs) + ".");
            }
            return changes -> {
                UnaryOperator<Points> law = operating.changed(changes).law(List.copyOf(system.states()), inputs);
                return rows -> driven.derivatives(
                        Points.of(rows).firstAxes(d).toMatrix(),
                        law.apply(Points.of(rows)).toMatrix());
            };
        }
        if (!Drive.varied(request).isEmpty() || !(opened || request.parameters().isEmpty())) {
            throw new InvalidInputException(
                    name
                            + " takes no inputs, so --set, --range and --feedback do not apply. Leave them out, or give equations, an FMU or a DrivenSystem.");
        }
        return any -> system::derivatives;
    }

    /** Returns a request in which what a fault changes has the system's own start value, unless it has another. */
    static AnalysisRequest withStartValues(DynamicalSystem system, AnalysisRequest request) {
        AnalysisRequest.Builder complete = request.toBuilder();
        if (system instanceof DrivenSystem driven) {
            driven.startValues().forEach((input, value) -> {
                if (Drive.changed(request).contains(input)
                        && !request.parameters().containsKey(input)
                        && !request.fit().contains(input)
                        && !Drive.varied(request).contains(input)) {
                    complete.parameter(input, Double.toString(value));
                }
            });
        }
        return complete.build();
    }

    private static void requireVaried(String name, List<String> inputs, List<String> asked) {
        if (!inputs.containsAll(asked)) {
            throw new InvalidInputException(name + ": its source cannot vary " + String.join(" and ", asked)
                    + " from call to call. Give fixed values with --set, or give equations.");
        }
    }

    static FieldModel.Formulas formulas(EquationSystem system, String name, AnalysisRequest request) {
        Map<String, String> parameters = new HashMap<>(system.parameters());
        parameters.putAll(request.parameters());
        return new FieldModel.Formulas(name, system.equations(), parameters);
    }
}
