package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Takes Basin from target/release alone, in the projects of its archive. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs POSIX commands.")
class ReleaseIT {

    @TempDir
    Path folder;

    private Path copy(String example) throws Exception {
        Build.unpack(Build.RELEASE.resolve(Build.NAME + ".tar.gz"), folder);
        return folder.resolve("examples/" + example);
    }

    @Test
    void aPlainMavenProjectAnalysesArrays() throws Exception {
        Path project = copy("plain-java");
        Path settings = Files.writeString(
                folder.resolve("settings.xml"),
                Files.readString(Path.of("src/invoker/settings.xml"))
                        .replace(
                                "@localRepositoryUrl@",
                                Path.of(System.getProperty("basin.localRepository"))
                                        .toUri()
                                        .toString())
                        .replace("@release@", Build.RELEASE.toString()));
        new Program(
                        project,
                        Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                        List.of(
                                System.getProperty("basin.maven"),
                                "-B",
                                "-q",
                                "-gs",
                                settings,
                                "-Dmaven.repo.local=" + folder.resolve("repository"),
                                "compile"))
                .finish()
                .expect(0);
        Program.Outcome run = Program.run(
                        project, Build.JAVA, "-cp", "target/classes:target/dependency/*", "org.example.Main")
                .expect(0);
        assertTrue(run.out().endsWith("0.9: true, 1.1: false\n"), run.out());
        assertEquals("", run.err());
    }

    @Test
    void aBndWorkspaceResolvesAndRunsFromTheIndex() throws Exception {
        Path project = copy("bnd-workspace").resolve("org.example.host");
        String out = "";
        for (String command : List.of("compile", "build", "resolve resolve --write host.bndrun", "run host.bndrun")) {
            out = new Program(
                            project,
                            Map.of(),
                            Stream.concat(
                                            Stream.of(
                                                    Build.JAVA,
                                                    "-XX:TieredStopAtLevel=1",
                                                    "-Duser.home=" + folder,
                                                    "-Dbasin.index="
                                                            + Build.RELEASE
                                                                    .resolve("osgi/index.xml")
                                                                    .toUri(),
                                                    "-jar",
                                                    Build.TARGET.resolve("biz.aQute.bnd.jar")),
                                            Stream.of(command.split(" ", -1)))
                                    .toList())
                    .finish()
                    .expect(0)
                    .out();
        }
        assertTrue(out.contains("With 95% confidence"), out);
    }

    @Test
    void theExampleProvidersDoAJobTogether() throws Exception {
        Files.writeString(
                folder.resolve("cubic.log"),
                Build.cubic("x", 1)
                        .lines()
                        .skip(1)
                        .map(line -> "x=" + line.replace(",", " der(x)="))
                        .collect(Collectors.joining("\n")));
        String out = Program.run(
                        folder,
                        Build.BUNDLES.resolveSibling("bin/basin"),
                        "analyze",
                        "cubic.log",
                        "--deploy",
                        Build.TARGET.resolve("examples/providers/target"),
                        "--learner",
                        "sparse",
                        "--interpolator",
                        "direct",
                        "--verifier",
                        "random")
                .expect(0)
                .out();
        assertTrue(
                Pattern.compile("(?m)Learned: der\\(x\\) = -(0\\.99|1\\.00)\\d*\\*x \\+ (0\\.99|1\\.00)\\d*\\*x\\^3$")
                        .matcher(out)
                        .find(),
                out);
        JsonNode result = Build.result(folder.resolve("basin-result"));
        assertEquals("random", result.at("/region/check").asText());
        assertEquals(1.95, result.at("/region/volume").asDouble(), 0.05);
    }

    @Test
    void everyFileHasItsChecksumAndEveryLibraryIsInTheBillOfMaterials() throws Exception {
        List<String> sums = Files.readAllLines(Build.RELEASE.resolve("SHA256SUMS"));
        for (String line : sums) {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(Files.readAllBytes(Build.RELEASE.resolve(line.substring(66))));
            assertEquals(HexFormat.of().formatHex(digest), line.substring(0, 64), line);
        }
        for (String file : List.of(".tar.gz", "-all.kar", ".cdx.json")) {
            assertTrue(sums.stream().anyMatch(line -> line.endsWith("  " + Build.NAME + file)), file);
        }

        List<String> listed = new ObjectMapper()
                .readTree(Build.RELEASE.resolve(Build.NAME + ".cdx.json").toFile())
                .get("components")
                .findValuesAsText("name");
        try (Stream<Path> bundles = Files.list(Build.BUNDLES)) {
            Stream.concat(
                            bundles.map(jar -> jar.getFileName().toString().replace(".jar", "")),
                            Stream.of("ejml-ddense", "openblas", "jna"))
                    .forEach(name -> assertTrue(listed.contains(name), name));
        }
        assertFalse(listed.contains("junit-jupiter"));
    }

    @Test
    void whatUsersCompileAgainstHasSourcesAndJavadoc() {
        for (String name : List.of("io.basin.api", "io.basin.contract", "basin-embedded")) {
            for (String kind : List.of("sources", "javadoc")) {
                Path jar = Build.RELEASE.resolve(
                        "maven/io/basin/%1$s/%2$s/%1$s-%2$s-%3$s.jar".formatted(name, Build.VERSION, kind));
                assertTrue(Files.exists(jar), jar.toString());
            }
        }
    }

    @Test
    void theArchivesDocsLinkToNothingThatItLacks() throws Exception {
        Build.unpack(Build.RELEASE.resolve(Build.NAME + ".tar.gz"), folder);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("]\\((?!https?:)([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertTrue(
                                Files.exists(page.resolveSibling(link.group(1))), page + " links to " + link.group(1)));
            }
        }
        assertHasLicences(folder, folder.resolve("licenses"), "");
    }

    @Test
    void theKarAndTheWrappersHaveTheirLicences() throws IOException {
        try (FileSystem kar = FileSystems.newFileSystem(Build.KAR)) {
            assertHasLicences(kar.getPath("licenses/basin"), kar.getPath("licenses/basin"), "");
        }
        for (String name : List.of("ejml", "jna", "openblas")) {
            try (FileSystem jar = FileSystems.newFileSystem(Build.BUNDLES.resolve("io.basin." + name + ".jar"))) {
                assertHasLicences(jar.getPath("META-INF"), jar.getPath("META-INF"), "In io.basin." + name);
            }
        }
    }

    /** Asserts that there is each text which NOTICE names in the paragraphs that start in a certain way. */
    private static void assertHasLicences(Path top, Path texts, String heading) throws IOException {
        assertTrue(Files.readString(top.resolve("LICENSE")).contains("Apache License"));
        List<String> paragraphs = Stream.of(
                        Files.readString(top.resolve("NOTICE")).split("\n\n", -1))
                .filter(paragraph -> paragraph.startsWith(heading))
                .toList();
        assertFalse(paragraphs.isEmpty(), heading);
        Pattern.compile("[\\w.-]+\\.txt")
                .matcher(String.join("\n", paragraphs))
                .results()
                .forEach(text ->
                        assertTrue(Files.exists(texts.resolve(text.group())), heading + " lacks " + text.group()));
    }
}
