package io.basin.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The folders that hold a user's bundles ({@code *.jar}) and configuration ({@code PID.cfg}). */
record DeployFolders(List<Path> folders) {
    /** Returns the installation's own folder, if there is one, and those on the command line, each once. */
    static DeployFolders of(Path standard, Arguments arguments) throws IOException {
        if (arguments.shell()) {
            // In an installation that is read-only this fails, and only the folders that were given are watched.
            standard.toFile().mkdirs();
        }
        Set<Path> folders = new LinkedHashSet<>();
        if (Files.isDirectory(standard)) {
            folders.add(standard.toRealPath());
        }
        for (Path folder : arguments.deploy()) {
            folders.add(folder.toRealPath());
        }
        return new DeployFolders(List.copyOf(folders));
    }

    /** Returns those of the folders that hold configuration. */
    DeployFolders withConfiguration() {
        return new DeployFolders(folders.stream()
                .filter(folder -> !Container.files(folder, ".cfg").isEmpty())
                .toList());
    }

    /** Returns the properties that have File Install watch the folders for files whose names match a pattern. */
    Map<String, String> watching(String pattern) {
        for (Path folder : folders) {
            if (folder.toString().contains(",")) {
                throw new UsageException(
                        folder + " cannot be watched, since its path has a comma in it. Use another folder.");
            }
        }
        return Map.of(
                "felix.fileinstall.dir", folders.stream().map(Path::toString).collect(Collectors.joining(",")),
                "felix.fileinstall.filter", pattern,
                "felix.fileinstall.subdir.mode", "skip",
                // What is there already is then in force by the time that File Install has started.
                "felix.fileinstall.noInitialDelay", "true",
                "felix.fileinstall.poll", "500",
                "felix.fileinstall.enableConfigSave", "false");
    }

    /** Installs and starts the bundles. One that fails is an error: a job would otherwise run with a substitute. */
    void startBundles(Container container) {
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path folder : folders) {
            Container.files(folder, ".jar").forEach(jar -> bundles.put(jar, install(container, jar)));
        }
        bundles.forEach((jar, bundle) -> {
            try {
                Container.start(bundle);
            } catch (BundleException e) {
                throw new UsageException(stalled(jar, e));
            }
        });
    }

    private static Bundle install(Container container, Path jar) {
        Bundle bundle;
        try {
            bundle = container.installCopy(jar);
        } catch (BundleException | IOException e) {
            throw new UsageException(damaged(jar, e));
        }
        if (bundle.getSymbolicName() == null) {
            throw new UsageException(notABundle(jar));
        }
        return bundle;
    }

    static String stalled(Path jar, BundleException e) {
        return jar + " cannot start: " + e.getMessage() + " Add the bundles that it needs, or remove it.";
    }

    static String damaged(Path jar, Exception e) {
        return jar + " cannot be installed: "
                + Objects.requireNonNullElse(e.getCause(), e).getMessage() + ". Replace or remove it.";
    }

    static String notABundle(Path jar) {
        return jar + " is not a bundle: it has no Bundle-SymbolicName. Build it with bnd, or remove it.";
    }
}
