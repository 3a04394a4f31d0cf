package io.basin.source.text.labview;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The latest of each line that is used from the file's header and the segments' headers. A channel's cell is in its column. */
final class Headers {
    static final String START = "X0";
    static final String STEP = "Delta_X";
    static final String UNIT = "Y_Unit_Label";
    static final String DIMENSION = "X_Dimension";
    static final String X_UNIT = "X_Unit_Label";

    private static final String SAMPLES = "Samples";
    private static final String TIME = "Time";
    private static final String X_COLUMNS = "X_Columns";
    private static final String MULTI_HEADINGS = "Multi_Headings";
    private static final String TIME_PREFERENCE = "Time_Pref";
    private static final Set<String> USED =
            Set.of(START, STEP, UNIT, DIMENSION, X_UNIT, SAMPLES, TIME, X_COLUMNS, MULTI_HEADINGS, TIME_PREFERENCE);

    /** The exponent is bounded, so that a sum of two such numbers has few digits. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d:\\d\\d([.,]\\d+)?");

    private final Map<String, List<String>> lines = new HashMap<>();

    void add(List<String> cells) {
        if (USED.contains(cells.get(0))) {
            lines.put(cells.get(0), cells);
        }
    }

    String text(String key, int column) {
        List<String> cells = lines.getOrDefault(key, List.of());
        return column < cells.size() ? cells.get(column) : "";
    }

    Optional<BigDecimal> number(String key, int column) {
        return Optional.of(text(key, column))
                .filter(NUMBER.asMatchPredicate())
                .map(cell -> new BigDecimal(cell.replace(',', '.')).stripTrailingZeros());
    }

    /** A channel that is written one sample at a time has no step of its own, whatever its Delta_X says. */
    boolean hasSteps(int column) {
        return !Set.of("0", "1").contains(text(SAMPLES, column));
    }

    boolean hasSamples(int column) {
        return !text(SAMPLES, column).equals("0");
    }

    /** Says whether single values were written under one header with no X column, for which LabVIEW puts Delta_X = 1. */
    boolean lacksTimes(List<Integer> channels) {
        return text(X_COLUMNS, 1).equals("No")
                && text(MULTI_HEADINGS, 1).equals("No")
                && channels.stream()
                        .allMatch(k -> !hasSteps(k) && number(STEP, k).equals(Optional.of(BigDecimal.ONE)));
    }

    /** Says whether channels have the same start and, where they have one, the same step. */
    boolean shareTimes(List<Integer> channels) {
        List<Integer> filled = channels.stream().filter(this::hasSamples).toList();
        List<Integer> stepped = filled.stream().filter(this::hasSteps).toList();
        return distinct(START, filled).size() <= 1 && distinct(STEP, stepped).size() <= 1 && beginTogether(stepped);
    }

    /** Returns the numbers that some channels have in a line, each once. */
    List<BigDecimal> distinct(String key, List<Integer> channels) {
        return channels.stream()
                .flatMap(k -> number(key, k).stream())
                .distinct()
                .toList();
    }

    /** Where times are absolute, X0 counts from each channel's own time of day. Within half a step, the rows still pair best. */
    private boolean beginTogether(List<Integer> channels) {
        if (!text(TIME_PREFERENCE, 1).equals("Absolute")) {
            return true;
        }
        double[] seconds = channels.stream()
                .map(k -> text(TIME, k))
                .filter(CLOCK.asMatchPredicate())
                .map(clock -> clock.replace(',', '.').split(":", -1))
                .mapToDouble(parts -> 3600 * Double.parseDouble(parts[0])
                        + 60 * Double.parseDouble(parts[1])
                        + Double.parseDouble(parts[2]))
                .sorted()
                .toArray();
        return seconds.length < 2
                || distinct(STEP, channels).stream()
                        .allMatch(step -> seconds[seconds.length - 1] - seconds[0] <= step.doubleValue() / 2);
    }
}
