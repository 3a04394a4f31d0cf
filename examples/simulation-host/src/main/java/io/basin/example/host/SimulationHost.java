package io.basin.example.host;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.KernelChoice;
import io.basin.api.Model;
import io.basin.api.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Learns a plant's region from its log, watches a simulation with it, and changes kernel without stopping. */
public final class SimulationHost {
    /** Time enough for the plant to come back to rest. */
    private static final double SETTLING = 30;

    /** The pause between steps while a job runs: the simulation goes ten times faster than the plant. */
    private static final long PACE_MILLIS = Math.round(100 * Generator.STEP);

    private SimulationHost() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length != 3) {
            System.err.println("Usage: java -jar simulation-host.jar BUNDLES_FOLDER KERNEL_JAR KERNEL_NAME");
            System.exit(2);
        }
        try (EmbeddedBasin basin = new EmbeddedBasin()) {
            Analyzer analyzer = basin.start(Path.of(arguments[0]));
            AnalysisRequest.Builder request = AnalysisRequest.builder().table(PlantLog.record(new Random(1)));

            Analysis first = analyzer.submit(request.build()).await();
            System.out.println(first.summary());
            Simulation simulation = new Simulation(claimed(first));
            simulation.fault(0.3, SETTLING);
            simulation.fault(-2.0, SETTLING);

            basin.install(List.of(Path.of(arguments[1])));
            simulation.say("refitting with kernel " + arguments[2]);
            Job refit = analyzer.submit(
                    request.fieldKernel(KernelChoice.parse(arguments[2])).build());
            while (!refit.completion().toCompletableFuture().isDone()) {
                simulation.step();
                Thread.sleep(PACE_MILLIS);
            }
            Analysis second = refit.await();
            simulation.watchWith(claimed(second));
            simulation.say("now watching with a model made by "
                    + second.providers().stream().map(Provider::name).toList());
            simulation.fault(0.3, SETTLING);
            // This one makes the generator slip a pole: it never comes back.
            simulation.fault(3.5, SETTLING);
        }
    }

    private static Model claimed(Analysis analysis) {
        if (!analysis.hasRegion()) {
            throw new IllegalStateException(analysis.reason());
        }
        return analysis.model().orElseThrow();
    }
}
