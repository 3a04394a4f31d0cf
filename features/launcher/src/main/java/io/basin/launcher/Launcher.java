package io.basin.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.util.tracker.ServiceTracker;

/** Starts the distribution's bundles, and then runs one command or an interactive shell. */
public final class Launcher {
    private static final int FAULT = 1;
    private static final int USAGE = 2;

    /** The service of the commands' bundle that takes a command line and returns the exit code. */
    private static final String TERMINAL = "(&(objectClass=java.util.function.ToIntFunction)(basin.terminal=true))";

    /** Components start with their bundles, so this passes in full only in a broken installation. */
    private static final long START_MILLIS = 20_000;

    private final Path home = Path.of(System.getProperty("basin.home", "."));
    private final ConsoleLog log = new ConsoleLog();
    private final DeployFolders deploy;

    private Launcher(Arguments arguments) throws IOException {
        deploy = DeployFolders.of(
                Path.of(System.getProperty(
                        "basin.deploy", home.resolve("deploy").toString())),
                arguments);
    }

    public static void main(String[] words) {
        System.setErr(StandardError.open());
        int status = FAULT;
        try {
            Arguments arguments = Arguments.of(words);
            Launcher launcher = new Launcher(arguments);
            status = arguments.shell() ? launcher.runShell() : launcher.runCommand(words);
        } catch (UsageException e) {
            System.err.println(e.getMessage());
            status = USAGE;
        } catch (Exception | Error e) {
            if (e instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
                // The process is ending on a signal, which sets the exit code.
                return;
            }
            System.err.print("Basin failed: ");
            e.printStackTrace(System.err);
        }
        System.exit(status);
    }

    private int runCommand(String[] words) throws BundleException, InterruptedException, InvalidSyntaxException {
        // The commands write results to the descriptor itself. Whatever else a bundle prints is not a result.
        System.setOut(System.err);
        DeployFolders configured = deploy.withConfiguration();
        Container container = new Container(configured.watching("[^.].*\\.cfg"));
        List<Bundle> basin = startPlatform(container);
        if (!configured.folders().isEmpty()) {
            startTool(container, "fileinstall");
        }
        start(basin);
        deploy.startBundles(container);
        return terminal(container).applyAsInt(words);
    }

    private int runShell() throws BundleException, InterruptedException, InvalidSyntaxException {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        Container container = new Container(deploy.watching("[^.].*\\.(jar|cfg)"));
        List<Bundle> basin = startPlatform(container);
        startTool(container, "gogo.runtime");
        startTool(container, "gogo.command");
        start(basin);
        if (!deploy.folders().isEmpty()) {
            startTool(container, "fileinstall");
            deploy.folders().forEach(folder -> System.err.println("Watching " + folder));
            DeployWatch.start(deploy, container);
        }
        // Gogo reads piped input at once, so the commands have to be there before it starts.
        terminal(container);
        System.err.println("Type basin:help for Basin's commands, and Ctrl-D to leave.");
        startTool(container, "gogo.shell");
        container.awaitStop();
        return 0;
    }

    /** Installs every bundle, and starts the libraries and standard services. Returns Basin's own, not yet started. */
    private List<Bundle> startPlatform(Container container) throws BundleException {
        List<Bundle> platform = new ArrayList<>();
        List<Bundle> basin = new ArrayList<>();
        for (Path jar : Container.files(home.resolve("bundles"), ".jar")) {
            (jar.getFileName().toString().startsWith("io.basin.") ? basin : platform)
                    .add(container.installInPlace(jar));
        }
        container.resolve();
        start(platform);
        log.listen(container.context());
        return basin;
    }

    private void startTool(Container container, String name) throws BundleException {
        container
                .installInPlace(home.resolve("shell/org.apache.felix." + name + ".jar"))
                .start();
    }

    /** Goes on past a bundle that cannot start: most are optional, and some hold native code for certain platforms. */
    private static void start(List<Bundle> bundles) {
        for (Bundle bundle : bundles) {
            try {
                Container.start(bundle);
            } catch (BundleException e) {
                System.err.println("Warning: " + bundle.getSymbolicName() + " did not start: " + e.getMessage());
            }
        }
    }

    private static ToIntFunction<String[]> terminal(Container container)
            throws InterruptedException, InvalidSyntaxException {
        BundleContext context = container.context();
        ServiceTracker<ToIntFunction<String[]>, ToIntFunction<String[]>> tracker =
                new ServiceTracker<>(context, context.createFilter(TERMINAL), null);
        tracker.open();
        ToIntFunction<String[]> terminal = tracker.waitForService(START_MILLIS);
        if (terminal == null) {
            throw new IllegalStateException("The commands did not start: there is no Analyzer service. A bundle is"
                    + " missing from the installation, or failed as the lines above say.");
        }
        return terminal;
    }
}
