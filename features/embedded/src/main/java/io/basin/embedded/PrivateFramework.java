package io.basin.embedded;

import io.basin.api.BasinException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogReaderService;

/** A Felix framework on the bundles that this jar holds. The API is the host's own copy, so both see the same classes. */
final class PrivateFramework {
    private static final System.Logger LOG = System.getLogger("io.basin");
    private static final long STOP_MILLIS = 5000;
    private static final String BASINS = "io.basin.";

    private static final Pattern PROVIDER = Pattern.compile("io\\.basin\\.(kernel|solver|learner|source|verifier)\\.");
    private static final String NATIVE_SOLVER = "io.basin.solver.openblas.jar";

    private final Path storage;
    private Optional<NativeLapack> lapack = Optional.empty();
    private final Framework framework;

    private PrivateFramework(Path storage, Framework framework) {
        this.storage = storage;
        this.framework = framework;
    }

    static PrivateFramework start(Options options) {
        Path temporary = options.temporaryFolder().orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")));
        try {
            Map<String, byte[]> jars = jars();
            jars.keySet()
                    .removeIf(jar -> PROVIDER.matcher(jar).lookingAt()
                            && !options.bundles().test(jar.replaceFirst("\\.jar$", "")));
            if (!NativeLapack.isOnTheClassPath()) {
                jars.remove(NATIVE_SOLVER);
            }
            String api = exports(Objects.requireNonNull(jars.remove("io.basin.api.jar")));
            String log = exports(Objects.requireNonNull(jars.remove("org.osgi.service.log.jar")));
            Path storage = Files.createTempDirectory(temporary, "basin");
            PrivateFramework started = new PrivateFramework(
                    storage,
                    new FrameworkFactory()
                            .newFramework(Map.of(
                                    Constants.FRAMEWORK_STORAGE,
                                    storage.toString(),
                                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                                    api + "," + log + "," + NativeLapack.PACKAGE,
                                    Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                                    NativeLapack.CAPABILITY,
                                    "felix.resolver.parallelism",
                                    "1",
                                    // The JVM has one factory of URL handlers, which is the host's to set.
                                    "felix.service.urlhandlers",
                                    "false",
                                    "io.basin.temporary",
                                    temporary.toString(),
                                    "io.basin.analysis.threads",
                                    Integer.toString(options.threads()),
                                    "io.basin.analysis.jobs",
                                    Integer.toString(options.jobs()))));
            try {
                started.run(jars);
            } catch (BundleException | RuntimeException e) {
                started.close();
                throw e;
            }
            return started;
        } catch (IOException | BundleException e) {
            throw new BasinException(
                    "Basin could not start in " + temporary + ": " + e
                            + ". If that folder is not writable, name another in the options.",
                    e);
        }
    }

    private static Map<String, byte[]> jars() throws IOException {
        Map<String, byte[]> jars = new TreeMap<>();
        try (ZipInputStream all =
                new ZipInputStream(Objects.requireNonNull(Basin.class.getResourceAsStream("bundles.zip")))) {
            for (ZipEntry entry = all.getNextEntry(); entry != null; entry = all.getNextEntry()) {
                jars.put(entry.getName(), all.readAllBytes());
            }
        }
        return jars;
    }

    private static String exports(byte[] jar) throws IOException {
        try (JarInputStream content = new JarInputStream(new ByteArrayInputStream(jar))) {
            Manifest manifest = content.getManifest();
            return manifest.getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
    }

    private void run(Map<String, byte[]> jars) throws BundleException {
        framework.start();
        List<Bundle> bundles = new ArrayList<>();
        for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
            bundles.add(context().installBundle(jar.getKey(), new ByteArrayInputStream(jar.getValue())));
        }
        framework.adapt(FrameworkWiring.class).resolveBundles(null);
        bundles.stream()
                .filter(bundle -> !bundle.getLocation().startsWith(BASINS))
                .forEach(PrivateFramework::start);
        context()
                .getService(context().getServiceReference(LogReaderService.class))
                .addLogListener(entry -> {
                    if (LogLevel.WARN.implies(entry.getLogLevel())) {
                        LOG.log(
                                entry.getLogLevel() == LogLevel.ERROR ? Level.ERROR : Level.WARNING,
                                entry.getMessage(),
                                entry.getException());
                    }
                });
        if (jars.containsKey(NATIVE_SOLVER)) {
            lapack = NativeLapack.register(context());
        }
        bundles.stream()
                .filter(bundle -> bundle.getLocation().startsWith(BASINS))
                .forEach(PrivateFramework::start);
    }

    /** Most bundles are optional, and some hold native code for one platform. */
    private static void start(Bundle bundle) {
        try {
            bundle.start();
        } catch (BundleException e) {
            LOG.log(Level.WARNING, bundle.getSymbolicName() + " did not start: " + e.getMessage());
        }
    }

    boolean isRunning() {
        return framework.getState() == Bundle.ACTIVE;
    }

    BundleContext context() {
        if (!isRunning()) {
            throw new IllegalStateException("This Basin has been closed. Start another.");
        }
        return framework.getBundleContext();
    }

    void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException e) {
            throw new BasinException(bundle.getSymbolicName() + " could not be uninstalled: " + e.getMessage(), e);
        }
    }

    synchronized void close() {
        boolean interrupted = Thread.interrupted();
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
            if (Files.exists(storage)) {
                try (Stream<Path> files = Files.walk(storage)) {
                    files.map(Path::toFile).sorted(Comparator.reverseOrder()).forEach(File::delete);
                }
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } catch (BundleException | IOException | UncheckedIOException e) {
            LOG.log(Level.WARNING, storage + " could not be removed.", e);
        }
        lapack.ifPresent(NativeLapack::close);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
