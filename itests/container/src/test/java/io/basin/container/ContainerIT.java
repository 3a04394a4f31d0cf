package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Job;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.spi.Solver;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;

/** The whole distribution, as a host uses it. */
public class ContainerIT extends InContainer {
    @Configuration
    public Option[] everything() throws IOException {
        return Provisioning.bundles(jar -> true);
    }

    @Test
    public void runsOnTheFrameworkThatTheBuildAskedFor() {
        assertEquals(
                System.getProperty("basin.framework").equals("felix")
                        ? "org.apache.felix.framework"
                        : "org.eclipse.osgi",
                context.getBundle(0).getSymbolicName());
    }

    @Test
    public void everyBundleIsActive() {
        assertEquals(
                List.of(),
                Arrays.stream(context.getBundles())
                        .filter(bundle -> bundle.getState() != Bundle.ACTIVE)
                        .map(Bundle::getSymbolicName)
                        .toList());
    }

    @Test
    public void anAnalysisRunsThroughTheRegistry() throws Exception {
        Analysis analysis = host.run(AnalysisRequest.builder().table(KnownSystem.RING.pairs(600, 0.01, 1)));

        assertTrue(analysis.reason(), analysis.hasRegion());
        Model model = analysis.model().orElseThrow();
        // The true basin is the open unit disc.
        for (int degrees = 0; degrees < 360; degrees += 10) {
            double angle = Math.toRadians(degrees);
            assertTrue(model.contains(0.5 * Math.cos(angle), 0.5 * Math.sin(angle)));
            assertFalse(model.contains(Math.cos(angle), Math.sin(angle)));
        }
    }

    @Test
    public void everyKernelAndEverySolverDoesTheWholeJob() throws Exception {
        List<Provider> providers = host.analyzer().providers();
        List<AnalysisRequest.Builder> requests = new ArrayList<>();
        Host.names(providers, Provider.Kind.KERNEL).forEach(name -> requests.add(Host.request(name)));
        Host.names(providers, Provider.Kind.SOLVER)
                .forEach(name -> requests.add(Host.request().solver(name)));

        assertTrue(providers.toString(), requests.size() >= 4);
        for (AnalysisRequest.Builder request : requests) {
            Analysis analysis = host.run(request);
            Model model = analysis.model().orElseThrow();
            String used = analysis.providers().toString();
            assertTrue(used, model.contains(-0.6) && model.contains(0.6));
            assertFalse(used, model.contains(-1) || model.contains(1));
        }
    }

    @Test
    public void aCancelledJobHasNoResultAndTheNextOneWorks() throws Exception {
        Spy spy = Spy.holding();
        host.register(Solver.class, spy.on(Solver.class, host.provider(Solver.class, "ejml")), "held", -1);
        Job job = host.analyzer().submit(Host.request().solver("held").build());
        spy.awaitCall();

        job.cancel();
        spy.release();

        assertThrows(CancellationException.class, () -> Host.result(job));
        assertTrue(host.run(Host.request()).hasRegion());
    }

    @Test
    public void threadsStopWithTheirBundles() throws Exception {
        host.run(Host.request());
        assertTrue(basinThreadsAreAlive());

        host.bundle("io.basin.analysis").stop();
        host.bundle("io.basin.openblas").stop();

        Host.eventually("Basin's threads end", () -> !basinThreadsAreAlive());
    }

    private static boolean basinThreadsAreAlive() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().toLowerCase(Locale.ROOT).startsWith("basin"));
    }
}
