package io.basin.benchmark;

import io.basin.api.AnalysisRequest;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.RunCheck;
import io.basin.api.Table;
import io.basin.fixtures.KnownPlant;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Counts how often {@code check} passes fresh logs of a pendulum, and logs of one with half its damping. */
public final class CheckRates {
    private static final int LOGS = 100;
    private static final double DAMPING = 0.6;
    private static final double NOISE = 0.01;
    private static final int ROWS = 200;

    private CheckRates() {}

    /** Takes the folder of bundles. */
    public static void main(String[] arguments) throws Exception {
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (boolean driven : new boolean[] {false, true}) {
                AnalysisRequest.Builder request = request(log(DAMPING, 80, driven, 0));
                Model model = host.analyzer()
                        .submit((driven ? request.inputs("u").parameter("u", "0") : request).build())
                        .await()
                        .model()
                        .orElseThrow();
                for (int runs : new int[] {1, 10}) {
                    System.out.println((driven ? "With" : "Without") + " an input, " + runs + " runs: "
                            + passed(host, model, DAMPING, runs, driven) + " of " + LOGS + " logs pass, and "
                            + passed(host, model, DAMPING / 2, runs, driven) + " with half the damping");
                }
            }
        }
    }

    private static long passed(Host host, Model model, double damping, int runs, boolean driven) {
        return IntStream.rangeClosed(1, LOGS)
                .filter(seed -> host
                        .analyzer()
                        .check(model, request(log(damping, runs, driven, seed)).build())
                        .stream()
                        .allMatch(RunCheck::agrees))
                .count();
    }

    private static AnalysisRequest.Builder request(Table log) {
        return AnalysisRequest.builder().table(log).states("x1", "x2").angle("x1", 2 * Math.PI);
    }

    private static Table log(double damping, int runs, boolean driven, long seed) {
        return KnownPlant.pendulum(damping)
                .log(
                        runs,
                        ROWS,
                        NOISE,
                        driven ? KnownPlant.steps(new Range(-0.4, 0.4), 15, seed) : (run, row, x) -> 0,
                        true,
                        new Random(new SplittableRandom(seed).nextLong()));
    }
}
