package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Makes a bare Equinox with p2's own tools, has the director install the feature into it, and runs an analysis there. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs POSIX commands.")
class EquinoxIT {
    private static final String PRODUCT = """
            <?xml version="1.0" encoding="UTF-8"?>
            <product name="Host" uid="host" version="1.0.0" useFeatures="false" includeLaunchers="false">
              <plugins>
                <plugin id="org.eclipse.osgi"/>
                <plugin id="org.eclipse.equinox.simpleconfigurator"/>
                <plugin id="org.apache.felix.scr"/>
              </plugins>
              <configurations>
                <plugin id="org.eclipse.equinox.simpleconfigurator" autoStart="true" startLevel="1"/>
                <plugin id="org.apache.felix.scr" autoStart="true" startLevel="2"/>
              </configurations>
            </product>
            """;

    /** It starts no bundle itself. */
    private static final String HOST = """
            import java.util.function.ToIntFunction;
            import org.eclipse.core.runtime.adaptor.EclipseStarter;

            class Host {
                @SuppressWarnings("unchecked")
                public static void main(String[] arguments) throws Exception {
                    var context = EclipseStarter.startup(new String[] {"-consoleLog"}, null);
                    var commands = context.getAllServiceReferences(null, "(basin.terminal=true)");
                    var admin = context.getAllServiceReferences("org.osgi.service.cm.ConfigurationAdmin", null);
                    System.out.println("Commands: " + (commands != null) + "; Configuration Admin: " + (admin != null));
                    System.exit(commands == null ? 1 : ((ToIntFunction<String[]>) context.getService(commands[0])).applyAsInt(arguments));
                }
            }
            """;

    @TempDir
    Path folder;

    private static Path jar(Path plugins, String name) throws IOException {
        try (Stream<Path> jars = Files.list(plugins)) {
            return jars.filter(jar -> jar.getFileName().toString().startsWith(name + "_"))
                    .findAny()
                    .orElseThrow();
        }
    }

    private Path tools() throws Exception {
        Path tools = Files.createDirectory(folder.resolve("tools"));
        Program.run(tools, Build.JAVA.resolveSibling("jar"), "xf", Build.TARGET.resolve("tycho-bundles-external.zip"))
                .expect(0);
        try (Stream<Path> jars = Files.list(tools.resolve("plugins"))) {
            Files.writeString(
                    Files.createDirectory(tools.resolve("configuration")).resolve("config.ini"),
                    jars.map(Path::toString)
                            .filter(jar -> !jar.matches(".*(org.eclipse.osgi|equinox.launcher)_.*"))
                            .map(jar -> "reference:file:" + jar
                                    + (jar.matches(".*(felix.scr|core.runtime|equinox.common)_.*") ? "@start" : ""))
                            .collect(Collectors.joining(",", "osgi.bundles=", "\n")));
        }
        return tools;
    }

    private void p2(Path tools, String application, String arguments) throws Exception {
        Stream<Object> java = Stream.of(
                Build.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Declipse.p2.mirrors=false",
                "-Duser.home=" + folder,
                "-jar",
                jar(tools.resolve("plugins"), "org.eclipse.equinox.launcher"),
                "-consoleLog",
                "-application",
                "org.eclipse.equinox.p2." + application);
        Program.run(
                        folder,
                        Stream.concat(java, Stream.of(arguments.split(" ", -1))).toArray())
                .expect(0);
    }

    @Test
    void theFeatureStartsByItself() throws Exception {
        Path tools = tools();
        Path plugins = Files.createDirectories(folder.resolve("source/plugins"));
        for (Path jar : List.of(
                Build.TARGET.resolve("org.eclipse.osgi.jar"),
                Build.BUNDLES.resolve("org.apache.felix.scr.jar"),
                jar(tools.resolve("plugins"), "org.eclipse.equinox.simpleconfigurator"))) {
            Files.copy(jar, plugins.resolve(jar.getFileName()));
        }
        URI host = folder.resolve("host").toUri();
        String into = "-metadataRepository " + host + " -artifactRepository " + host;
        p2(tools, "publisher.FeaturesAndBundlesPublisher", into + " -source source -publishArtifacts");
        Path product = Files.writeString(folder.resolve("host.product"), PRODUCT);
        p2(
                tools,
                "publisher.ProductPublisher",
                into + " -productFile " + product + " -append -flavor tooling -configs gtk.linux.x86_64");
        Path installed = folder.resolve("installed");

        p2(
                tools,
                "director",
                "-repository " + host + "," + tools.toUri() + ","
                        + Build.RELEASE.resolve("p2").toUri()
                        + " -installIU host,io.basin.feature.feature.group -destination " + installed
                        + " -profile host -p2.os linux -p2.ws gtk -p2.arch x86_64");

        String out = Program.run(
                        folder,
                        Build.JAVA,
                        "-Dosgi.install.area=" + installed.toUri(),
                        "-Dosgi.configuration.area="
                                + installed.resolve("configuration").toUri(),
                        "-cp",
                        jar(installed.resolve("plugins"), "org.eclipse.osgi"),
                        Files.writeString(folder.resolve("Host.java"), HOST),
                        "analyze",
                        Files.writeString(folder.resolve("cubic.csv"), Build.cubic("x", 1)),
                        "--require",
                        "up(x) > 0.9")
                .expect(0)
                .out();
        assertTrue(out.contains("Configuration Admin: true") && out.contains("With 95% confidence"), out);
    }
}
