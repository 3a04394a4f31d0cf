package io.basin.analysis.fault;

import io.basin.analysis.Drive;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.files.read.Excerpt;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks what a request says of faults and steps, before any long work. */
public final class FaultRequest {
    private FaultRequest() {}

    /** Takes the request's system, unless it has only logs. */
    public static void require(AnalysisRequest request, Optional<SystemSampler> system) {
        if (request.faults().isEmpty() && !request.before().isEmpty()) {
            throw new InvalidInputException(
                    "--before gives the values before a fault. Add a --fault, or leave it out.");
        }
        if (Drive.changed(request).isEmpty()) {
            return;
        }
        if (request.discrete()
                || system.filter(SystemSampler::isMap).isPresent()
                || Drive.operating(request).isSampled()
                || !request.ranges().isEmpty()) {
            throw new InvalidInputException(
                    "--fault and --step-of need a flow with no --range and no period, so that it starts from one rest."
                            + " For any other model, log or simulate the fault, and check says when it leaves the region.");
        }
        Optional<FieldModel.Formulas> formulas = system.flatMap(SystemSampler::formulas);
        String source =
                formulas.map(own -> "that " + own.name() + " defines").orElse("of an input, or of a constant in a law");
        Set<String> constants = new LinkedHashSet<>(
                formulas.map(EquationDynamics::parameters).orElse(Map.of()).keySet());
        constants.addAll(request.parameters().keySet());
        constants.addAll(request.fit());
        Drive.varied(request).forEach(constants::remove);
        Set<String> names =
                new LinkedHashSet<>(formulas.map(EquationDynamics::definitions).orElse(List.of()));
        names.addAll(constants);
        names.addAll(Drive.varied(request));
        Stream.concat(Stream.of(request.before()), request.faults().stream())
                .flatMap(values -> values.entrySet().stream())
                .filter(value -> !names.contains(value.getKey()) || !Double.isFinite(value.getValue()))
                .findFirst()
                .ifPresent(value -> {
                    throw new InvalidInputException(
                            "--fault or --before gives " + Excerpt.of(value.getKey()) + " the value " + value.getValue()
                                    + ". Give a finite value to a name " + source + choices(names));
                });
        request.stepsOf().stream()
                .filter(name -> !constants.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException("--step-of names " + Excerpt.of(name)
                            + ", which is no constant. Give a name " + source + choices(constants));
                });
    }

    private static String choices(Set<String> names) {
        return names.isEmpty()
                ? ". In a log, name its column with --inputs, and its usual value with --set."
                : ": " + Excerpt.of(names) + ".";
    }
}
