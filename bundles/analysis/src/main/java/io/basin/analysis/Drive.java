package io.basin.analysis;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.space.Scaling;
import io.basin.core.stage.RecordingStage;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Resolves what a request says of inputs, ranges, laws and limits, and refuses what does not fit together. */
public final class Drive {
    private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*");

    private Drive() {}

    /** Returns the names that the request varies: by a range, and then by a law. */
    public static List<String> varied(AnalysisRequest request) {
        return Stream.concat(request.ranges().keySet().stream(), operating(request).fedBack().stream())
                .toList();
    }

    /** Returns the names that its faults and steps change. */
    public static List<String> changed(AnalysisRequest request) {
        return Stream.of(
                        request.faults().stream().flatMap(fault -> fault.keySet().stream()),
                        request.before().keySet().stream(),
                        request.stepsOf().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Returns the names that a file's system is to take at each call. A law that only helps another is no concern of its. */
    public static List<String> inputsOfAFile(AnalysisRequest request) {
        return Stream.of(
                        varied(request).stream()
                                .filter(name -> request.inputs().contains(name)
                                        || !operating(request).fedBack().contains(name)
                                        || !formulas(request).helpsALaw(name)),
                        request.fit().stream(),
                        changed(request).stream()
                                .filter(name -> !formulas(request).helpsALaw(name)),
                        request.inputs().stream().filter(any -> !request.fit().isEmpty()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Returns what a claim is for. Equations keep their own parameters, so only the values are kept that are of an input or that a formula uses. */
    public static Operating operating(AnalysisRequest request) {
        return operating(
                request,
                request.system().isPresent() || request.systemName().isPresent() ? text -> true : text -> false);
    }

    /** Returns the same for a field that is learned from logs, which has no parameters. */
    static Operating ofLogs(AnalysisRequest request) {
        return operating(request.toBuilder().fit().build(), text -> false);
    }

    /** Returns the same for a fit to a system's answers, which says nothing of other values than were set. A simulator may take some that are no numbers. */
    static Operating ofASampledSystem(AnalysisRequest request) {
        return operating(request, text -> NUMBER.matcher(text).matches());
    }

    private static Operating operating(AnalysisRequest request, Predicate<String> kept) {
        Map<String, String> values = new HashMap<>(request.parameters());
        values.entrySet()
                .removeIf(value -> !request.inputs().contains(value.getKey())
                        && !request.fit().contains(value.getKey())
                        && !changed(request).contains(value.getKey())
                        && !formulas(request).uses(value.getKey())
                        && !kept.test(value.getValue()));
        return new Operating(
                request.discrete(),
                List.of(),
                Scaling.identity(0),
                values,
                new RangeGrid(request.ranges().entrySet().stream()
                        .map(range -> new RangeGrid.Axis(range.getKey(), range.getValue(), 2))
                        .toList()),
                request.feedback(),
                request.limits());
    }

    /** Returns a request's laws and limits alone. */
    private static Operating formulas(AnalysisRequest request) {
        return new Operating(
                false, List.of(), Scaling.identity(0), Map.of(), RangeGrid.NONE, request.feedback(), request.limits());
    }

    /** Returns what the columns of a request's own data are for. */
    public static RecordingStage.Roles roles(AnalysisRequest request, List<String> inputs, boolean noiseless) {
        if (request.orders().hideStates() && request.discrete()) {
            throw new InvalidInputException(
                    "--order and --second-order are for flows, and --discrete for maps. Leave one out, or add a column with the row before.");
        }
        return new RecordingStage.Roles(
                request.states(),
                request.orders(),
                inputs,
                request.discrete() ? Recording.Form.MAP : Recording.Form.FLOW,
                request.angles(),
                Map.of(),
                noiseless,
                request.domain().isEmpty());
    }

    /** Checks that no name is given twice, and that each of some inputs is given. */
    public static void requireEachOnce(AnalysisRequest request, List<String> inputs) {
        List<String> given = Stream.concat(request.parameters().keySet().stream(), varied(request).stream())
                .toList();
        given.stream()
                .filter(name -> Collections.frequency(given, name) > 1)
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(
                            "\"" + name + "\" is given more than once by --set, --range and --feedback. Keep one.");
                });
        inputs.stream().filter(name -> !given.contains(name)).findFirst().ifPresent(name -> {
            throw new InvalidInputException("Input \"" + name + "\" has no value. Say what the claim is for: --set "
                    + name + "=VALUE, --range " + name + "=LO:HI, or --feedback '" + name + " = FORMULA'.");
        });
    }

    /** Checks that each name which is given is one of some inputs, or helps a formula. */
    public static void requireKnown(AnalysisRequest request, List<String> inputs, String cure) {
        Stream.concat(request.parameters().keySet().stream(), varied(request).stream())
                .filter(name -> !inputs.contains(name) && !formulas(request).uses(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(
                            "\"" + name + "\" is given by --set, --range or --feedback, and is not an input. " + cure);
                });
    }
}
