package io.basin.benchmark;

import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Column;
import io.basin.api.LiveAnalysis;
import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times a live analysis of a million rows, to which a thousand are added again and again, beside a fresh one. */
public final class Live {
    private static final int ROWS = 1_000_000;
    private static final int BATCH = 1000;
    private static final int UPDATES = 50;

    private Live() {}

    public static void main(String[] arguments) throws Exception {
        int all = ROWS + UPDATES * BATCH;
        try (Host host = new Host(Path.of(arguments[0]))) {
            time("pairs", KnownSystem.VAN_DER_POL.pairs(all, 0.05, 1), host.analyzer());
            time("runs", KnownSystem.VAN_DER_POL.runs(all / 100, 250, 0.02, 0.01, 1), host.analyzer());
        }
    }

    private static void time(String kind, Table log, Analyzer analyzer) throws InterruptedException {
        LiveAnalysis live = analyzer.live(
                AnalysisRequest.builder().table(rows(log, 0, ROWS)).build());
        live.update().await();
        double[] seconds = new double[UPDATES];
        int fits = 0;
        for (int i = 0; i < UPDATES; i++) {
            Table batch = rows(log, ROWS + i * BATCH, ROWS + (i + 1) * BATCH);
            long start = System.nanoTime();
            live.append(batch);
            live.update().await();
            seconds[i] = (System.nanoTime() - start) / 1e9;
            fits += live.fittedRows() == live.rows() ? 1 : 0;
        }
        AnalysisRequest whole = live.request();
        long start = System.nanoTime();
        boolean region = analyzer.submit(whole).await().hasRegion();
        double fresh = (System.nanoTime() - start) / 1e9;
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%s: fresh %.2f s (region: %s); an update takes %.4f of that at the median and %.4f on average; %d of %d were fits%n",
                kind,
                fresh,
                region,
                seconds[UPDATES / 2] / fresh,
                Arrays.stream(seconds).average().orElseThrow() / fresh,
                fits,
                UPDATES);
    }

    private static Table rows(Table log, int from, int to) {
        return Table.of(
                log.name(),
                log.columns().stream()
                        .map(column -> Column.of(
                                column.name(),
                                IntStream.range(from, to)
                                        .mapToDouble(column.values()::get)
                                        .toArray()))
                        .toArray(Column[]::new));
    }
}
