package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.fixtures.DecayFmu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real Karaf distribution, with its ports and its remote repositories switched off. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It runs the POSIX script, and reads /proc.")
class KarafIT {
    private static final Duration QUIET = Duration.ofSeconds(3);

    @TempDir
    Path home;

    @Test
    void takesTheKarAndAnalyzes() throws Exception {
        Build.unpack(Build.TARGET.resolve("apache-karaf.tar.gz"), home);
        isolate();
        // The two steps of docs/deploying.md.
        Path config = home.resolve("etc/config.properties");
        String extra = "org.osgi.framework.system.packages.extra = ";
        Files.writeString(config, Files.readString(config).replace(extra, extra + "jdk.incubator.vector, "));
        Map<String, String> environment =
                Map.of("KARAF_EXEC", "exec", "EXTRA_JAVA_OPTS", "--add-modules=jdk.incubator.vector");
        Path data = Files.writeString(home.resolve("cubic.csv"), Build.cubic("x", 1));

        try (Program karaf = new Program(home, environment, List.of(home.resolve("bin/karaf")))) {
            karaf.await("the console starts", () -> karaf.out().contains("karaf@root"));
            karaf.await("Karaf settles", this::logIsQuiet);
            Files.move(Files.copy(Build.KAR, home.resolve("basin.kar")), home.resolve("deploy/basin.kar"));
            karaf.await("the features start", () -> {
                String services = karaf.ask("basin:services");
                return Stream.of("kernel.wendland", "kernel.gaussian", "solver.ejml", "source.text", "source.fmi")
                        .allMatch(services::contains);
            });

            String answer = karaf.ask("basin:analyze " + data + " --confidence 0.9 --out " + home.resolve("out"));

            assertTrue(Files.exists(home.resolve("out")), answer);
            assertEquals(
                    "region", Build.result(home.resolve("out")).get("verdict").asText());
            assertTrue(Files.exists(home.resolve("out/report.html")), answer);
            Optional<Path> fmu = DecayFmu.build(home);
            if (fmu.isPresent()) {
                String samples = karaf.ask("basin:sample " + fmu.get() + " --domain 0:1");
                assertTrue(samples.contains("der(x)"), samples);
            }
            String wires = karaf.ask("bundle:requirements --namespace osgi.wiring.package io.basin.core.numerics");
            assertTrue(wires.contains("jdk.incubator.vector 0.0.0 from"), wires);
            assertEquals(List.of(), karaf.sockets());
            // A library that satisfies an optional import of the host's would have Karaf restart the host's bundles.
            assertEquals(
                    List.of(),
                    Files.readAllLines(home.resolve("data/log/karaf.log")).stream()
                            .dropWhile(line -> !line.contains("Adding features: basin"))
                            .filter(line -> line.contains("Should be wired to"))
                            .toList());
            karaf.type("system:shutdown -f").finish().expect(0);
        }
    }

    /** Karaf restarts its features service just after it has booted, and drops a KAR that arrives at that moment. */
    private boolean logIsQuiet() throws IOException, InterruptedException {
        Path log = home.resolve("data/log/karaf.log");
        long before = Files.size(log);
        Thread.sleep(QUIET.toMillis());
        return Files.size(log) == before;
    }

    private void isolate() throws IOException {
        Path features = home.resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(features, Files.readString(features).replaceAll("(?m)^ +(ssh|management)/.*\\R", ""));
        append("custom.properties", "karaf.shutdown.port = -1", "karaf.delay.console = true");
        // Declarative Services is in neither Karaf nor the KAR. Verifying the features left it in this repository.
        append(
                "org.ops4j.pax.url.mvn.cfg",
                "org.ops4j.pax.url.mvn.repositories = "
                        + Path.of(System.getProperty("basin.localRepository")).toUri() + "@id=build",
                "org.ops4j.pax.url.mvn.localRepository = " + home.resolve("repository"),
                "org.ops4j.pax.url.mvn.settings = " + Files.writeString(home.resolve("settings.xml"), "<settings/>"));
    }

    /** Of two lines with one key, the later wins. */
    private void append(String file, String... lines) throws IOException {
        Files.writeString(
                home.resolve("etc").resolve(file), "\n" + String.join("\n", lines) + "\n", StandardOpenOption.APPEND);
    }
}
