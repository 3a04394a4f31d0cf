package io.basin.sources;

import static io.basin.sources.Tables.assertColumn;
import static io.basin.sources.Tables.assertNoted;
import static io.basin.sources.Tables.column;
import static io.basin.sources.Tables.missing;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules that go beyond what other tools do with a file. The files are those of make_rules.py, in which t = 0, 0.1, ..., 1.9. */
class ArrayRulesTest {
    private static final Path FILES = Path.of("src/test/resources/arrays");
    private static final double[] T = Vector.of(20, i -> i / 10.0).toArray();

    @TempDir
    Path folder;

    private static List<Table> read(String file) throws IOException {
        return Tables.tables(FILES.resolve("rules").resolve(file));
    }

    private static List<String> names(String file) throws IOException {
        return Sources.names(read(file).get(0));
    }

    @Test
    void whatALoggerNeverReachedIsMissing() throws IOException {
        List<Table> tables = read("fills.h5");
        double[] written = Vector.of(20, i -> i < 7 ? 1 + T[i] : Double.NaN).toArray();
        assertColumn(tables, "stopped", written);
        assertColumn(tables, "marked", written);
    }

    @Test
    void aMeasuredValueThatEqualsTheFillValueIsKept() throws IOException {
        List<Table> tables = read("fills.h5");
        assertEquals(0, missing(tables, "switch"));
        assertEquals(10, missing(tables, "idle.2"));
    }

    @Test
    void filtersLinksAndAttributesThatAreNotUsedAreNamed() throws IOException {
        List<Table> tables = read("fills.h5");
        assertNoted(tables, "(number 32015), which Basin lacks");
        assertNoted(tables, "\"loop\" is a link");
        assertNoted(tables, "attributes are not used: gain");
    }

    @Test
    void aChunkThatDiffersFromItsChecksumIsLeftOut() throws IOException {
        String whole = Files.readString(FILES.resolve("rules/fills.h5"), StandardCharsets.ISO_8859_1);
        Path file = Files.writeString(
                folder.resolve("a"), whole.replace("Z".repeat(40), "Z".repeat(39) + "Y"), StandardCharsets.ISO_8859_1);
        assertEquals(0x5a5a, column(read("fills.h5"), "summed").values().get(19));
        assertNoted(Tables.tables(file), "differs from its checksum");
    }

    @Test
    void groupsShareATableOnlyIfTheirTimesAgree() throws IOException {
        assertEquals(
                List.of(List.of("a.time", "a.x", "b.time", "b.x"), List.of("slow.time", "slow.x")),
                read("clocks.h5").subList(0, 2).stream().map(Sources::names).toList());
    }

    @Test
    void aMatrixHasAsManySamplesAsTheTimeBesideIt() throws IOException {
        assertColumn(read("clocks.h5"), "short.states.1", Arrays.copyOf(T, 10));
        assertColumn(read("clocks.h5"), "span.states.1", Arrays.copyOf(T, 9));
    }

    @Test
    void attributesOfAnotherTypeThanTheirVariableStillApply() throws IOException {
        List<Table> tables = read("ranges.nc");
        assertColumn(tables, "level", Double.NaN, 1, 2, Double.NaN);
        assertColumn(tables, "flow", 1, Double.NaN, 3, 4);
        assertEquals("seconds", column(tables, "time").unit());
        assertNoted(tables, "\"odd\" is left out, since its attribute scale_factor");
    }

    @Test
    void cellsAreChannelsIfTimesLengthsOrFormsSaySo() throws IOException {
        assertColumn(read("line.mat"), "c.1", Vector.of(29, i -> T[i % 20]).toArray());
        assertEquals(List.of("c.1", "c.2", "run"), names("pairs.mat"));
        assertEquals(List.of("c.2.1", "c.2.2", "c.1", "run"), names("loads.mat"));
    }

    @Test
    void aRunThatRisesToRestIsNoTime() throws IOException {
        assertEquals(List.of("c", "run"), names("decays.mat"));
    }

    @Test
    void aBriefRunIsLaidOutAsTheOthersAre() throws IOException {
        assertArrayEquals(
                new double[] {3, 6},
                Arrays.copyOfRange(column(read("brief.mat"), "c.3").values().toArray(), 20, 22));
    }

    @Test
    void aFieldThatOneRunLacksIsMissingThereAndANumberOfAllRunsIsNoColumn() throws IOException {
        List<Table> tables = read("lacking.mat");
        assertEquals(List.of("c.x", "c.v", "run"), Sources.names(tables.get(0)));
        assertEquals(9, missing(tables, "c.v"));
        assertNoted(tables, "\"c{2}.v\" is empty");
        assertNoted(tables, "\"c.dt\" is the number 0.1");
    }

    @Test
    void ofTwoVariablesWithOneNameTheLastIsRead() throws IOException {
        assertColumn(read("twice.mat"), "x", T);
        assertNoted(read("twice.mat"), "\"x\" is saved more than once");
    }

    @Test
    void samplesSavedOneByOneAreRows() throws IOException {
        assertColumn(read("samples.npy"), "1", T);
    }

    @Test
    void whatFollowsTheLastWholeArrayIsNoted() throws IOException {
        byte[] one = Files.readAllBytes(FILES.resolve("matrix.npy"));
        byte[] more = Arrays.copyOf(one, 2 * one.length - 8);
        assertNoted(Tables.tables(Files.write(folder.resolve("rows"), more)), (one.length - 8) + " bytes follow");
        System.arraycopy(one, 0, more, one.length, one.length - 8);
        assertNoted(Tables.tables(Files.write(folder.resolve("cut"), more)), "\"{2}\" is cut short");
    }

    @Test
    void thePartsOfASparseMatrixAreNoColumns() {
        assertTrue(assertThrows(InvalidInputException.class, () -> read("sparse.npz"))
                .getMessage()
                .contains("sparse"));
    }
}
