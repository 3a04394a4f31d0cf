package io.basin.analysis;

import io.basin.analysis.job.Workers;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the PID {@code io.basin.analysis}.
 *
 * @param limits how much may run at once
 * @param fieldKernel the field's kernel where a request chooses none
 * @param lyapunovKernel the function's kernel likewise
 * @param solver the solver where a request names none
 */
public record Configuration(
        Workers.Limits limits, KernelChoice fieldKernel, KernelChoice lyapunovKernel, Optional<String> solver) {
    static final String PID = "io.basin.analysis";
    static final int JOBS = 2;
    static final int QUEUE_LENGTH = 64;

    private static final List<String> KEYS =
            List.of("jobs", "queue.length", "threads", "field.kernel", "lyapunov.kernel", "solver");

    /** What the framework, Declarative Services and the tools that deliver configurations add to them. */
    static final String OTHERS = "(?i)(service|component|felix|osgi|org\\.apache)\\..*|[:.].*|.*\\.target";

    /**
     * Reads the settings, whose keys may be in any case. Those that are absent or blank have their defaults.
     *
     * @throws InvalidInputException if a key is unknown or a value is bad
     */
    public static Configuration of(Map<String, ?> given) {
        Map<String, Object> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.putAll(given);
        properties.keySet().stream()
                .filter(key -> KEYS.stream().noneMatch(key::equalsIgnoreCase) && !key.matches(OTHERS))
                .findFirst()
                .ifPresent(key -> {
                    throw new InvalidInputException(
                            "\"" + key + "\" is not a setting. The settings are: " + String.join(", ", KEYS) + ".");
                });
        int threads = number(properties, "threads", 0, 1024).orElse(0);
        return new Configuration(
                new Workers.Limits(
                        number(properties, "jobs", 1, 256).orElse(JOBS),
                        number(properties, "queue.length", 0, 1_000_000).orElse(QUEUE_LENGTH),
                        threads == 0 ? Runtime.getRuntime().availableProcessors() : threads),
                text(properties, "field.kernel").map(KernelChoice::parse).orElse(KernelChoice.AUTOMATIC),
                text(properties, "lyapunov.kernel").map(KernelChoice::parse).orElse(KernelChoice.AUTOMATIC),
                text(properties, "solver"));
    }

    /** Returns those that a framework has among its own properties, as {@code io.basin.analysis.threads}. A configuration replaces them. */
    static Map<String, String> ofTheFramework(Function<String, @Nullable String> properties) {
        Map<String, String> found = new TreeMap<>();
        KEYS.forEach(key ->
                Optional.ofNullable(properties.apply(PID + "." + key)).ifPresent(value -> found.put(key, value)));
        return found;
    }

    /** Returns the settings that can change an answer, as words. */
    List<String> choices() {
        return List.of(fieldKernel.toString(), lyapunovKernel.toString(), solver.orElse(""));
    }

    private static Optional<String> text(Map<String, ?> properties, String key) {
        return Optional.ofNullable(properties.get(key))
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty());
    }

    private static Optional<Integer> number(Map<String, ?> properties, String key, int least, int most) {
        return text(properties, key).map(text -> {
            if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw new InvalidInputException(
                        key + " is \"" + text + "\". Give a whole number from " + least + " to " + most + ".");
            }
            return Integer.parseInt(text);
        });
    }
}
