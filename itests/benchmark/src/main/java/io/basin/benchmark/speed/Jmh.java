package io.basin.benchmark.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs one JMH benchmark in a Java of its own, with the options that the launcher gives to Basin. */
record Jmh(Path bundles, Path log, boolean quick, List<String> further) {
    private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

    /** Returns the same with one more option for Java. */
    Jmh with(String option) {
        return new Jmh(bundles, log, quick, List.of(option));
    }

    /** Returns the median of the iterations. */
    static double seconds(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }

    /** Takes the least of the iterations, since the last one also counts the garbage of stopping Felix. */
    static double bytesPerCall(RunResult result) {
        return result.getAggregatedResult().getIterationResults().stream()
                .map(iteration -> iteration.getSecondaryResults().get("gc.alloc.rate.norm"))
                .mapToDouble(bytes -> Objects.requireNonNull(bytes).getScore())
                .min()
                .orElseThrow();
    }

    static double secondary(RunResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name), name)
                .getScore();
    }

    RunResult run(Class<? extends Hosted> benchmark, String method, Map<String, String> parameters) throws IOException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .jvmArgs(javaOptions())
                .addProfiler(GCProfiler.class)
                .output(log.toString())
                .shouldFailOnError(true);
        parameters.forEach(options::param);
        if (quick) {
            options.forks(1).warmupIterations(1).measurementIterations(2);
        }
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException e) {
            throw new Unmeasured("JMH failed:\n" + Files.readString(log), e);
        }
    }

    private String[] javaOptions() throws IOException {
        List<String> options = new ArrayList<>(List.of(
                "@" + bundles.resolveSibling("lib/jvm.options"),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-D" + Hosted.BUNDLES + "=" + bundles));
        if (Files.exists(HUGE_PAGES) && Files.readString(HUGE_PAGES).contains("[madvise]")) {
            options.add("-XX:+UseTransparentHugePages");
        }
        options.addAll(further);
        return options.toArray(String[]::new);
    }
}
