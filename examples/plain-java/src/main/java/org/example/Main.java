package org.example;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.embedded.Basin;
import java.util.Arrays;
import java.util.Random;

/** Finds from noisy samples that x' = x³ − x comes back from between −1 and 1. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        Random random = new Random(1);
        double[] x = random.doubles(500, -1.5, 1.5).toArray();
        double[] dx = Arrays.stream(x)
                .map(v -> v * v * v - v + 0.02 * random.nextGaussian())
                .toArray();
        try (var basin = Basin.start()) {
            var table = Table.of("samples", Column.of("x", x), Column.of("der(x)", dx));
            var analysis = basin.analyze(AnalysisRequest.builder().table(table).build());
            var model = analysis.model().orElseThrow();
            System.out.println(analysis.reason() + "\n0.9: " + model.contains(0.9) + ", 1.1: " + model.contains(1.1));
        }
    }
}
