package io.basin.analysis.source;

import io.basin.analysis.Drive;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.EquationSystem;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A system whose parameters are to be fitted: what it calls its parts, how it ran during its logs, and how a claim runs it. */
public final class FittedSource {
    /** A bound over the parameters asks the system about half the square of their number times. */
    private static final int MOST_PARAMETERS = 20;

    private final DynamicalSystem system;
    private final String name;
    private final AnalysisRequest request;
    private final boolean opened;
    private final Work work;
    private final Optional<FieldModel.Formulas> formulas;

    /** The value of each parameter or input, unless a log has it. */
    private final Map<String, Double> values = new LinkedHashMap<>();

    FittedSource(DynamicalSystem system, String name, AnalysisRequest request, boolean opened, Work work) {
        this.system = system;
        this.name = name;
        this.request = request;
        this.opened = opened;
        this.work = work;
        this.formulas = system instanceof EquationSystem equations
                ? Optional.of(DrivenPlant.formulas(equations, name, request))
                : Optional.empty();
        if (formulas.isPresent()) {
            values.putAll(EquationDynamics.parameters(formulas.get()));
        } else if (system instanceof DrivenSystem driven) {
            values.putAll(driven.startValues());
            request.parameters().forEach((given, text) -> {
                if (driven.inputs().contains(given)) {
                    values.put(given, ParameterValue.number(name, given, text));
                }
            });
        } else {
            throw new InvalidInputException(
                    name + " has no parameters, so --fit does not apply. Give equations, an FMU or a DrivenSystem.");
        }
        if (request.fit().size() > MOST_PARAMETERS) {
            throw new InvalidInputException("--fit names " + request.fit().size() + " parameters, and the most is "
                    + MOST_PARAMETERS + ". Take the best known ones from elsewhere.");
        }
        request.fit().forEach(this::requireFree);
        request.inputs().stream()
                .filter(input -> !settable().contains(input))
                .findFirst()
                .ifPresent(input -> {
                    throw new InvalidInputException("--inputs names " + Excerpt.of(input) + ", which " + name
                            + " does not define. Give any of: " + Excerpt.of(settable()) + ".");
                });
    }

    private List<String> settable() {
        return formulas.map(EquationDynamics::definitions).orElseGet(() -> ((DrivenSystem) system).inputs());
    }

    private void requireFree(String parameter) {
        String fault = "--fit names " + Excerpt.of(parameter);
        if (Collections.frequency(request.fit(), parameter) > 1
                || request.inputs().contains(parameter)
                || Drive.varied(request).contains(parameter)) {
            throw new InvalidInputException(
                    fault + ", which is also named by --fit, --inputs, --range or --feedback. Keep one.");
        }
        if (values.containsKey(parameter)) {
            return;
        }
        throw new InvalidInputException(
                formulas.isEmpty() && settable().contains(parameter)
                        ? fault + ", which has no first guess. Give one with --set."
                        : fault + ", which is no parameter of " + name + ". Give any of: " + Excerpt.of(values.keySet())
                                + ".");
    }

    public String name() {
        return name;
    }

    public Optional<FieldModel.Formulas> formulas() {
        return formulas;
    }

    public Vector guesses() {
        return Vector.of(request.fit().stream().mapToDouble(values::get).toArray());
    }

    /** Returns the system as the claim runs it, with these values of the fitted parameters. */
    public SystemSampler sampler(Vector parameters) {
        AnalysisRequest.Builder run = request.toBuilder();
        IntStream.range(0, parameters.size())
                .forEach(j -> run.parameter(request.fit().get(j), Double.toString(parameters.get(j))));
        return SystemTurns.during(system, work, () -> new SystemSampler(system, name, run.build(), opened, work));
    }

    /** Returns the system as it ran during a log: with the logged inputs, and all else at its own value or at that which was set. */
    public ParametricSystem during(Recording log, List<State> states, Box domain) {
        if (formulas.isPresent()) {
            return ParametricSystem.of(formulas.get(), List.of(), states, domain, log, request.fit(), guesses());
        }
        DrivenSystem driven = (DrivenSystem) system;
        List<String> free = Stream.concat(State.names(log.inputs()).stream(), request.fit().stream())
                .toList();
        List<String> inputs = List.copyOf(driven.inputs());
        inputs.stream()
                .filter(input -> !free.contains(input) && !values.containsKey(input))
                .findFirst()
                .ifPresent(input -> {
                    throw new InvalidInputException("Nothing says what " + Excerpt.of(input)
                            + " was during the log. Give the log a column for it, and name that with --inputs.");
                });
        int d = states.size();
        boolean map = system.isDiscrete();
        return new ParametricSystem(states, domain, map, List.of(), request.fit(), guesses(), block -> {
            Points x = block.firstAxes(d);
            Points u = Points.byAxis(
                    inputs.size(),
                    k -> free.contains(inputs.get(k))
                            ? block.axis(d + free.indexOf(inputs.get(k)))
                            : Points.filled(1, block.size(), values.getOrDefault(inputs.get(k), 0.0))
                                    .axis(0));
            Matrix answers = SystemTurns.during(system, work, () -> driven.derivatives(x.toMatrix(), u.toMatrix()));
            return Points.of(block.size(), d, (i, k) -> answers.get(i, k) - (map ? x.get(i, k) : 0));
        });
    }
}
