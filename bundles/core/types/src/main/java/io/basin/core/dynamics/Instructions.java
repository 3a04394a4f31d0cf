package io.basin.core.dynamics;

import io.basin.expression.Equations;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Some formulas as steps of arithmetic, for a reader that has no parser.
 *
 * @param steps each works on the results of earlier ones
 * @param outputs the steps whose results are the formulas' values
 * @param sampling the period and the next states of a sampled controller, if there is one
 */
public record Instructions(List<Step> steps, List<Integer> outputs, Optional<Sampling> sampling) {
    /** One operation. */
    public record Step(String operator, List<Integer> operands, double constant) {}

    /** What a controller does once in each period. */
    public record Sampling(double period, Instructions next) {}

    static Instructions of(Equations equations, Optional<Sampling> sampling) {
        return new Instructions(
                equations.operations().stream()
                        .map(step -> new Step(step.operator(), step.operands(), step.constant()))
                        .toList(),
                Arrays.stream(equations.outputs()).boxed().toList(),
                sampling);
    }
}
