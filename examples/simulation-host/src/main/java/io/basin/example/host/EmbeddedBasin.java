package io.basin.example.host;

import io.basin.api.Analyzer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.util.tracker.ServiceTracker;

/** Basin's bundles in whichever OSGi framework is on the class path. */
final class EmbeddedBasin implements AutoCloseable {
    private static final long WAIT_MILLIS = 30_000;

    private final Path storage = Files.createTempDirectory("simulation-host");
    private final Framework framework;

    EmbeddedBasin() throws IOException, BundleException {
        // The API comes from the host's class path, so that host and bundles see the same classes.
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        storage.toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        "io.basin.api;version=1.1.0,io.basin.api.spi;version=1.1.0"));
        framework.start();
    }

    /** Starts the {@code bundles} folder of the Felix distribution, and returns the service that they offer. */
    Analyzer start(Path bundles) throws IOException, BundleException, InterruptedException {
        try (Stream<Path> files = Files.list(bundles)) {
            install(files.filter(jar -> !jar.endsWith("io.basin.api.jar"))
                    .sorted()
                    .toList());
        }
        ServiceTracker<Analyzer, Analyzer> tracker =
                new ServiceTracker<>(framework.getBundleContext(), Analyzer.class, null);
        tracker.open();
        return Objects.requireNonNull(tracker.waitForService(WAIT_MILLIS), "There is no Analyzer in " + bundles);
    }

    /** Installs all the jars before it starts any, since they may need each other. */
    void install(List<Path> jars) throws BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            bundles.add(framework.getBundleContext().installBundle(jar.toUri().toString()));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
    }

    @Override
    public void close() throws BundleException, IOException {
        framework.stop();
        try {
            framework.waitForStop(WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(storage)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }
}
