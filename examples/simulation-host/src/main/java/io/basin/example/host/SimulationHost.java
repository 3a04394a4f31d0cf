package io.basin.example.host;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Job;
import io.basin.api.KernelChoice;
import io.basin.api.LiveAnalysis;
import io.basin.api.Model;
import io.basin.api.Progress;
import io.basin.api.Provider;
import io.basin.embedded.Basin;
import java.nio.file.Path;
import java.util.Random;

/** Streams a plant's samples to Basin, watches the simulation with the region, and changes kernel without stopping. */
public final class SimulationHost {
    private static final int BATCHES = 2;

    /** Time enough for the plant to come back to rest. */
    private static final double SETTLING = 30;

    /** The pause between steps while a job runs: the simulation goes ten times faster than the plant. */
    private static final long PACE_MILLIS = Math.round(100 * Generator.STEP);

    private SimulationHost() {}

    public static void main(String[] arguments) throws InterruptedException {
        if (arguments.length != 2) {
            System.err.println("Usage: java -jar simulation-host.jar KERNEL_JAR KERNEL_NAME");
            System.exit(2);
        }
        try (Basin basin = Basin.start()) {
            Sensors sensors = new Sensors(new Random(1));
            LiveAnalysis live = basin.analyzer()
                    .live(AnalysisRequest.builder().table(sensors.drain()).build());
            for (int batch = 0; batch < BATCHES; batch++) {
                sensors.testRuns();
                live.append(sensors.drain());
                Analysis analysis = live.update().await();
                System.out.println("After " + live.rows() + " rows: "
                        + analysis.region()
                                .map(region -> "a region of volume " + region.volume())
                                .orElse(analysis.reason()));
            }

            Simulation simulation = new Simulation(claimed(live.update().await()), sensors);
            simulation.fault(0.3, SETTLING);
            simulation.fault(-2.0, SETTLING);
            live.append(sensors.drain());

            basin.install(Path.of(arguments[0]));
            simulation.say("refitting with kernel " + arguments[1]);
            Job refit = basin.analyzer()
                    .submit(live.request().toBuilder()
                            .fieldKernel(KernelChoice.parse(arguments[1]))
                            .build());
            while (refit.progress().stage() != Progress.Stage.DONE) {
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
