package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.fixtures.Browser;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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

    /** Returns the margins upwards that the table shows, by the value of a. */
    private Map<Double, Double> margins() throws IOException {
        return table("basin-sweep").stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[1].equals("region"))
                .collect(Collectors.toMap(row -> Double.valueOf(row[0]), row -> Double.valueOf(row[4])));
    }

    @Test
    void anInterruptedSweepOfAChangedFileShowsNoOldMargin() throws Exception {
        String options = "--vary a=1:2:12";
        sweep(Map.of(), options).finish().expect(0);
        Files.writeString(folder.resolve("it's.eq"), "a = 1\nder(x) = 4*x^3 - a*x\ndomain x = -3 : 3\n");
        try (Program killed = sweep(Map.of(), options)) {
            killed.await("it has begun", () -> killed.err().contains("12 of 12 cases are run again"));
        }
        margins().forEach((a, up) -> assertEquals(Math.sqrt(a) / 2, up, 0.02));
        assertEquals(13, table("basin-sweep").size());
        assertFalse(Files.readString(folder.resolve("basin-sweep/sweep.html")).contains("./a=2/report.html"));
    }

    @Test
    void aSweepStopsIfItsFileChangesUnderIt() throws Exception {
        try (Program running = sweep(Map.of(), "--vary a=1:2:150")) {
            running.await("a case ends", () -> running.err().contains("[1/150]"));
            assertEquals(1, margins().getOrDefault(1.0, 0.0), 0.02);
            Files.writeString(folder.resolve("it's.eq"), "# Revised.\n", StandardOpenOption.APPEND);
            assertTrue(running.finish().expect(2).err().contains("changed while it ran"));
        }
        assertEquals(Map.of(), margins());
    }

    /** The rebuilt bundle has its old name and version, and one more entry. */
    @Test
    void aCaseIsRunAgainAfterAnyChangeThatCouldMoveItsAnswerAndAfterNoOther() throws Exception {
        Path copy = folder.resolve("elsewhere");
        Program.run(folder, "cp", "-R", Build.BUNDLES.getParent(), copy).expect(0);
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        Path points = Files.writeString(folder.resolve("points.csv"), "x\n-0.9\n-0.5\n0.4\n0.9\n");
        Callable<Boolean> isKept = () -> Program.run(
                        folder,
                        copy.resolve("bin/basin"),
                        "sweep",
                        "it's.eq",
                        "--vary=a=1",
                        "--collocation=points.csv",
                        "--deploy=deploy")
                .expect(0)
                .err()
                .contains("finished already");
        sweep(Map.of(), "--vary a=1 --collocation points.csv").finish().expect(0);
        Files.writeString(deploy.resolve("io.basin.analysis.cfg"), "jobs = 1\n");
        Files.writeString(deploy.resolve("io.basin.source.fmi.cfg"), "time.limit = 600\n");
        assertTrue(isKept.call());
        Files.writeString(deploy.resolve("io.basin.analysis.cfg"), "lyapunov.kernel = gaussian\n");
        assertFalse(isKept.call());
        Files.writeString(points, "0.7\n", StandardOpenOption.APPEND);
        assertFalse(isKept.call());
        for (String bundle : List.of("io.basin.kernel.gaussian.jar", "hipparchus-core.jar")) {
            try (FileSystem jar = FileSystems.newFileSystem(copy.resolve("bundles/" + bundle))) {
                Files.writeString(jar.getPath("rebuilt.txt"), "rebuilt");
            }
            assertFalse(isKept.call(), bundle);
        }
    }

    /** Release 1.1.0 wrote such records, and no other file that a sweep reads. */
    @Test
    void aFolderOfAnEarlierReleaseIsBroughtUpToDate() throws Exception {
        Path own = Files.createDirectories(folder.resolve("basin-sweep/a=1"));
        Files.writeString(own.resolve("case.properties"), "study=5e1f\nverdict=REGION\nstate.0=x\nfigure.0=9.0\n");
        Files.writeString(own.resolve("result.json"), "{}");
        Path notes = Files.writeString(own.resolve("notes.txt"), "mine");
        sweep(Map.of(), "--vary a=1").finish().expect(0);
        assertEquals(1, margins().getOrDefault(1.0, 0.0), 0.02);
        assertEquals("mine", Files.readString(notes));
    }

    /** The stand-in for sbatch only queues. */
    @Test
    void aTaskThatWaitedYieldsToALaterSweepWithOtherOptions() throws Exception {
        sweep(withSbatch("#!/bin/sh\n"), "--vary a=1 --slurm").finish().expect(0);
        assertTrue(table("basin-sweep").get(1).startsWith("1,pending,"));
        sweep(Map.of(), "--vary a=1 --keep x<0.5").finish().expect(0);
        new Program(folder, Map.of("SLURM_ARRAY_TASK_ID", "1"), List.of("sh", "basin-sweep/sweep.sbatch"))
                .finish()
                .expect(2);
        assertEquals(0.5, margins().getOrDefault(1.0, 0.0), 0.02);
    }

    private Map<String, String> withSbatch(String script) throws IOException {
        Path sbatch =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("sbatch"), script);
        assertTrue(sbatch.toFile().setExecutable(true));
        return Map.of("PATH", sbatch.getParent() + ":" + System.getenv("PATH"));
    }

    /** The stand-in for sbatch runs the script's two tasks at once. */
    @Test
    void aKilledSweepAndAJobArrayGiveOneTable() throws Exception {
        String options = "--vary a=1:4:8 --keep x<1.5 --out ";
        try (Program killed = sweep(Map.of(), options + "local")) {
            killed.await("a case ends", () -> killed.err().contains("[1/8]"));
        }
        assertTrue(sweep(Map.of(), options + "local").finish().expect(0).err().contains("cases are finished already"));

        Map<String, String> cluster = withSbatch("""
        #!/bin/sh
        for script; do :; done
        grep -q '^#SBATCH --array=1-2$' "$script" || exit 1
        for task in 1 2; do (cd / && SLURM_ARRAY_TASK_ID=$task sh "$script") & done
        wait
        """);
        sweep(cluster, options + "array --slurm --shards 2").finish().expect(0);
        assertEquals(table("local"), table("array"));
        assertEquals(
                8,
                table("array").stream()
                        .filter(line -> line.contains(",region,"))
                        .count());
    }

    @Test
    void thePageOfTwoParametersIsSortedAndEachMarkLeadsToItsCase() throws Exception {
        Files.writeString(folder.resolve("it's.eq"), "a = 1\nb = 1\nder(x) = b*x^3 - a*x\ndomain x = -3 : 3\n");
        sweep(Map.of(), "--vary a=4,1 --vary b=4,1").finish().expect(0);
        List<String> said = Browser.find()
                .orElseGet(() -> abort(Browser.MISSING))
                .run(folder, Files.readString(folder.resolve("basin-sweep/sweep.html")), """
                say(one("h1").textContent);
                say(all("h2").slice(0, 2).map(heading => heading.textContent).sort().join("; "));
                say([...new Set(shown("svg a").map(mark => mark.getAttribute("href")))].sort().join(" "));
                for (const row of all("tr").slice(1)) {
                  say(...[0, 1, 5].map(column => row.cells[column].textContent), row.querySelector("a").getAttribute("href"));
                }
                """);
        assertEquals(List.of("From how far does it's.eq come back to rest?", "b = 1; b = 4"), said.subList(0, 2));
        List<String[]> rows =
                said.stream().skip(3).map(line -> line.split(" ", -1)).toList();
        assertEquals(
                List.of("1 1", "1 4", "4 1", "4 4"),
                rows.stream().map(row -> row[0] + " " + row[1]).toList());
        assertEquals(said.get(2), rows.stream().map(row -> row[3]).collect(Collectors.joining(" ")));
        for (String[] row : rows) {
            double truth = Math.sqrt(Double.parseDouble(row[0]) / Double.parseDouble(row[1]));
            double margin = Double.parseDouble(row[2]);
            assertTrue(margin < truth && margin > 0.97 * truth, String.join(" ", row));
            assertTrue(Files.readString(folder.resolve("basin-sweep").resolve(row[3]))
                    .contains("for a = " + row[0] + " and b = " + row[1]));
        }
    }
}
