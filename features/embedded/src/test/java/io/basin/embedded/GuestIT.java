package io.basin.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.BasinException;
import io.basin.api.Model;
import io.basin.api.Provider;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What Basin leaves in the JVM and on the disk of its host. */
@Timeout(300)
class GuestIT {
    @TempDir
    Path folder;

    private static long count(Path top) throws IOException {
        if (!Files.exists(top)) {
            return 0;
        }
        try (Stream<Path> all = Files.walk(top)) {
            return all.count();
        }
    }

    private List<Long> footprint() throws IOException {
        return List.of(
                (long) ManagementFactory.getThreadMXBean().getThreadCount(),
                count(Path.of("/proc/self/fd")),
                count(folder),
                count(Path.of(System.getProperty("user.home"), ".javacpp")));
    }

    private WeakReference<ClassLoader> round(boolean analyses) throws InterruptedException {
        try (Basin basin = Basin.start(Options.DEFAULT.withTemporaryFolder(folder))) {
            assertTrue(!analyses || basin.analyze(OnBasin.line().build()).hasRegion());
            return new WeakReference<>(basin.analyzer().getClass().getClassLoader());
        }
    }

    @Test
    void twentyRoundsLeaveNoMoreThanOne() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>(List.of(round(true)));
        List<Long> first = footprint();

        for (int round = 1; round < 20; round++) {
            loaders.add(round(round % 6 == 1));
        }

        // Java 17 caches the types of the last record whose methods it linked, and with them one class loader.
        // Linking a record of the host's own takes that place.
        record Own(GuestIT component) {}
        assertEquals(new Own(this).hashCode(), new Own(this).hashCode(), new Own(this).toString());
        assertEquals(new Own(this), new Own(this));

        // Threads end, and loaders are collected, a moment after the framework has stopped.
        LongSupplier kept = () ->
                loaders.stream().skip(1).filter(loader -> loader.get() != null).count();
        for (int wait = 0; wait < 100 && (kept.getAsLong() > 0 || exceeds(footprint(), first)); wait++) {
            System.gc();
            Thread.sleep(100);
        }
        assertFalse(exceeds(footprint(), first), footprint() + " after " + first);
        assertEquals(0, kept.getAsLong());
        assertEquals(1, count(folder));
    }

    private static boolean exceeds(List<Long> now, List<Long> before) {
        return IntStream.range(0, now.size()).anyMatch(k -> now.get(k) > before.get(k));
    }

    @Test
    void theHostCanSetItsFactoryOfUrlHandlers() throws Exception {
        try (Basin basin = Basin.start()) {
            URL.setURLStreamHandlerFactory(protocol -> null);

            assertTrue(basin.analyze(OnBasin.line().build()).hasRegion());
        }
    }

    @Test
    void aResultOfAClosedBasinSaysSoAndWritesNothing() throws Exception {
        Analysis analysis;
        try (Basin basin = Basin.start()) {
            analysis = basin.analyze(OnBasin.line().build());
        }

        String said = assertThrows(BasinException.class, () -> analysis.save(folder.resolve("result")))
                .getMessage();
        assertTrue(said.startsWith("Basin is closed"), said);
        assertEquals(1, count(folder));
        Model model = analysis.model().orElseThrow();
        assertThrows(BasinException.class, () -> model.contains(0.5));
        assertThrows(BasinException.class, () -> model.export(Model.Language.C));
        assertThrows(BasinException.class, analysis::outline);
        assertEquals(2, analysis.figures().get("volume"), 0.1);
    }

    @Test
    void theOptionsChooseThreadsAndProviders() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Basin basin = Basin.start(
                Options.DEFAULT.withJobs(3).withThreads(5).withBundles(name -> !name.matches(".*(fmi|openblas)")))) {
            List<String> threads = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> !before.contains(thread))
                    .map(Thread::getName)
                    .toList();
            List<String> names =
                    basin.analyzer().providers().stream().map(Provider::name).toList();

            assertTrue(threads.containsAll(List.of("basin-job-3", "basin-helper-4")), threads.toString());
            assertTrue(
                    names.contains("ejml") && !names.contains("fmi") && !names.contains("openblas"), names.toString());
        }
    }

    /** Is called in a class loader that lacks OpenBLAS. */
    public static final class Solvers implements Callable<String> {
        @Override
        public String call() throws InterruptedException {
            try (Basin basin = Basin.start()) {
                return basin.analyze(OnBasin.line().build()).providers().stream()
                        .filter(provider -> provider.kind() == Provider.Kind.SOLVER)
                        .map(Provider::name)
                        .collect(Collectors.joining());
            }
        }
    }

    @Test
    void withoutOpenBlasItRunsOnEjml() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.matches(".*(openblas|javacpp).*")) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }

        try (URLClassLoader host = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertEquals(
                    "ejml",
                    ((Callable<?>) host.loadClass(Solvers.class.getName())
                                    .getConstructor()
                                    .newInstance())
                            .call());
        }
    }
}
