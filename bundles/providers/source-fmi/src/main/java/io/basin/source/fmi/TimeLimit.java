package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** How long one call into an FMU may take. It is the one setting of its PID. */
record TimeLimit(Duration duration) {
    static final String PID = "io.basin.source.fmi";
    static final String KEY = "time.limit";
    static final int DEFAULT_SECONDS = 60;
    static final TimeLimit DEFAULT = new TimeLimit(Duration.ofSeconds(DEFAULT_SECONDS));
    static final String HOW_TO_SET = "If it is only slow, write \"" + KEY + " = SECONDS\" in a file " + PID
            + ".cfg, and name that file's folder with --deploy. In a host, set that key of the PID " + PID + ".";

    private static final double LEAST_SECONDS = 1e-3;
    private static final double MOST_SECONDS = 1e9;

    /** The service's own properties, and what Declarative Services and the tools that deliver configurations add. */
    private static final String OTHERS =
            "(?i)(basin|service|component|felix|osgi|org\\.apache)\\..*|[:.].*|.*\\.target";

    /**
     * Reads a configuration, whose keys may be in any case.
     *
     * @throws InvalidInputException if a key is unknown or the value is bad
     */
    static TimeLimit of(Map<String, ?> given) {
        Map<String, Object> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.putAll(given);
        for (String key : properties.keySet()) {
            if (!key.equalsIgnoreCase(KEY) && !key.matches(OTHERS)) {
                throw new InvalidInputException(Excerpt.of(key) + " is not a setting. The only one is " + KEY + ".");
            }
        }
        String text = Objects.toString(properties.get(KEY), "").strip();
        if (text.isEmpty()) {
            return DEFAULT;
        }
        double seconds = ParameterValue.number(PID, KEY, text);
        if (seconds < LEAST_SECONDS || seconds > MOST_SECONDS) {
            throw ParameterValue.refused(PID, KEY, text, "a number of seconds from 0.001 to 1e9");
        }
        return new TimeLimit(Duration.ofMillis(Math.round(1000 * seconds)));
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
