package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Compares measuring at the suggested states with measuring at as many random ones, on the two-machine system. */
public final class NextStates {
    private static final KnownSystem SYSTEM = KnownSystem.TWO_MACHINE;
    private static final int DATA_SETS = 24;
    private static final int BATCHES = 3;
    private static final int SAMPLES = 300;
    private static final double NOISE = 0.05;

    private static final List<double[]> BASIN = Audit.basin(SYSTEM, 4000);

    private NextStates() {}

    /** Coverage at first, and then with the same number of further pairs at suggested states and at random ones. */
    private record Comparison(int added, double before, double suggested, double random) {}

    /** Takes the folder of bundles. */
    public static void main(String[] arguments) throws Exception {
        List<Comparison> all = new ArrayList<>();
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (int seed = 1; seed <= DATA_SETS; seed++) {
                List<Comparison> comparisons = compare(host, seed);
                System.out.println(seed + ": " + comparisons);
                all.addAll(comparisons);
            }
        }
        all.stream()
                .collect(Collectors.groupingBy(Comparison::added, TreeMap::new, Collectors.toList()))
                .forEach(NextStates::summarise);
    }

    /** Measures in batches, each at the states that the analysis before it suggests. */
    private static List<Comparison> compare(Host host, int seed) throws IOException, InterruptedException {
        Analyzer analyzer = host.analyzer();
        List<Table> guided = new ArrayList<>(List.of(SYSTEM.pairs(SAMPLES, NOISE, seed)));
        List<Table> blind = new ArrayList<>(guided);
        Analysis latest = submit(analyzer, guided).await();
        double before = coverage(latest);
        Random random = new Random(1000 + seed);
        List<Comparison> comparisons = new ArrayList<>();
        for (int batch = 1, added = 0; batch <= BATCHES; batch++) {
            latest.save(host.scratch());
            Table next = analyzer.read(host.scratch().resolve("next-states.csv"));
            added += next.rows();
            guided.add(SYSTEM.pairsAt(Matrix.ofColumns(List.of(next.numbers(0), next.numbers(1))), NOISE, random));
            blind.add(SYSTEM.pairs(next.rows(), NOISE, random.nextLong()));
            Job other = submit(analyzer, blind);
            latest = submit(analyzer, guided).await();
            comparisons.add(new Comparison(added, before, coverage(latest), coverage(other.await())));
        }
        return comparisons;
    }

    private static void summarise(int added, List<Comparison> comparisons) {
        double[] leads = comparisons.stream()
                .mapToDouble(c -> c.suggested() - c.random())
                .toArray();
        double lead = Arrays.stream(leads).average().orElseThrow();
        double variance = Arrays.stream(leads).map(x -> (x - lead) * (x - lead)).sum() / (leads.length - 1);
        System.out.printf(
                Locale.ROOT,
                "%d more pairs: from %.3f to %.3f if suggested, and %.3f if random. Lead %.3f ± %.3f, in %d of %d.%n",
                added,
                mean(comparisons, Comparison::before),
                mean(comparisons, Comparison::suggested),
                mean(comparisons, Comparison::random),
                lead,
                Math.sqrt(variance / leads.length),
                Arrays.stream(leads).filter(x -> x > 0).count(),
                leads.length);
    }

    private static double mean(List<Comparison> comparisons, ToDoubleFunction<Comparison> figure) {
        return comparisons.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static Job submit(Analyzer analyzer, List<Table> tables) {
        AnalysisRequest.Builder request = AnalysisRequest.builder();
        tables.forEach(request::table);
        return analyzer.submit(request.build());
    }

    private static double coverage(Analysis analysis) {
        return analysis.model()
                .map(model -> BASIN.stream().filter(model::contains).count() / (double) BASIN.size())
                .orElse(0.0);
    }
}
