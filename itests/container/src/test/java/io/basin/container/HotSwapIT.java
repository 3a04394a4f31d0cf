package io.basin.container;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.Model;
import io.basin.api.Progress;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.ProviderWithdrawnException;
import io.basin.api.Table;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Solver;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;

/** Providers that leave while jobs run, and while their results are held. */
public class HotSwapIT extends InContainer {
    private static final String WENDLAND = "io.basin.kernel.wendland";
    private static final String GAUSSIAN = "io.basin.kernel.gaussian";
    private static final String LEARNERS = "io.basin.learner.kernel";
    private static final String EJML = "io.basin.solver.ejml";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Configuration
    public Option[] everything() throws IOException {
        return Provisioning.bundles(jar -> true);
    }

    @Test
    public void aKernelsBundleStopsInTheMiddleOfAFit() throws Exception {
        Spy spy = Spy.holding();
        host.register(Solver.class, spy.on(Solver.class, host.provider(Solver.class, "ejml")), "held", -1);

        assertWithdrawn(Host.request("wendland").solver("held"), spy, "wendland", () -> stop(WENDLAND));
    }

    @Test
    public void aSolversBundleStopsInTheMiddleOfAFit() throws Exception {
        Spy spy = Spy.holding();
        host.register(Kernel.class, spy.on(Kernel.class, host.provider(Kernel.class, "wendland")), "held", -1);
        // The next job needs a solver even where OpenBLAS does not load.
        host.startCopy(EJML);

        assertWithdrawn(Host.request("held").solver("ejml"), spy, "ejml", () -> stop(EJML));
    }

    @Test
    public void aProviderLeavesWhileTheJobIsInsideIt() throws Exception {
        Spy spy = Spy.holding();
        ServiceRegistration<Solver> held =
                host.register(Solver.class, spy.on(Solver.class, host.provider(Solver.class, "ejml")), "held", -1);

        assertWithdrawn(Host.request().solver("held"), spy, "held", () -> host.unregister(held));
    }

    @Test
    public void theLearnersBundleIsReplacedWhileTheAnalyzerLives() throws Exception {
        Analyzer analyzer = host.analyzer();
        double[] before = Host.values(host.run(Host.request()));
        stop(LEARNERS);
        String message = assertThrows(ProviderUnavailableException.class, () -> host.run(Host.request()))
                .getMessage();
        assertTrue(message, message.contains("learner"));
        host.startCopy(LEARNERS);
        assertSame(analyzer, host.analyzer());
        assertArrayEquals(
                before, Host.values(Host.result(analyzer.submit(Host.request().build()))), 0);
    }

    private void stop(String bundle) {
        try {
            host.bundle(bundle).stop();
        } catch (BundleException e) {
            throw new AssertionError(e);
        }
    }

    /** The spy holds the job until the withdrawal has returned, so one that waited for the job would never return. */
    private void assertWithdrawn(AnalysisRequest.Builder request, Spy spy, String name, Runnable withdrawal)
            throws Exception {
        Job job = host.analyzer().submit(request.build());
        try {
            spy.awaitCall();
            assertEquals(Progress.Stage.LEARN, job.progress().stage());
            CompletableFuture.runAsync(withdrawal).get(Host.PATIENCE_SECONDS, TimeUnit.SECONDS);
        } finally {
            spy.release();
        }
        String message = assertThrows(ProviderWithdrawnException.class, () -> Host.result(job))
                .getMessage();
        assertTrue(message, message.toLowerCase(Locale.ROOT).contains("withdrawn") && message.contains(name));
        assertTrue(host.run(Host.request()).hasRegion());
    }

    private Model savedAndLoaded(String kernel) throws Exception {
        Path file = folder.getRoot().toPath().resolve("model.json");
        host.run(Host.request(kernel)).model().orElseThrow().save(file);
        return host.analyzer().load(file);
    }

    @Test
    public void aSavedModelWaitsForItsKernelToReturn() throws Exception {
        Model model = savedAndLoaded("wendland");
        double[] before = Host.values(model);

        stop(WENDLAND);
        String message = assertThrows(ProviderUnavailableException.class, () -> model.value(0.5))
                .getMessage();
        assertTrue(message, message.contains("wendland"));

        host.startCopy(WENDLAND);
        assertArrayEquals(before, Host.values(model), 0);
    }

    @Test
    public void aKernelOfTheSameNameWithAnotherFormulaIsRefused() throws Exception {
        Model model = savedAndLoaded("gaussian");
        assertTrue(model.contains(0.5));
        Kernel wendland = host.provider(Kernel.class, "wendland");

        stop(GAUSSIAN);
        host.register(Kernel.class, (dimension, none) -> wendland.profile(dimension, Map.of("k", "4")), "gaussian", 0);

        String message = assertThrows(ProviderUnavailableException.class, () -> model.contains(0.5))
                .getMessage();
        assertTrue(message, message.contains("gaussian"));
    }

    @Test
    public void anUninstalledProvidersClassLoaderIsCollectedWhileItsResultsAreHeld() throws Exception {
        List<String> names = List.of(WENDLAND, EJML, "io.basin.source.text");
        List<Bundle> copies = new ArrayList<>();
        for (String name : names) {
            stop(name);
            copies.add(host.startCopy(name));
        }
        Job job = host.analyzer().submit(Host.request("wendland").solver("ejml").build());
        Analysis analysis = Host.result(job);
        double[] before = Host.values(analysis);
        Table table = host.analyzer()
                .read(Files.writeString(folder.getRoot().toPath().resolve("points.csv"), "x1,x2\n1,2\n3,4\n"));
        // Drawing the report borrows the kernel again.
        Path saved = folder.newFolder().toPath();
        analysis.save(saved);
        assertTrue(Files.readString(saved.resolve("report.html")).contains("Level of the region"));
        // The kernel throws this one, so its stack trace names the kernel's classes.
        Job refused = host.analyzer().submit(Host.request("wendland:k=0").build());
        assertThrows(InvalidInputException.class, () -> Host.result(refused));

        Map<String, WeakReference<ClassLoader>> loaders = uninstall(copies);
        host.refresh();
        displaceLastRecord();
        for (String name : names) {
            Host.eventually("the class loader of " + name + " is collected", () -> {
                System.gc();
                return loaders.get(name).get() == null;
            });
        }

        host.bundle(WENDLAND).start();
        assertArrayEquals(before, Host.values(job.await()), 0);
        assertArrayEquals(before, Host.values(analysis), 0);
        assertEquals(2, table.rows());
        assertThrows(InvalidInputException.class, refused::await);
    }

    /**
     * The JDK's ObjectMethods caches a method handle for the last record class whose equals it linked, whoever owns that
     * class. The next record takes its place, so this is no leak, and nothing of Basin's is involved.
     */
    private static void displaceLastRecord() {
        record Next(int value) {}
        assertEquals(new Next(1), new Next(1));
    }

    private static Map<String, WeakReference<ClassLoader>> uninstall(List<Bundle> bundles) throws BundleException {
        Map<String, WeakReference<ClassLoader>> loaders = new HashMap<>();
        for (Bundle bundle : bundles) {
            ClassLoader loader = bundle.adapt(BundleWiring.class).getClassLoader();
            assertNotNull(loader);
            loaders.put(bundle.getSymbolicName(), new WeakReference<>(loader));
            bundle.uninstall();
        }
        bundles.clear();
        return loaders;
    }

    @Test
    public void twoHundredSwapsGiveRightAnswersOrNone() throws Exception {
        Map<String, Bundle> current = new HashMap<>();
        List<String> names = List.of(WENDLAND, GAUSSIAN, EJML);
        names.forEach(name -> current.put(name, host.bundle(name)));
        Random random = new Random(1);

        try (Traffic traffic = new Traffic(host, "wendland", "gaussian")) {
            for (int swap = 1; swap <= 200; swap++) {
                // The replacement comes first, so a name is never missing and no other failure is excused.
                String name = names.get(random.nextInt(names.size()));
                Bundle old = current.put(name, host.startCopy(name));
                if (old.getLocation().startsWith("copy:")) {
                    old.uninstall();
                } else {
                    old.stop();
                }
                Thread.sleep(random.nextInt(10));
                if (swap % 25 == 0) {
                    traffic.awaitAnotherResult();
                }
            }
            assertTrue("some jobs lost a provider", traffic.withdrawn() > 0);
        }
    }
}
