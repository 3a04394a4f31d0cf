package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A bundle that is built but not shipped would fail no other test. */
class PackagingIT {
    static Stream<String> bundles() throws Exception {
        List<String> names = new ArrayList<>();
        for (String module : text("bundles/pom.xml", "/project/modules").strip().split("\\s+", -1)) {
            String name = text("bundles/" + module + "/pom.xml", "/project/artifactId");
            if (offersSomething(
                    Build.ROOT.resolve("bundles/" + module + "/target/" + name + "-" + Build.VERSION + ".jar"))) {
                names.add(name);
            }
        }
        return names.stream();
    }

    /** A jar with no export and no component is a library that bnd copies into other bundles. */
    private static boolean offersSomething(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            Attributes headers = file.getManifest().getMainAttributes();
            return headers.getValue("Export-Package") != null || headers.getValue("Service-Component") != null;
        }
    }

    private static String text(String pom, String path) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(Build.ROOT.resolve(pom).toFile()));
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void isInEveryKindOfRelease(String name) throws IOException {
        assertTrue(Files.exists(Build.BUNDLES.resolve(name + ".jar")), "Add " + name + " to features/felix/pom.xml.");
        for (String list : List.of("bom/bom.xml", "p2/features/io.basin.feature/feature.xml")) {
            assertTrue(
                    Pattern.compile("[>\"]" + Pattern.quote(name) + "[<\"]")
                            .matcher(Files.readString(Build.ROOT.resolve("features/release/src/" + list)))
                            .find(),
                    "Add " + name + " to features/release/src/" + list + ".");
        }
        assertTrue(Files.readString(Build.ROOT.resolve("target/release/p2/artifacts.xml"))
                .contains("id='" + name + "'"));
        try (JarFile kar = new JarFile(Build.KAR.toFile())) {
            assertTrue(
                    kar.stream().anyMatch(entry -> entry.getName().startsWith("repository/io/basin/" + name + "/")),
                    "Add " + name + " to features/karaf/src/main/feature/feature.xml.");
        }
    }

    /** No Windows is at hand to run the script, so this reads it. */
    @Test
    void noPatternForFindstrStartsLikeASwitch() throws IOException {
        List<String> patterns = Pattern.compile("call :given \"(.*?)\"")
                .matcher(Files.readString(Build.BUNDLES.resolveSibling("bin/basin.cmd")))
                .results()
                .map(call -> call.group(1))
                .toList();
        assertFalse(patterns.isEmpty());
        patterns.forEach(pattern -> assertFalse(pattern.matches("(.* )?[-/].*"), pattern));
    }
}
