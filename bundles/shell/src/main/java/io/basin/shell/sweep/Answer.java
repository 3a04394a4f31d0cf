package io.basin.shell.sweep;

import io.basin.api.Analysis;
import io.basin.api.Move;
import io.basin.api.Vector;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What came of a case, as the table needs it.
 *
 * @param verdict how it ended
 * @param reason the claim, or why there is none
 * @param states the states' names, if the case came so far
 * @param figures with a region: its volume, and then how far each state may go down and up
 * @param limits the safe figures of any faults and steps, by their names
 * @param evidence the word for what backs it
 * @param quoted each figure as a page shows it, by its name: rounded inwards, and never more than the case's own page has
 */
public record Answer(
        Verdict verdict,
        String reason,
        List<String> states,
        Vector figures,
        Map<String, Double> limits,
        String evidence,
        Map<String, String> quoted) {
    static final Answer PENDING = new Answer(Verdict.PENDING, "", List.of(), Vector.of(), Map.of(), "", Map.of());

    /** Marks a margin that only the box ends. */
    static final String WALL = " (wall)";

    private static final String QUOTED = "quoted.";

    /** How a case ended. */
    public enum Verdict {
        REGION,
        NONE,
        FAILED,
        PENDING;

        public boolean isFinished() {
            return this == REGION || this == NONE;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Answer of(Analysis analysis) {
        Vector figures = analysis.margins()
                .map(margins -> Vector.of(
                        1 + 2 * margins.up().size(),
                        i -> i == 0
                                ? analysis.region().orElseThrow().volume()
                                : (i % 2 == 1 ? margins.down() : margins.up()).get((i - 1) / 2)))
                .orElse(Vector.of());
        Map<String, Double> limits = new LinkedHashMap<>(analysis.figures());
        limits.keySet().removeAll(List.copyOf(limits.keySet()).subList(0, figures.size()));
        limits.remove("clearingTime");
        return new Answer(
                analysis.hasRegion() ? Verdict.REGION : Verdict.NONE,
                analysis.reason(),
                analysis.states(),
                figures,
                limits,
                analysis.evidence(),
                quoted(analysis));
    }

    private static Map<String, String> quoted(Analysis analysis) {
        Map<String, String> quoted = new HashMap<>();
        analysis.figures().forEach((name, value) -> quoted.put(name, rounded(value, RoundingMode.FLOOR)));
        analysis.steps()
                .forEach(step -> step.safe()
                        .ifPresent(safe -> quoted.put(
                                "lowestStep(" + step.name() + ")", rounded(safe.low(), RoundingMode.CEILING))));
        for (int k = 0; k < analysis.moves().size(); k++) {
            Move move = analysis.moves().get(k);
            quoted.put(
                    "down(" + analysis.states().get(k) + ")",
                    move.down().negate() + (move.downToTheWall() ? WALL : ""));
            quoted.put("up(" + analysis.states().get(k) + ")", move.up() + (move.upToTheWall() ? WALL : ""));
        }
        return quoted;
    }

    private static String rounded(double value, RoundingMode mode) {
        return Double.isInfinite(value)
                ? "no limit"
                : Double.isNaN(value)
                        ? ""
                        : new BigDecimal(value).round(new MathContext(4, mode)).toString();
    }

    static Answer failed(String reason) {
        return new Answer(Verdict.FAILED, reason, List.of(), Vector.of(), Map.of(), "", Map.of());
    }

    /** Returns one of the figures, or NaN if there is no region. */
    double figure(int index) {
        return index < figures.size() ? figures.get(index) : Double.NaN;
    }

    /** Returns the content of a file that keeps this for a study with a certain fingerprint. */
    String text(String study) throws IOException {
        Properties kept = new Properties();
        kept.putAll(Map.of("study", study, "verdict", verdict.name(), "reason", reason, "evidence", evidence));
        quoted.forEach((name, text) -> kept.setProperty(QUOTED + name, text));
        IntStream.range(0, states.size()).forEach(k -> kept.setProperty("state." + k, states.get(k)));
        IntStream.range(0, figures.size())
                .forEach(i -> kept.setProperty("figure." + i, Double.toString(figures.get(i))));
        List<String> names = List.copyOf(limits.keySet());
        IntStream.range(0, names.size()).forEach(i -> {
            kept.setProperty("limit.name." + i, names.get(i));
            kept.setProperty("limit.value." + i, String.valueOf(limits.get(names.get(i))));
        });
        StringWriter text = new StringWriter();
        kept.store(text, null);
        return text.toString();
    }

    /** Reads such a file. A case is pending if there is none, or if it is damaged or of another study. */
    static Answer read(Path file, String study) {
        Properties kept = new Properties();
        try (Reader text = Files.newBufferedReader(file)) {
            kept.load(text);
            return study.equals(kept.getProperty("study"))
                    ? new Answer(
                            Verdict.valueOf(kept.getProperty("verdict", "")),
                            kept.getProperty("reason", ""),
                            list(kept, "state."),
                            Vector.of(list(kept, "figure.").stream()
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()),
                            limits(kept),
                            kept.getProperty("evidence", ""),
                            kept.stringPropertyNames().stream()
                                    .filter(key -> key.startsWith(QUOTED))
                                    .collect(
                                            Collectors.toMap(key -> key.substring(QUOTED.length()), kept::getProperty)))
                    : PENDING;
        } catch (IOException | IllegalArgumentException e) {
            return PENDING;
        }
    }

    private static Map<String, Double> limits(Properties kept) {
        Map<String, Double> limits = new LinkedHashMap<>();
        list(kept, "limit.name.")
                .forEach(name ->
                        limits.put(name, Double.valueOf(kept.getProperty("limit.value." + limits.size(), ""))));
        return limits;
    }

    private static List<String> list(Properties kept, String stem) {
        return IntStream.iterate(0, i -> kept.containsKey(stem + i), i -> i + 1)
                .mapToObj(i -> kept.getProperty(stem + i, ""))
                .toList();
    }
}
