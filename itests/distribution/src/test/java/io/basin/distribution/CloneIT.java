package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.distribution.Program.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A new user's first command, on what has been committed. */
@EnabledIfSystemProperty(
        named = "basin.clone",
        matches = "true",
        disabledReason = "It builds everything again. Set -Dbasin.clone.")
class CloneIT {
    @Test
    void buildsOnceForSeveralCommandsAndAgainOnlyWhenASourceChanges(@TempDir Path folder) throws Exception {
        Path clone = folder.resolve("my clone");
        Program.run(folder, "git", "clone", "-q", Build.ROOT.toUri(), clone).expect(0);
        Path basin = Files.createSymbolicLink(folder.resolve("basin"), clone.resolve("basin"));

        try (Program analyze =
                        new Program(folder, Map.of(), List.of(basin, "analyze", "my clone/examples/van-der-pol.csv"));
                Program services = new Program(folder, Map.of(), List.of(basin, "services"))) {
            List<Outcome> outcomes =
                    List.of(analyze.finish().expect(0), services.finish().expect(0));
            assertEquals(1, outcomes.stream().filter(CloneIT::built).count());
            assertTrue(outcomes.get(1).out().startsWith("KIND"), outcomes.get(1).out());
        }
        assertEquals(
                "region",
                Build.result(folder.resolve("basin-result")).get("verdict").asText());
        assertFalse(built(Program.run(folder, basin, "services").expect(0)));
        assertEquals(
                "",
                Program.run(folder, "git", "-C", clone, "status", "--porcelain").out());

        Files.writeString(clone.resolve("bundles/api/src/main/java/Broken.java"), "not Java");
        Outcome broken = Program.run(folder, basin, "services").expect(1);
        assertTrue(broken.out().isEmpty() && broken.err().contains("Broken.java"), broken.err());
    }

    private static boolean built(Outcome outcome) {
        return outcome.err().contains("Building Basin");
    }
}
