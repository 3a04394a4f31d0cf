package io.basin.shell.sweep;

import io.basin.api.Analysis;
import io.basin.api.Vector;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;

/**
 * What came of a case, as the table needs it.
 *
 * @param verdict how it ended
 * @param reason the claim, or why there is none
 * @param states the states' names, if the case came so far
 * @param figures with a region: its volume, and then how far each state may go down and up
 */
public record Answer(Verdict verdict, String reason, List<String> states, Vector figures) {
    static final Answer PENDING = new Answer(Verdict.PENDING, "", List.of(), Vector.of());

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
        return new Answer(
                analysis.hasRegion() ? Verdict.REGION : Verdict.NONE, analysis.reason(), analysis.states(), figures);
    }

    static Answer failed(String reason) {
        return new Answer(Verdict.FAILED, reason, List.of(), Vector.of());
    }

    /** Returns one of the figures, or NaN if there is no region. */
    double figure(int index) {
        return index < figures.size() ? figures.get(index) : Double.NaN;
    }

    /** Returns the content of a file that keeps this for a study with a certain fingerprint. */
    String text(String study) throws IOException {
        Properties kept = new Properties();
        kept.putAll(Map.of("study", study, "verdict", verdict.name(), "reason", reason));
        IntStream.range(0, states.size()).forEach(k -> kept.setProperty("state." + k, states.get(k)));
        IntStream.range(0, figures.size())
                .forEach(i -> kept.setProperty("figure." + i, Double.toString(figures.get(i))));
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
                                    .toArray()))
                    : PENDING;
        } catch (IOException | IllegalArgumentException e) {
            return PENDING;
        }
    }

    private static List<String> list(Properties kept, String stem) {
        return IntStream.iterate(0, i -> kept.containsKey(stem + i), i -> i + 1)
                .mapToObj(i -> kept.getProperty(stem + i, ""))
                .toList();
    }
}
