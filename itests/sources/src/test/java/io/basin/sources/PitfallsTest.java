package io.basin.sources;

import static io.basin.sources.Tables.assertColumn;
import static io.basin.sources.Tables.assertNoted;
import static io.basin.sources.Tables.column;
import static io.basin.sources.Tables.missing;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files that a plain use of the libraries misreads. The expected values are from h5py, netCDF4, NumPy and SciPy. */
class PitfallsTest {
    private static List<Table> read(String file) throws IOException {
        return Tables.tables(Path.of("src/test/resources/pitfalls", file));
    }

    /** Returns runs of 200 equal values. */
    private static double[] perRun(double... values) {
        return DoubleStream.of(values)
                .flatMap(value -> DoubleStream.generate(() -> value).limit(200))
                .toArray();
    }

    @Test
    void aDataSetThatGrowsAlongItsLastAxisKeepsItsOrder() throws IOException {
        List<Table> tables = read("swmr_logger.h5");
        for (int k = 0; k < 3; k++) {
            assertColumn(
                    tables,
                    "m." + (k + 1),
                    IntStream.rangeClosed(10_000 * k + 1, 10_000 * k + 3072)
                            .asDoubleStream()
                            .toArray());
        }
    }

    @Test
    void netcdfIsUnpackedAndHasItsUnitsAndMissingValues() throws IOException {
        List<Table> tables = read("packed.nc");
        Column angle = column(tables, "angle");
        assertEquals("rad", angle.unit());
        // One product and one sum are rounded.
        assertEquals(-0.9104, angle.values().stream().min().orElseThrow(), 1e-15);
        assertEquals(1, angle.values().stream().max().orElseThrow(), 1e-15);
        assertEquals(3, missing(tables, "speed"));
    }

    @Test
    void chunksThatWereNeverWrittenAreMissing() throws IOException {
        List<Table> tables = read("unwritten.h5");
        assertEquals(400, missing(tables, "x"));
        assertNoted(tables, "400 of 1000 values were never written");
    }

    @Test
    void aDataSetThatCannotBeReadIsListedAndTheOthersAreRead() throws IOException {
        List<Table> tables = read("scaleoffset.h5");
        assertEquals(List.of("t"), Sources.names(tables.get(0)));
        assertNoted(tables, "\"m\" is packed with the filter \"scaleoffset\"");
    }

    @Test
    void aHeaderNeedsNoSpaces() throws IOException {
        assertColumn(
                read("tight_header.npy"), "1", Vector.of(200, i -> 0.05 * i).toArray());
    }

    @Test
    void theOrderInStorageDoesNotChangeASquareMatrix() throws IOException {
        assertEquals(read("square_c.npy"), read("square_f.npy"));
        assertColumn(read("square_c.npy"), "2", 2, 20, 200);
    }

    @Test
    void arraysSavedOneAfterAnotherAreRuns() throws IOException {
        List<Table> tables = read("appended.npy");
        assertColumn(tables, "run", perRun(1, 2, 3));
        assertEquals(3, column(tables, "2").values().get(400));
    }

    @Test
    void aUint64HasNoSign() throws IOException {
        assertColumn(
                read("ints.mat"),
                "u64",
                Vector.of(200, i -> 0x1p63 + 4096.0 * i).toArray());
    }

    @Test
    void aRunThatIsLeftOutIsListed() throws IOException {
        List<Table> tables = read("cell_drop.mat");
        assertColumn(tables, "run", perRun(1, 3));
        assertNoted(tables, "\"runs{2}\" is complex");
    }

    @Test
    void aNumberOfEachRunIsAColumn() throws IOException {
        assertColumn(read("struct_load.mat"), "runs.load", perRun(0.3, 2 * 0.3, 3 * 0.3));
    }

    @Test
    void aCellOfTimesAndValuesHasARunInEachRow() throws IOException {
        List<Table> tables = read("cell-of-time-and-value.mat");
        assertEquals(List.of("decays.1", "decays.2", "run"), Sources.names(tables.get(0)));
        assertEquals(Column.Kind.CLOCK, column(tables, "decays.1").kind());
        assertColumn(
                tables,
                "decays.1",
                IntStream.of(500, 480, 490)
                        .flatMap(rows -> IntStream.range(0, rows))
                        .mapToDouble(i -> 0.04 * i)
                        .toArray());
        assertColumn(
                tables,
                "run",
                Vector.of(1470, i -> i < 500 ? 1 : i < 980 ? 2 : 3).toArray());
    }
}
