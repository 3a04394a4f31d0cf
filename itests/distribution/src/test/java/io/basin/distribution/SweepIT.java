package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps x' = x³ − a x, whose basin is (−√a, √a), and which does not rest for a below 0. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the POSIX script.")
class SweepIT {
    private static final Path BASIN = Build.BUNDLES.resolveSibling("bin/basin");

    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("it's.eq"), "a = 1\nder(x) = x^3 - a*x\ndomain x = -3 : 3\n");
    }

    private Program sweep(Map<String, String> environment, String options) throws IOException {
        return new Program(
                folder,
                environment,
                Stream.concat(Stream.of(BASIN, "sweep", "it's.eq"), Stream.of(options.split(" ", -1)))
                        .toList());
    }

    private List<String> table(String out) throws IOException {
        return Files.readAllLines(folder.resolve(out).resolve("sweep.csv"));
    }

    @Test
    void recordsAFailedCaseAndRunsOnlyWhatIsLeftOrOutOfDate() throws Exception {
        String options = "--vary a=0.25,<b>,-1,4";
        assertEquals(
                "4 cases: 2 region, 1 none, 1 failed.\n",
                sweep(Map.of(), options).finish().expect(2).out());
        List<String> table = table("basin-sweep");
        assertEquals("a,verdict,volume,down(x),up(x),folder,reason", table.get(0));
        assertEquals(0.5, Double.parseDouble(table.get(1).split(",", -1)[3]), 0.01);
        assertEquals(4, Double.parseDouble(table.get(4).split(",", -1)[2]), 0.05);
        assertTrue(
                table.get(2).startsWith("<b>,failed,,,,") && table.get(3).startsWith("-1,none,,,,a=-1,"),
                table.toString());
        String page = Files.readString(folder.resolve("basin-sweep/sweep.html"));
        assertTrue(
                page.contains("Margins of x") && page.contains("./a=0.25/report.html") && !page.contains("<b>"), page);

        assertTrue(sweep(Map.of(), options).finish().err().contains("3 of 4 cases are finished"));
        assertEquals(table, table("basin-sweep"));
        Files.writeString(folder.resolve("it's.eq"), "a = 1\nder(x) = x^3 - 4*a*x\ndomain x = -3 : 3\n");
        assertFalse(sweep(Map.of(), "--vary a=0.25").finish().expect(0).err().contains("finished"));
        assertEquals(1, Double.parseDouble(table("basin-sweep").get(1).split(",", -1)[3]), 0.02);
    }

    /** The stand-in for sbatch runs the script's two tasks at once. */
    @Test
    void aKilledSweepAndAJobArrayGiveOneTable() throws Exception {
        String options = "--vary a=1:4:8 --keep x<1.5 --out ";
        try (Program killed = sweep(Map.of(), options + "local")) {
            killed.await("a case ends", () -> killed.err().contains("[1/8]"));
        }
        assertTrue(sweep(Map.of(), options + "local").finish().expect(0).err().contains("cases are finished already"));

        Path sbatch =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("sbatch"), """
        #!/bin/sh
        for script; do :; done
        grep -q '^#SBATCH --array=1-2$' "$script" || exit 1
        for task in 1 2; do (cd / && SLURM_ARRAY_TASK_ID=$task sh "$script") & done
        wait
        """);
        assertTrue(sbatch.toFile().setExecutable(true));
        sweep(Map.of("PATH", sbatch.getParent() + ":" + System.getenv("PATH")), options + "array --slurm --shards 2")
                .finish()
                .expect(0);
        assertEquals(table("local"), table("array"));
        assertEquals(
                8,
                table("array").stream()
                        .filter(line -> line.contains(",region,"))
                        .count());
    }
}
