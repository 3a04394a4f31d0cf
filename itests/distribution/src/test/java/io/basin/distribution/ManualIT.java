package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows the README and the manual's worked pages, in a folder where {@code ./basin} is the built distribution. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The commands are for a POSIX shell.")
class ManualIT {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");

    /** What is shown are states of order 1, whose last digits depend on the solver. */
    private static final double TOLERANCE = 0.02;

    @TempDir
    Path folder;

    @BeforeEach
    void link() throws IOException {
        Files.createSymbolicLink(folder.resolve("basin"), Build.BUNDLES.resolveSibling("bin/basin"));
        Files.createSymbolicLink(folder.resolve("examples"), Build.ROOT.resolve("examples"));
    }

    @Test
    void everyCommandRunsAndPrintsWhatIsShown() throws Exception {

        follow("README.md");

        follow("docs/first-analysis.md");
    }

    @Test
    void theQuestionsOfAPlantGetTheAnswersThatAreShown() throws Exception {
        follow("docs/plants.md");
    }

    @Test
    void roughEquationsAndAFewStepsGiveAProvedRegion() throws Exception {
        follow("docs/fitting.md");
    }

    @Test
    void anInverterGetsItsClearingTimes() throws Exception {
        follow("docs/faults.md");
    }

    private void follow(String page) throws Exception {
        // A step is a command after "$ ", and the first lines of what it prints.
        List<String> steps = found(page, "(?m)^\\$ (.*\\n(?:[^$`\\n].*\\n)*)");
        assertFalse(steps.isEmpty(), "The manual has no command.");
        for (String step : steps) {
            List<String> lines = step.lines().toList();
            String printed =
                    output(lines.get(0)).lines().limit(lines.size() - 1L).collect(Collectors.joining("\n"));
            assertAlike(String.join("\n", lines.subList(1, lines.size())), printed);
        }
        for (String report : found(page, "`(\\S+/report\\.html)`")) {
            assertTrue(Files.readString(folder.resolve(report)).contains("<svg"), report);
        }
    }

    private static List<String> found(String page, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Build.ROOT.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private String output(String command) throws Exception {
        return Program.run(folder, "bash", "-o", "pipefail", "-c", command)
                .expect(0)
                .out();
    }

    private static void assertAlike(String shown, String printed) {
        assertEquals(
                DECIMAL.matcher(shown).replaceAll("#"), DECIMAL.matcher(printed).replaceAll("#"));
        assertArrayEquals(decimals(shown), decimals(printed), TOLERANCE, printed);
    }

    private static double[] decimals(String text) {
        return DECIMAL.matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }
}
