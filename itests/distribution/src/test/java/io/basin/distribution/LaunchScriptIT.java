package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.distribution.Program.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The options that the distribution's script gives to Java. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the POSIX script.")
class LaunchScriptIT {
    private static final Path SCRIPT = Build.BUNDLES.resolveSibling("bin/basin");

    @TempDir
    Path folder;

    private Program start(Map<String, String> environment, String... arguments) throws Exception {
        Map<String, String> all = new HashMap<>(environment);
        all.putIfAbsent("BASIN_CACHE", folder.resolve("cache").toString());
        return new Program(
                folder,
                all,
                Stream.concat(Stream.of(SCRIPT), Stream.of(arguments)).toList());
    }

    private Outcome services(String options) throws Exception {
        return start(Map.of("BASIN_OPTS", options), "services").finish();
    }

    @Test
    void addsTheVectorApiInSilenceUnlessItIsOff() throws Exception {
        Outcome on = services("--show-module-resolution").expect(0);
        assertTrue(on.out().contains("root jdk.incubator.vector"));
        assertEquals("", on.err());

        Outcome off = start(Map.of("BASIN_OPTS", "--show-module-resolution", "BASIN_VECTOR", "off"), "services")
                .finish();
        assertFalse(off.expect(0).out().contains("jdk.incubator.vector"));
    }

    @Test
    void theUsersCollectorWinsAndJavasOwnMessagesArrive() throws Exception {
        String messages = services("-XX:+UseG1GC -Xlog:gc:stderr").expect(0).err();

        assertTrue(messages.contains("Using G1"), messages);
    }

    @Test
    void firstAnalysesAtOnceLeaveOneArchiveThatLaterCommandsUse() throws Exception {
        try (Program a = start(Map.of(), "analyze", "absent.csv");
                Program b = start(Map.of(), "analyze", "absent.csv")) {
            assertEquals(1, a.finish().expect(2).err().lines().count());
            assertEquals(1, b.finish().expect(2).err().lines().count());
        }
        assertEquals(1, folder.resolve("cache").toFile().list().length);

        services("-Xlog:class+load:file=classes.txt").expect(0);

        List<String> loads = Files.readAllLines(folder.resolve("classes.txt"));
        assertTrue(loads.stream().anyMatch(line -> line.contains("io.basin.api.Analyzer source: shared objects")));
    }

    @Test
    void aCacheThatCannotBeWrittenIsNoObstacle() throws Exception {
        Path file = Files.createFile(folder.resolve("file"));

        Outcome outcome = start(Map.of("BASIN_CACHE", file + "/cache"), "analyze", "absent.csv")
                .finish()
                .expect(2);

        assertTrue(outcome.err().startsWith("absent.csv"), outcome.err());
    }
}
