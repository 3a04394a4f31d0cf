package io.basin.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One analysis of a {@linkplain Analyzer#sweep sweep}.
 *
 * @param values each varied parameter or input with its value, in order
 */
public record SweepCase(Map<String, String> values) {
    /** The most cases that {@link #combinations} gives. */
    public static final int MOST = 10_000;

    /** Copies the values, in their order. */
    public SweepCase {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /**
     * Returns every combination of some values. The last name varies fastest.
     *
     * @throws InvalidInputException if those are more than {@link #MOST}
     */
    public static List<SweepCase> combinations(Map<String, List<String>> varied) {
        double count = varied.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > MOST) {
            throw new InvalidInputException(
                    InvalidInputException.Code.TOO_LARGE,
                    Optional.empty(),
                    "The sweep has " + Math.round(count) + " cases, and the limit is " + MOST
                            + ". Give fewer values, or split it.");
        }
        List<SweepCase> cases = List.of(new SweepCase(Map.of()));
        for (Map.Entry<String, List<String>> axis : varied.entrySet()) {
            cases = cases.stream()
                    .flatMap(some -> axis.getValue().stream().map(value -> some.with(axis.getKey(), value)))
                    .toList();
        }
        return cases;
    }

    private SweepCase with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new SweepCase(more);
    }

    /** Returns a request with these values. Where parameters are fitted, they hold for the claim and not for the logs. */
    public AnalysisRequest request(AnalysisRequest common) {
        AnalysisRequest.Builder request = common.toBuilder();
        values.forEach((name, value) -> {
            if (common.fit().isEmpty() || common.inputs().contains(name)) {
                request.parameter(name, value);
            } else {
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
