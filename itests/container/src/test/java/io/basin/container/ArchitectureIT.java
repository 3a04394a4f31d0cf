package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;

/** The rules of docs/architecture.md, read off the distribution's classes and manifests. */
public class ArchitectureIT {
    private static final Path BUNDLES = Path.of(System.getProperty("basin.distribution"), "bundles");
    private static final List<String> STAGES =
            List.of("recording", "field", "trial", "lyapunov", "region", "diagnosis", "report");
    private static final List<String> MATHEMATICS = List.of(
            "core.numerics",
            "core",
            "core.model",
            "interpolator.collocation",
            "field",
            "trial",
            "learner.kernel",
            "lyapunov",
            "region",
            "verifier.subdivision",
            "verifier.interval");

    private static JarFile jar(String bundle) throws IOException {
        return new JarFile(BUNDLES.resolve("io.basin." + bundle + ".jar").toFile());
    }

    /** Returns the classes of some bundles whose constant pools, which name all that they use, match a pattern. */
    private static List<String> mentioning(List<String> bundles, String pattern) throws IOException {
        List<String> found = new ArrayList<>();
        for (String bundle : bundles) {
            try (JarFile jar = jar(bundle)) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String bytes = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                    if (entry.getName().endsWith(".class")
                            && Pattern.compile(pattern).matcher(bytes).find()) {
                        found.add(entry.getName().replaceAll(".*/|\\.class", ""));
                    }
                }
            }
        }
        return found.stream().sorted().toList();
    }

    private static Attributes manifest(String bundle) throws IOException {
        try (JarFile jar = jar(bundle)) {
            return jar.getManifest().getMainAttributes();
        }
    }

    @Test
    public void noStageUsesAnotherOrWhatComesAboveIt() throws IOException {
        for (String stage : STAGES) {
            String others = Stream.concat(
                            STAGES.stream(), Stream.of("analysis", "shell", "verifier", "learner", "interpolator"))
                    .filter(other -> !other.equals(stage))
                    .collect(Collectors.joining("|", "io/basin/(", ")/"));
            assertEquals(stage, List.of(), mentioning(List.of(stage), others));
            assertFalse(
                    stage, mentioning(List.of(stage), "io/basin/" + stage + "/").isEmpty());
        }
    }

    @Test
    public void theMathematicsSeesNoOsgiNoRequestAndNoFlag() throws IOException {
        assertEquals(List.of(), mentioning(MATHEMATICS, "org/osgi/(?!annotation|service/component/annotations)"));
        assertEquals(
                List.of("DiagnosisStage$Case", "RecordingStage", "ReportStage"),
                mentioning(MATHEMATICS, "io/basin/api/AnalysisRequest"));
        assertEquals(List.of("Remedy"), mentioning(MATHEMATICS, " --[a-z]{2}"));
    }

    @Test
    public void theShellUsesTheApiAlone() throws IOException {
        assertEquals(List.of(), mentioning(List.of("shell"), "io/basin/(?!api|shell|files)"));
    }

    @Test
    public void providersExportNothing() throws IOException {
        try (DirectoryStream<Path> jars =
                Files.newDirectoryStream(BUNDLES, "io.basin.{interpolator,kernel,learner,solver,source,verifier}.*")) {
            for (Path jar : jars) {
                String bundle = jar.getFileName().toString().replaceAll("^io\\.basin\\.|\\.jar$", "");
                assertNull(bundle, manifest(bundle).getValue("Export-Package"));
            }
        }
    }

    @Test
    public void theCoreResolvesOnlyWithItsOwnRelease() throws IOException {
        Attributes core = manifest("core");
        assertTrue(core.getValue("Export-Package").matches(".*mandatory:=.?release.*"));
        String release = "release=\"" + core.getValue("Bundle-Version") + "\"";
        for (String bundle : Stream.concat(
                        STAGES.stream(), Stream.of("analysis", "learner.kernel", "verifier.subdivision"))
                .toList()) {
            assertTrue(bundle, manifest(bundle).getValue("Import-Package").contains(release));
        }
    }

    @Test
    public void theCheckerStandsAloneAndTheProverDoesNotLeanOnIt() throws IOException {
        assertEquals(List.of(), mentioning(List.of("checker"), "io/basin/(?!checker)"));
        assertEquals(List.of(), mentioning(MATHEMATICS, "io/basin/checker"));
        assertEquals("io.basin.checker.Main", manifest("checker").getValue("Main-Class"));
    }
}
