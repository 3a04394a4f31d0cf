package org.example.host;

import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Column;
import io.basin.api.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Analyses samples of x' = x³ − x, and prints the answer. */
public final class Host implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        // bnd's launcher runs such a service once every bundle has started, and then exits.
        context.registerService(
                Runnable.class, () -> analyse(context), FrameworkUtil.asDictionary(Map.of("main.thread", "true")));
    }

    private static void analyse(BundleContext context) {
        Analyzer analyzer = context.getService(context.getServiceReference(Analyzer.class));
        Random random = new Random(1);
        double[] x = random.doubles(500, -1.5, 1.5).toArray();
        double[] dx = Arrays.stream(x)
                .map(v -> v * v * v - v + 0.02 * random.nextGaussian())
                .toArray();
        Table table = Table.of("samples", Column.of("x", x), Column.of("der(x)", dx));
        try {
            System.out.println(analyzer.submit(AnalysisRequest.builder().table(table).build()).await().summary());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void stop(BundleContext context) {}
}
