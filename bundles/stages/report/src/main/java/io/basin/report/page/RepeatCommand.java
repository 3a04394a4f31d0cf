package io.basin.report.page;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Decrease;
import io.basin.api.KernelChoice;
import io.basin.api.Regularization;
import io.basin.api.Table;
import io.basin.files.write.Csv;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The command line that makes the same request, for a POSIX shell.
 *
 * @param line the command
 * @param notes what the command cannot carry
 */
record RepeatCommand(String line, List<String> notes) {
    /** What the commands call their copy of a pipe. */
    private static final String PIPED = "standard input";

    private static final Pattern PLAIN = Pattern.compile("[\\w.,:/=+%@-]+");

    static RepeatCommand of(AnalysisRequest request) {
        Words words = new Words();
        words.data(request);
        words.method(request);
        return new RepeatCommand(words.line.toString(), List.copyOf(words.notes));
    }

    private static final class Words {
        private final StringJoiner line = new StringJoiner(" ", "basin analyze ", "");
        private final Set<String> notes = new LinkedHashSet<>();

        void data(AnalysisRequest request) {
            for (Path file : request.files()) {
                if (file.endsWith(PIPED)) {
                    word("-");
                    notes.add("The data came through a pipe. Pipe the same data in again.");
                } else {
                    word(file.toString().startsWith("-") ? "./" + file : file.toString());
                }
            }
            if (request.files().isEmpty() || !request.tables().isEmpty()) {
                word("DATA");
                notes.add("A program handed the data to Basin. Put them into a file, and name that in place of DATA.");
            }
            option("--states", String.join(",", request.states()));
            option("--derivatives", String.join(",", request.derivatives()));
            option("--time", request.time().orElse(""));
            option("--run", request.run().orElse(""));
            option("--rate", request.rate());
            option("--from", request.from());
            option("--to", request.to());
            if (request.secondOrder()) {
                word("--second-order");
            } else {
                option(
                        "--order",
                        Stream.concat(
                                        request.orders().usual().stream().mapToObj(Integer::toString),
                                        request.orders().named().entrySet().stream()
                                                .map(named -> named.getKey() + "=" + named.getValue()))
                                .collect(Collectors.joining(",")));
            }
            if (request.domain().isPresent()) {
                option("--domain", sides(request.domain().get()));
            }
            for (Map.Entry<String, String> parameter : request.parameters().entrySet()) {
                option("--set", parameter.getKey() + "=" + parameter.getValue());
            }
            option("--inputs", String.join(",", request.inputs()));
            option("--fit", String.join(",", request.fit()));
            request.faults().forEach(fault -> option("--fault", values(fault)));
            option("--before", values(request.before()));
            request.stepsOf().forEach(name -> option("--step-of", name));
            request.ranges().forEach((name, range) -> option("--range", name + "=" + range.low() + ":" + range.high()));
            request.feedback().forEach(law -> option("--feedback", law));
            request.limits().forEach(limit -> option("--keep", limit));
            option(
                    "--angles",
                    request.angles().entrySet().stream()
                            .map(angle ->
                                    angle.getKey() + (angle.getValue() == 2 * Math.PI ? "" : ":" + angle.getValue()))
                            .collect(Collectors.joining(",")));
            if (request.discrete()) {
                word("--discrete");
            }
            option("--source", request.source().orElse(""));
        }

        private static String values(Map<String, Double> values) {
            return values.entrySet().stream()
                    .map(value -> value.getKey() + "=" + value.getValue())
                    .collect(Collectors.joining(","));
        }

        void method(AnalysisRequest request) {
            request.model()
                    .ifPresent(
                            model -> notes.add(
                                    "A model was given. Write prove in place of analyze, and --model with its file in place of --verifier."));
            if (request.equilibrium().isPresent()) {
                option("--equilibrium", Csv.numbers(request.equilibrium().get()));
            }
            option("--confidence", OptionalDouble.of(request.confidence()));
            option("--method", request.method());
            option("--function", request.function());
            option("--prefer", request.preference() == AnalysisRequest.Preference.MARGIN ? "margin" : "");
            option("--field-kernel", kernel(request.fieldKernel()));
            option("--lyapunov-kernel", kernel(request.lyapunovKernel()));
            if (request.regularization().isPresent()) {
                option("--lambda", lambda(request.regularization().get()));
            }
            option("--weights", request.weighting());
            if (request.decrease().isPresent()) {
                option("--decrease", decrease(request.decrease().get()));
            }
            table("--collocation", request.collocation());
            table("--surface", request.surface());
            request.samples().ifPresent(count -> option("--samples", Integer.toString(count)));
            option("--solver", request.solver().orElse(""));
            option("--learner", request.learner().orElse(""));
            option("--interpolator", request.interpolator().orElse(""));
            option("--verifier", request.verifier().orElse(""));
        }

        private static String sides(Box box) {
            StringJoiner sides = new StringJoiner(",");
            for (int k = 0; k < box.dimension(); k++) {
                sides.add(box.lower().get(k) + ":" + box.upper().get(k));
            }
            return sides.toString();
        }

        private String kernel(KernelChoice choice) {
            StringJoiner parameters = new StringJoiner(",", ":", "").setEmptyValue("");
            for (Map.Entry<String, String> parameter : choice.parameters().entrySet()) {
                parameters.add(parameter.getKey() + "=" + parameter.getValue());
            }
            if (choice.radius().isPresent()) {
                parameters.add("radius=" + choice.radius().getAsDouble());
            }
            if (choice.name().isEmpty() && parameters.length() > 0) {
                notes.add("In place of KERNEL, name the kernel that is listed under the settings.");
                return "KERNEL" + parameters;
            }
            return choice.name().orElse("") + parameters;
        }

        private static String lambda(Regularization regularization) {
            if (regularization instanceof Regularization.Fixed fixed) {
                return Double.toString(fixed.lambda());
            }
            return regularization instanceof Regularization.Paper ? "paper" : "auto";
        }

        private String decrease(Decrease decrease) {
            if (decrease instanceof Decrease.Saturating saturating) {
                return "saturating:rho=" + saturating.rho();
            }
            if (decrease instanceof Decrease.Constant constant) {
                return Double.toString(constant.rate());
            }
            if (decrease instanceof Decrease.Quadratic) {
                return "quadratic";
            }
            notes.add("A program gave the rate of decrease as a function, which no option can.");
            return "";
        }

        private void table(String name, Optional<Table> table) {
            if (table.isPresent()) {
                option(name, table.get().name());
                notes.add("The file of " + name + " is named without its folder.");
            }
        }

        private void option(String name, Enum<?> choice) {
            option(name, choice.name().equals("AUTOMATIC") ? "" : choice.name().toLowerCase(Locale.ROOT));
        }

        private void option(String name, OptionalDouble number) {
            option(name, number.isPresent() ? Double.toString(number.getAsDouble()) : "");
        }

        /** An empty value stands for an option that was not given. */
        private void option(String name, String value) {
            if (!value.isEmpty()) {
                word(name);
                word(value);
            }
        }

        private void word(String word) {
            line.add(PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'");
        }
    }
}
