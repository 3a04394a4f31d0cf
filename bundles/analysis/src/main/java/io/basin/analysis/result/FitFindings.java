package io.basin.analysis.result;

import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.core.claim.Outcome;
import io.basin.core.data.ParameterFit;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.model.Json;
import io.basin.core.text.Wording;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.ParameterValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a result reports of fitted parameters.
 *
 * @param formulas the equations as they were given, if the system has any
 * @param settings the other values that were set
 */
public record FitFindings(ParameterFit fit, Optional<FieldModel.Formulas> formulas, Map<String, String> settings) {
    /** Returns a sentence on each contradiction. */
    List<String> contradictions() {
        return fit.contradictions().stream()
                .map(clause -> "The log contradicts the equations: " + clause + ".")
                .toList();
    }

    List<String> summary(Outcome outcome) {
        ParameterSet set = fit.set();
        List<String> lines = new ArrayList<>();
        lines.add((fit.contradictions().isEmpty() ? "Fitted" : "The closest fit of these equations")
                + ", with standard deviations: "
                + IntStream.range(0, set.size())
                        .mapToObj(j -> set.names().get(j) + " = " + ParameterFit.value(set, j) + " ± "
                                + Wording.estimate(set.deviation(j)))
                        .collect(Collectors.joining(", "))
                + ".");
        if (outcome.proof().isPresent()) {
            lines.add(
                    "The proof is exact, for the parameters that its theorem states. That the plant's are among them is statistical.");
        }
        if (!settings.isEmpty()) {
            lines.add("The log is taken to have been recorded with "
                    + Wording.list(settings.entrySet().stream()
                            .map(each -> each.getKey() + " = " + each.getValue())
                            .toList())
                    + ", as was set.");
        }
        return lines;
    }

    List<String> warnings(Outcome outcome) {
        boolean learned = outcome.field().filter(field -> !field.isExact()).isPresent();
        return fit.contradictions().isEmpty()
                ? fit.unfixed()
                : contradictions().stream()
                        .filter(any ->
                                !outcome.reason().contains(fit.contradictions().get(0)))
                        .map(sentence -> sentence
                                + (learned
                                        ? " Kernels have learned the difference, so nothing is claimed beyond the data."
                                        : ""))
                        .toList();
    }

    List<Json> parameters() {
        ParameterSet set = fit.set();
        return IntStream.range(0, set.size())
                .mapToObj(j -> new Json()
                        .with("name", set.names().get(j))
                        .with("value", set.values().get(j))
                        .with("sd", set.deviation(j))
                        .with("low", set.extreme(j, -1).get(j))
                        .with("high", set.extreme(j, 1).get(j))
                        .with("correlations", Vector.of(set.size(), k -> set.correlation(j, k))))
                .toList();
    }

    /** Returns the user's file with the fitted values, and any that were set, in place of its own. */
    Optional<String> equations() {
        ParameterSet set = fit.set();
        return formulas.map(given -> {
            Map<String, String> values = new HashMap<>();
            given.parameters()
                    .forEach((name, text) ->
                            values.put(name, Double.toString(ParameterValue.number(given.name(), name, text))));
            IntStream.range(0, set.size())
                    .forEach(j -> values.put(
                            set.names().get(j),
                            set.values().get(j) + "  # fitted, standard deviation "
                                    + Wording.estimate(set.deviation(j))));
            return EquationSyntax.redefined(given.text(), values)
                    + contradictions().stream()
                            .map(sentence -> "# " + sentence.replaceAll("\\v", " ") + "\n")
                            .collect(Collectors.joining());
        });
    }
}
