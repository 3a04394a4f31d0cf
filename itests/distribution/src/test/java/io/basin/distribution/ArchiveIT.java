package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.basin.distribution.Program.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line of the Felix archive, unpacked outside the checkout in an awkward path. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the POSIX script.")
class ArchiveIT {
    @TempDir
    static Path parent;

    @TempDir
    Path folder;

    private static Path home() {
        return parent.resolve("my tools 100%+");
    }

    @BeforeAll
    static void unpack() throws Exception {
        Build.unpack(Build.ROOT.resolve("features/felix/target/" + Build.NAME + ".tar.gz"), home());
    }

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("cubic.csv"), Build.cubic("θ", 1));
        Files.createDirectory(folder.resolve("plug ins"));
    }

    private Program start(Map<String, String> environment, Object... arguments) throws IOException {
        return new Program(
                folder,
                environment,
                Stream.concat(Stream.of(home().resolve("bin/basin")), Stream.of(arguments))
                        .toList());
    }

    private Outcome basin(Object... arguments) throws Exception {
        return start(Map.of(), arguments).finish();
    }

    private static List<String> verdicts(Outcome evaluation) {
        return evaluation
                .expect(0)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .toList();
    }

    @Test
    void runsTheExample() throws Exception {
        basin("analyze", home().resolve("examples/van-der-pol.csv")).expect(0);

        JsonNode result = Build.result(folder.resolve("basin-result"));
        assertEquals("region", result.get("verdict").asText());
        String header =
                result.at("/states/0").asText() + "," + result.at("/states/1").asText();
        // The limit cycle that bounds the basin crosses the first axis at 2.009.
        Files.writeString(folder.resolve("points.csv"), header + "\n0,0\n1,0\n2.1,0\n,1\n");
        assertEquals(
                List.of("core", "region", "outside", "outside"),
                verdicts(basin("evaluate", "basin-result/model.json", "points.csv")));
    }

    @Test
    void readsPipesAndKeepsUnicodeInTheCLocale() throws Exception {
        Map<String, String> ascii = Map.of("LC_ALL", "C");
        start(ascii, "analyze", "-").type(Build.cubic("θ", 1)).finish().expect(0);

        Outcome outcome = start(ascii, "evaluate", "basin-result/model.json", "/dev/stdin")
                .type("θ\n0.5\n1.1")
                .finish();

        assertEquals(List.of("region", "outside"), verdicts(outcome));
        assertTrue(outcome.out().startsWith("θ,der(θ),sd(θ),V,dV,verdict\n"), outcome.out());
    }

    @Test
    void severalRunAtOnceAgreeAndLeaveNoTemporaryFiles() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<String, String> options = Map.of("BASIN_OPTS", "-Xmx256m -Djava.io.tmpdir=tmp");
        try (Program a = start(options, "analyze", "cubic.csv", "--out", "a");
                Program b = start(options, "analyze", "cubic.csv", "--out", "b")) {
            a.finish().expect(0);
            b.finish().expect(0);
        }

        assertEquals(
                Files.readString(folder.resolve("a/model.json")), Files.readString(folder.resolve("b/model.json")));
        assertArrayEquals(new String[0], temporary.toFile().list());
    }

    @Test
    void dataWithNoRegionExitWithThree() throws Exception {
        Files.writeString(folder.resolve("repelling.csv"), Build.cubic("x", -1));

        basin("analyze", "repelling.csv").expect(3);

        assertEquals(
                "none",
                Build.result(folder.resolve("basin-result")).get("verdict").asText());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "analyze missing.csv | missing.csv",
                "analyze cubic.csv --solver absent | ejml",
                "evaluate cubic.csv cubic.csv | cubic.csv",
                "services --deploy missing | not a folder",
                "services --deploy broken | broken.jar"
            })
    void badInputGetsOneMessageAndLeavesEarlierResults(String line, String expected) throws Exception {
        Path earlier = Files.createDirectory(folder.resolve("basin-result")).resolve("result.json");
        Files.writeString(earlier, "earlier");
        Files.writeString(Files.createDirectory(folder.resolve("broken")).resolve("broken.jar"), "not a jar");

        Outcome outcome = basin((Object[]) line.split(" ", -1)).expect(2);

        assertEquals("", outcome.out());
        assertTrue(outcome.err().contains(expected) && !outcome.err().contains("\tat "), outcome.err());
        assertEquals("earlier", Files.readString(earlier));
    }

    @Test
    void theExampleKernelDoesAJobFromADeployFolder() throws Exception {
        Files.copy(Build.customKernel(), folder.resolve("plug ins/imq.jar"));

        basin(
                        "analyze",
                        "cubic.csv",
                        "--deploy",
                        "plug ins",
                        "--field-kernel",
                        "imq",
                        "--lyapunov-kernel",
                        "imq",
                        "--function",
                        "zubov")
                .expect(0);

        Files.writeString(folder.resolve("points.csv"), "θ\n0.5\n1.1\n");
        assertEquals(
                List.of("region", "outside"),
                verdicts(basin("--deploy", "plug ins", "evaluate", "basin-result/model.json", "points.csv")));
        Outcome refusal = basin("--deploy", "plug ins", "export", "basin-result/model.json", "--to", "c")
                .expect(2);
        assertTrue(refusal.out().isEmpty() && refusal.err().contains("no formula"), refusal.err());
        Outcome without =
                basin("evaluate", "basin-result/model.json", "points.csv").expect(2);
        assertTrue(without.err().contains("imq"), without.err());
    }

    @Test
    void theShellWatchesItsDeployFolderAndSharesTheOptions() throws Exception {
        try (Program shell = start(Map.of(), "shell", "--deploy", "plug ins")) {
            assertFalse(shell.ask("basin:services").contains("imq"));

            Path jar = Files.copy(Build.customKernel(), folder.resolve("plug ins/imq.jar"));
            shell.await("the kernel arrives", () -> shell.ask("basin:services").contains("imq"));
            shell.ask("basin:analyze cubic.csv --field-kernel imq --confidence 0.90 --out 007");
            assertTrue(Build.result(folder.resolve("007")).toString().contains("\"imq\""));

            Files.delete(jar);
            shell.await("the kernel leaves", () -> !shell.ask("basin:services").contains("imq"));
            shell.ask("stop io.basin.kernel.wendland");
            assertFalse(shell.ask("basin:services").contains("wendland"));
            shell.finish().expect(0);
        }
    }

    @Test
    void theShellSaysWhyAJarDoesNotStart() throws Exception {
        try (Program shell = start(Map.of(), "shell", "--deploy", "plug ins")) {
            shell.ask("basin:services");
            Files.writeString(folder.resolve("plug ins/corrupt.jar"), "not a jar");
            for (Map.Entry<String, String> jar : Map.of(
                            "plain",
                            "",
                            "needy",
                            "Bundle-ManifestVersion: 2\nBundle-SymbolicName: needy\nImport-Package: org.absent\n")
                    .entrySet()) {
                Manifest manifest = new Manifest(new ByteArrayInputStream(
                        ("Manifest-Version: 1.0\n" + jar.getValue()).getBytes(StandardCharsets.UTF_8)));
                new JarOutputStream(
                                Files.newOutputStream(folder.resolve("plug ins/" + jar.getKey() + ".jar")), manifest)
                        .close();
            }
            for (String warning : List.of(
                    "corrupt.jar cannot be installed",
                    "plain.jar is not a bundle",
                    "needy.jar cannot start",
                    "org.absent")) {
                shell.await(warning, () -> shell.err().contains(warning));
            }
            shell.finish().expect(0);
        }
    }

    @Test
    void aCommandTakesItsDefaultsFromAConfigurationFile() throws Exception {
        Files.writeString(folder.resolve("plug ins/io.basin.analysis.cfg"), "field.kernel = matern\n");

        basin("analyze", "cubic.csv", "--deploy", "plug ins").expect(0);

        assertTrue(Build.result(folder.resolve("basin-result")).toString().contains("\"matern\""));
    }

    @Test
    void theShellRejectsABadConfigurationFileAndKeepsTheOldSettings() throws Exception {
        Path file = Files.writeString(folder.resolve("plug ins/io.basin.analysis.cfg"), "field.kernel = matern\n");
        try (Program shell = start(Map.of(), "shell", "--deploy", "plug ins")) {
            shell.ask("basin:services");

            Path edited = Files.writeString(folder.resolve("edited"), "field.kernel = gaussian\njobs = 0\n");
            Files.move(edited, file, StandardCopyOption.ATOMIC_MOVE);
            shell.await("the log names the bad value", () -> shell.err().contains("jobs is \"0\""));

            shell.ask("basin:analyze cubic.csv");
            assertTrue(Build.result(folder.resolve("basin-result")).toString().contains("\"matern\""));
            shell.finish().expect(0);
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It reads /proc.")
    void nothingOpensAPort() throws Exception {
        try (Program shell = start(Map.of(), "shell")) {
            assertTrue(shell.ask("basin:services").contains("wendland"));
            assertEquals(List.of(), shell.sockets());
            shell.finish().expect(0);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "basin.newerJava", matches = ".+", disabledReason = "Set -Dbasin.newerJava=HOME.")
    void aNewerJavaRunsItWithoutWarnings() throws Exception {
        Outcome outcome = start(Map.of("JAVA_HOME", System.getProperty("basin.newerJava")), "analyze", "cubic.csv")
                .finish()
                .expect(0);

        assertFalse(outcome.err().contains("WARN"), outcome.err());
    }
}
