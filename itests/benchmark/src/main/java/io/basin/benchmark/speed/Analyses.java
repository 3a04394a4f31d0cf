package io.basin.benchmark.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.OscillatorRing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whole runs of {@code ./basin analyze}, from the shell's start to the last file saved. Rows share a case's runs. */
final class Analyses {
    private static final String BASIN = "./basin";

    /** What is analysed, and how. The longer a run, the less it varies and the fewer repeats it gets. */
    enum Case {
        SMALL("2,000 rows", KnownSystem.VAN_DER_POL, 2000, 5, ""),
        PLAIN("2,000 rows, EJML and no Vector API", KnownSystem.VAN_DER_POL, 2000, 3, ""),
        MILLION_IN_512("1,000,000 rows, 512 MB heap", KnownSystem.VAN_DER_POL, 1_000_000, 3, "-Xmx512m"),
        MILLION("1,000,000 rows", KnownSystem.VAN_DER_POL, 1_000_000, 1, ""),
        TEN_MILLION("10,000,000 rows", KnownSystem.VAN_DER_POL, 10_000_000, 1, ""),
        FOUR_STATES("four states, 20,000 rows", KnownSystem.TWO_OSCILLATORS, 20_000, 3, ""),
        LOG("a log of 50,000 rows", KnownSystem.TWO_MACHINE, 50_000, 3, ""),
        LONG_LOG("a log of 500,000 rows", KnownSystem.TWO_MACHINE, 500_000, 1, "");

        private final String label;

        @SuppressWarnings("ImmutableEnumChecker") // Its field is a pure function.
        private final KnownSystem system;

        private final int rows;
        private final int repeats;
        private final String javaOptions;

        Case(String label, KnownSystem system, int rows, int repeats, String javaOptions) {
            this.label = label;
            this.system = system;
            this.rows = rows;
            this.repeats = repeats;
            this.javaOptions = javaOptions;
        }
    }

    private final Path scratch;
    private final boolean quick;

    /** The runs of each case, from the quickest to the slowest. */
    private final Map<Case, List<Run>> measured = new EnumMap<>(Case.class);

    Analyses(Path scratch, boolean quick) {
        this.scratch = scratch;
        this.quick = quick;
    }

    /** Has the launcher build Basin and archive its classes, and returns the BLAS kernel that Basin runs on. */
    String prepare() throws IOException, InterruptedException {
        List<?> command = List.of(BASIN, "analyze", "examples/van-der-pol.csv", "--out", scratch.resolve("first"));
        String messages =
                Run.of(command, Map.of("OPENBLAS_VERBOSE", "2"), scratch).err();
        Matcher core = Pattern.compile("Core: (\\w+)").matcher(messages);
        return core.find() ? core.group(1) : "unknown";
    }

    /** Returns the median time. */
    double seconds(Case analysis) throws IOException, InterruptedException {
        List<Run> runs = runs(analysis);
        return runs.get(runs.size() / 2).seconds();
    }

    /** A peer's time, taken afresh. */
    interface Yardstick {
        double seconds() throws IOException, InterruptedException;
    }

    /** The time of a run, and of the yardstick next to it. */
    record Paired(double seconds, double yardstick) {}

    /** Returns the run of an analysis whose ratio to the yardstick is the median. */
    Paired analysis(Case analysis, Yardstick yardstick) throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        List<Object> command = command(analysis);
        Paired median = median(
                analysis.repeats,
                () -> {
                    runs.add(Run.of(command, variables(analysis), scratch));
                    return runs.get(runs.size() - 1).seconds();
                },
                yardstick);
        runs.sort(Comparator.comparingDouble(Run::seconds));
        measured.put(analysis, runs);
        return median;
    }

    /** The same for {@code evaluate} at a million states. */
    Paired evaluation(Yardstick yardstick) throws IOException, InterruptedException {
        Path model = model(Case.SMALL);
        Path points = scratch.resolve("points.csv");
        Data.writeText(Case.MILLION.system, Case.MILLION.rows, points);
        return median(
                Case.MILLION_IN_512.repeats,
                () -> Run.of(List.of(BASIN, "evaluate", model, points), Map.of(), scratch)
                        .seconds(),
                yardstick);
    }

    /** Returns the time of a sweep over Van der Pol's μ, and that of an {@code analyze} for each of its values. */
    Paired sweep() throws IOException, InterruptedException {
        String file = "examples/van-der-pol.eq";
        List<String> values = IntStream.range(5, 25)
                .mapToObj(tenths -> Double.toString(tenths / 10.0))
                .toList();
        double separate = 0;
        for (String value : values) {
            separate += Run.of(
                            List.of(BASIN, "analyze", file, "--set", "mu=" + value, "--out", scratch.resolve("case")),
                            Map.of(),
                            scratch)
                    .seconds();
        }
        List<?> command = List.of(
                BASIN, "sweep", file, "--vary", "mu=" + String.join(",", values), "--out", scratch.resolve("sweep"));
        return new Paired(Run.of(command, Map.of(), scratch).seconds(), separate);
    }

    /** The same for the small case in a host that has already analysed it several times. */
    Paired warm(Analyzer analyzer, Yardstick yardstick) throws IOException, InterruptedException {
        Path data = scratch.resolve("warm.csv");
        Data.writeText(Case.SMALL.system, Case.SMALL.rows, data);
        Yardstick own = () -> {
            long start = System.nanoTime();
            analyzer.submit(AnalysisRequest.builder().file(data).build()).await();
            return (System.nanoTime() - start) / 1e9;
        };
        median(Case.SMALL.repeats, own, () -> 1);
        return median(Case.SMALL.repeats, own, yardstick);
    }

    /** The same for a ring of ten oscillators, once. */
    Paired ring(Yardstick yardstick) throws IOException, InterruptedException {
        return median(1, () -> seconds(OscillatorRing.of(20).equations()), yardstick);
    }

    /** Returns the times of a model in its two spellings. */
    Paired spellings(Spellings model) throws IOException, InterruptedException {
        return median(Case.PLAIN.repeats, () -> seconds(model.written()), () -> seconds(model.plain()));
    }

    private double seconds(String equations) throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.resolve("spelling.eq"), equations);
        return Run.of(List.of(BASIN, "analyze", file, "--out", scratch.resolve("case")), Map.of(), scratch)
                .seconds();
    }

    private Paired median(int repeats, Yardstick own, Yardstick peer) throws IOException, InterruptedException {
        List<Paired> pairs = new ArrayList<>();
        while (pairs.size() < (quick ? 1 : repeats)) {
            pairs.add(new Paired(own.seconds(), peer.seconds()));
        }
        pairs.sort(Comparator.comparingDouble(pair -> pair.seconds() / pair.yardstick()));
        return pairs.get(pairs.size() / 2);
    }

    Path model(Case analysis) throws IOException, InterruptedException {
        runs(analysis);
        return folder(analysis).resolve("model.json");
    }

    /** Returns a Markdown table of what has been run: the spread of the times, the stages and the memory. */
    String details() throws IOException {
        if (measured.isEmpty()) {
            return "";
        }
        StringBuilder table = new StringBuilder(
                "| Analysis | Runs | Quickest | Slowest | Stages of the last run | Peak resident memory |\n|---|---|---|---|---|---|\n");
        for (Map.Entry<Case, List<Run>> entry : measured.entrySet()) {
            List<Run> runs = entry.getValue();
            long peak = runs.stream().mapToLong(Run::peakKilobytes).max().orElseThrow();
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %d | %s | %s | %s | %s |%n",
                    entry.getKey().label,
                    runs.size(),
                    Line.time(runs.get(0).seconds()),
                    Line.time(runs.get(runs.size() - 1).seconds()),
                    stages(entry.getKey()),
                    peak == 0 ? "unknown" : (peak >> 10) + " MB"));
        }
        return table.toString();
    }

    private String stages(Case analysis) throws IOException {
        JsonNode result = new ObjectMapper()
                .readTree(folder(analysis).resolve("result.json").toFile());
        return result.get("timings").properties().stream()
                .map(stage -> stage.getKey() + " " + Line.time(stage.getValue().asDouble()))
                .collect(Collectors.joining(", "));
    }

    private List<Run> runs(Case analysis) throws IOException, InterruptedException {
        if (!measured.containsKey(analysis)) {
            analysis(analysis, () -> 1);
        }
        return measured.getOrDefault(analysis, List.of());
    }

    /** Writes the data too. */
    private List<Object> command(Case analysis) throws IOException {
        Path data = scratch.resolve("data.csv");
        if (analysis == Case.LOG || analysis == Case.LONG_LOG) {
            Data.writeLog(analysis.system, analysis.rows, data);
        } else {
            Data.writeText(analysis.system, analysis.rows, data);
        }
        List<Object> command = new ArrayList<>(List.of(BASIN, "analyze", data, "--out", folder(analysis)));
        if (analysis == Case.PLAIN) {
            command.addAll(List.of("--solver", "ejml"));
        }
        return command;
    }

    private static Map<String, String> variables(Case analysis) {
        return Map.of("BASIN_OPTS", analysis.javaOptions, "BASIN_VECTOR", analysis == Case.PLAIN ? "off" : "on");
    }

    private Path folder(Case analysis) {
        return scratch.resolve(analysis.name());
    }
}
