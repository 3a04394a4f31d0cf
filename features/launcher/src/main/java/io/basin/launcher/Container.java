package io.basin.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** A Felix framework with a temporary folder of its own, so that any number can run at once. */
final class Container {
    /** How long bundles get to stop, so that one that hangs cannot keep the process alive. */
    private static final long STOP_MILLIS = 5000;

    private final Thread owner = Thread.currentThread();
    private final Path storage;
    private final Framework framework;

    /** Starts a framework, which stops and removes its folder when the process ends. */
    Container(Map<String, String> properties) throws BundleException {
        try {
            storage = Files.createTempDirectory("basin");
        } catch (IOException e) {
            throw new UsageException("Basin cannot write to " + System.getProperty("java.io.tmpdir")
                    + ". Name another temporary folder with BASIN_OPTS=-Djava.io.tmpdir=DIR.");
        }
        Map<String, String> all = new HashMap<>(properties);
        all.put(Constants.FRAMEWORK_STORAGE, storage.resolve("framework").toString());
        all.put("felix.fileinstall.tmpdir", storage.resolve("fileinstall").toString());
        // The bundles are too few to repay a pool of threads.
        all.put("felix.resolver.parallelism", "1");
        // ConsoleLog is on the class path, and has to see the same log types as the bundles.
        all.put(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                "org.osgi.service.log;version=1.5,org.osgi.service.log.admin;version=1.0");
        framework = new FrameworkFactory().newFramework(all);
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "basin-stop"));
        framework.start();
    }

    /** Returns the files in a folder that have this ending, in the order of their names. */
    static List<Path> files(Path folder, String ending) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UsageException(folder + " cannot be listed. Check that it exists and that you may read it.");
        }
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    /** Installs a jar that will not change, and so need not be copied. */
    Bundle installInPlace(Path jar) throws BundleException {
        // Felix decodes this location as a URL.
        return context()
                .installBundle(
                        "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25"));
    }

    Bundle installCopy(Path jar) throws BundleException, IOException {
        try (InputStream content = Files.newInputStream(jar)) {
            return context().installBundle(jar.toUri().toString(), content);
        }
    }

    /** Resolves all bundles in one pass, which is quicker than one for each. Any that fails says why when started. */
    void resolve() {
        framework.adapt(FrameworkWiring.class).resolveBundles(null);
    }

    /** Starts a bundle, unless it is a fragment. */
    static void start(Bundle bundle) throws BundleException {
        if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
            bundle.start();
        }
    }

    void awaitStop() throws InterruptedException {
        framework.waitForStop(0);
    }

    private void stop() {
        // After Ctrl-C this cancels the command, which would otherwise report that its providers had left.
        owner.interrupt();
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
            try (Stream<Path> files = Files.walk(storage)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        } catch (BundleException | IOException | UncheckedIOException e) {
            System.err.println("Basin could not remove " + storage + ": " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
