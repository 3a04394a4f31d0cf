package io.basin.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Says why a jar in a watched folder has not started. File Install passes over such a jar, and tries again, in silence. */
final class DeployWatch implements Runnable {
    /** A file that is unchanged for this long has been copied whole, and File Install has had its turn at it. */
    private static final long SETTLING_MILLIS = 1500;

    private final DeployFolders deploy;
    private final Container container;
    private final Set<Version> judged = new HashSet<>();

    /** A file as it was at one time. */
    private record Version(Path jar, long size, long modified) {}

    private DeployWatch(DeployFolders deploy, Container container) {
        this.deploy = deploy;
        this.container = container;
    }

    static void start(DeployFolders deploy, Container container) {
        Thread thread = new Thread(new DeployWatch(deploy, container), "basin-deploy-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            for (List<Version> before = List.of(); ; Thread.sleep(SETTLING_MILLIS)) {
                List<Version> now = deploy.folders().stream()
                        .filter(Files::isReadable)
                        .flatMap(folder -> Container.files(folder, ".jar").stream())
                        .map(jar -> new Version(
                                jar, jar.toFile().length(), jar.toFile().lastModified()))
                        .toList();
                judged.retainAll(now);
                now.stream()
                        .filter(before::contains)
                        .filter(version -> !judged.contains(version) && judge(version.jar()))
                        .forEach(judged::add);
                before = now;
            }
        } catch (InterruptedException | IllegalStateException e) {
            // The framework has stopped.
            Thread.currentThread().interrupt();
        }
    }

    /** Warns if a jar is at fault, and says whether that can be told yet. */
    private boolean judge(Path jar) {
        try (JarFile content = new JarFile(jar.toFile())) {
            Manifest manifest = content.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                System.err.println("Warning: " + DeployFolders.notABundle(jar));
                return true;
            }
            Bundle bundle = container.context().getBundle(jar.toFile().toURI().toString());
            if (bundle != null && bundle.getState() == Bundle.INSTALLED) {
                Container.start(bundle);
            }
            return bundle != null;
        } catch (IOException e) {
            System.err.println("Warning: " + DeployFolders.damaged(jar, e));
        } catch (BundleException e) {
            System.err.println("Warning: " + DeployFolders.stalled(jar, e));
        }
        return true;
    }
}
