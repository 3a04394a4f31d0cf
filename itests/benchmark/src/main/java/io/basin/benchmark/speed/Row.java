package io.basin.benchmark.speed;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What can be measured, in the order of the table. */
public enum Row {
    FIT,
    FIT_MILLION,
    PARAMETERS,
    CHOLESKY,
    COLLOCATION,
    VECTORS,
    ANALYZE,
    WARM,
    ANALYZE_MILLION,
    FOUR_STATES,
    TWENTY_STATES,
    LOG,
    EVALUATE,
    PLAIN,
    INSIDE,
    REGISTRY,
    SCALING,
    LOG_SCALING,
    SWEEP,
    IMPLICIT,
    PERIOD;

    /** Returns the row's name on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Row named(String word) {
        return Stream.of(values())
                .filter(row -> row.word().equals(word))
                .findAny()
                .orElseThrow(() -> new Unmeasured("There is no row \"" + word + "\". Give --quick, or any of "
                        + Stream.of(values()).map(Row::word).collect(Collectors.joining(", ")) + "."));
    }
}
