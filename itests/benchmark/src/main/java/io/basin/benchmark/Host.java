package io.basin.benchmark;

import io.basin.api.Analyzer;
import io.basin.api.spi.BasinName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** A framework that runs the distribution's bundles. */
public final class Host implements AutoCloseable {
    private final Framework framework;
    private final Path scratch;

    public Host(Path bundles) throws IOException, BundleException {
        scratch = Files.createTempDirectory("basin-benchmark");
        String api;
        try (JarFile jar = new JarFile(bundles.resolve("io.basin.api.jar").toFile())) {
            api = jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        scratch.resolve("cache").toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        api));
        framework.start();
        List<Bundle> installed = new ArrayList<>();
        try (Stream<Path> files = Files.list(bundles)) {
            for (Path jar : files.filter(file -> !file.endsWith("io.basin.api.jar"))
                    .sorted()
                    .toList()) {
                installed.add(
                        framework.getBundleContext().installBundle(jar.toUri().toString()));
            }
        }
        for (Bundle bundle : installed) {
            bundle.start();
        }
    }

    public Analyzer analyzer() {
        BundleContext context = framework.getBundleContext();
        return context.getService(context.getServiceReference(Analyzer.class));
    }

    /** Looks a provider up in the service registry. */
    public <T> T provider(Class<T> kind, String name) {
        BundleContext context = framework.getBundleContext();
        try {
            return context.getServiceReferences(kind, "(" + BasinName.PROPERTY + "=" + name + ")").stream()
                    .findFirst()
                    .map(context::getService)
                    .orElseThrow(() -> new IllegalStateException(
                            "There is no " + kind.getSimpleName() + " named " + name + ". See ./basin services."));
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException("\"" + name + "\" is no name of a provider.", e);
        }
    }

    /** Returns a folder that is deleted with the host. */
    public Path scratch() {
        return scratch;
    }

    @Override
    public void close() throws BundleException, IOException {
        framework.stop();
        try {
            framework.waitForStop(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
