package io.basin.shell.sweep;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One analysis of a sweep.
 *
 * @param values each varied name with its value, in the order of the options
 */
public record Case(Map<String, String> values) {
    /** Beyond this many cases the table and the page are no longer of use. */
    public static final int MOST = 10_000;

    /** Returns every combination of the values. The last name varies fastest. */
    public static List<Case> combinations(Map<String, List<String>> varied) {
        double count = varied.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > MOST) {
            throw new InvalidInputException("--vary gives " + Math.round(count) + " cases, and the limit is " + MOST
                    + ". Give fewer values, or split the sweep.");
        }
        List<Case> cases = List.of(new Case(Map.of()));
        for (Map.Entry<String, List<String>> axis : varied.entrySet()) {
            cases = cases.stream()
                    .flatMap(some -> axis.getValue().stream().map(value -> some.with(axis.getKey(), value)))
                    .toList();
        }
        return cases;
    }

    private Case with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Case(Collections.unmodifiableMap(more));
    }

    /** Returns a name for its folder, such as {@code load=0.9_gain=2}, that no value can lead elsewhere with. */
    public String folder() {
        return values.entrySet().stream()
                .map(value -> safe(value.getKey()) + "=" + safe(value.getValue()))
                .collect(Collectors.joining("_"));
    }

    private static String safe(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("*", "%2A");
    }

    public AnalysisRequest request(AnalysisRequest common) {
        AnalysisRequest.Builder request = common.toBuilder();
        values.forEach((name, value) -> {
            if (common.fit().isEmpty() || common.inputs().contains(name)) {
                request.parameter(name, value);
            } else {
                // A value that is set holds for the logs too, and a law for the claim alone.
                request.feedback(name + " = " + value);
            }
        });
        return request.build();
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(value -> value.getKey() + " = " + value.getValue())
                .collect(Collectors.joining(", "));
    }
}
