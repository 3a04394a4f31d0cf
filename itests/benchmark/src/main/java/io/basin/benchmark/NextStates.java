package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Compares measuring at the suggested states with measuring at as many random ones, on the two-machine system. */
public final class NextStates {
    private static final KnownSystem SYSTEM = KnownSystem.TWO_MACHINE;
    private static final int DATA_SETS = 12;
    private static final int SAMPLES = 300;
    private static final double NOISE = 0.05;

    private NextStates() {}

    /** Takes the folder of bundles. */
    public static void main(String[] arguments) throws Exception {
        double[] sums = new double[3];
        int wins = 0;
        try (Host host = new Host(Path.of(arguments[0]))) {
            Analyzer analyzer = host.analyzer();
            for (int seed = 1; seed <= DATA_SETS; seed++) {
                Table first = SYSTEM.pairs(SAMPLES, NOISE, seed);
                Analysis before = submit(analyzer, first).await();
                before.save(host.scratch());
                Table next = analyzer.read(host.scratch().resolve("next-states.csv"));
                Matrix states = Matrix.ofColumns(List.of(next.numbers(0), next.numbers(1)));
                Job suggested = submit(analyzer, first, SYSTEM.pairsAt(states, NOISE, new Random(1000 + seed)));
                Job random = submit(analyzer, first, SYSTEM.pairs(states.rows(), NOISE, 2000 + seed));
                double[] coverage = {coverage(before), coverage(suggested.await()), coverage(random.await())};
                Arrays.setAll(sums, i -> sums[i] + coverage[i] / DATA_SETS);
                wins += coverage[1] > coverage[2] ? 1 : 0;
                System.out.printf(
                        Locale.ROOT,
                        "%d: %.3f; with %d suggested states %.3f; with random ones %.3f%n",
                        seed,
                        coverage[0],
                        states.rows(),
                        coverage[1],
                        coverage[2]);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Mean coverage %.3f; suggested %.3f; random %.3f. The suggested states won %d of %d.%n",
                sums[0],
                sums[1],
                sums[2],
                wins,
                DATA_SETS);
    }

    private static Job submit(Analyzer analyzer, Table... tables) {
        AnalysisRequest.Builder request = AnalysisRequest.builder();
        Arrays.stream(tables).forEach(request::table);
        return analyzer.submit(request.build());
    }

    private static double coverage(Analysis analysis) {
        return analysis.model()
                .map(model -> Audit.coverage(model, SYSTEM, 4000))
                .orElse(0.0);
    }
}
