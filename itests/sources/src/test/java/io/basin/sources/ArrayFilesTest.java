package io.basin.sources;

import static io.basin.sources.Tables.assertColumn;
import static io.basin.sources.Tables.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.read.ForeignFormats;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are those of make.py beside them, in which t = (0, ¼, ½, ¾, 1) and x = (10 + t, 20 + t). */
class ArrayFilesTest {
    private static final Path FILES = Path.of("src/test/resources/arrays");

    @ParameterizedTest
    @ValueSource(strings = {"v5.mat", "v7.mat", "v73.mat", "arrays.npz", "groups.h5"})
    void aMatrixGivesColumnsAlongItsShorterSideAndWhatIsLeftOutIsNamed(String file) throws IOException {
        List<Table> tables = tables(FILES.resolve(file));
        for (String matrix : List.of("tall", "wide")) {
            assertColumn(tables, matrix + ".1", 10, 10.25, 10.5, 10.75, 11);
            assertColumn(tables, matrix + ".2", 20, 20.25, 20.5, 20.75, 21);
        }
        assertColumn(tables, "count", 251, 252, 253, 254, 255);
        assertTrue(tables.stream()
                .flatMap(table -> Sources.names(table).stream())
                .noneMatch(name -> name.matches("(phasor|elsewhere).*")));
        assertTrue(
                tables.get(0).notes().toString().contains("phasor"),
                tables.get(0).notes().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"v5.mat", "v7.mat", "v73.mat"})
    void cellsAndArraysOfStructsAreRunsButSimulinksSignalsAreChannels(String file) throws IOException {
        List<Table> tables = tables(FILES.resolve(file));
        assertColumn(tables, "run", 1, 1, 1, 1, 2, 2, 2);
        assertColumn(tables, "runs.2", 20, 20.25, 20.5, 20.75, 20.25, 20.5, 20.75);
        assertColumn(tables, "trials.t", 0, 0.25, 0.5, 0.75, 0, 0.25, 0.5);
        assertColumn(tables, "log.speed", 10, 10.25, 10.5, 10.75, 11);
        assertColumn(tables, "log.signals.2.2", 20, 20.25, 20.5, 20.75, 21);
        assertTrue(
                tables.get(0).notes().toString().matches(".*also holds .*log.time.*\"gain\" is the number 2.5.*"),
                tables.get(0).notes().toString());
    }

    @Test
    void recordsAndDurationsAreRead() throws IOException {
        assertColumn(tables(FILES.resolve("arrays.npz")), "rows.n", -1, -2, -3, -4, -5);
        assertColumn(tables(FILES.resolve("arrays.npz")), "elapsed", 0, 0.25, 0.5, 0.75, 1);
        assertColumn(tables(FILES.resolve("groups.h5")), "rig.rows.n", -1, -2, -3, -4, -5);
        assertColumn(tables(FILES.resolve("matrix.npy")), "2", 20, 20.25, 20.5, 20.75, 21);
    }

    @Test
    void aPickleIsNamedAndNotLoaded(@TempDir Path folder) throws IOException {
        assertTrue(assertThrows(InvalidInputException.class, () -> tables(FILES.resolve("objects.npy")))
                .getMessage()
                .contains("pickle"));
        for (Map.Entry<String, String> format : Map.of(
                        "\200\4", "pickle", "#ROSBAG V2.0\n", "ROS bag", "ULog\1\0225", "ulog2csv")
                .entrySet()) {
            Path file = Files.writeString(
                    folder.resolve("log"), format.getKey() + "1,2\n".repeat(100), StandardCharsets.ISO_8859_1);
            assertEquals(Optional.empty(), Sources.choose(file));
            assertTrue(ForeignFormats.of(file).orElseThrow().contains(format.getValue()));
        }
    }

    @Test
    void aSizePastTheLimitIsRefusedBeforeMemoryIsTaken(@TempDir Path folder) throws IOException {
        String content = Files.readString(FILES.resolve("matrix.npy"), StandardCharsets.ISO_8859_1)
                .replace("(5, 2), }        ", "(999999999, 2), }");
        Path file = Files.writeString(folder.resolve("huge"), content, StandardCharsets.ISO_8859_1);
        assertTrue(assertThrows(InvalidInputException.class, () -> tables(file))
                .getMessage()
                .contains("limit"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v5.mat",
                "v7.mat",
                "v73.mat",
                "arrays.npz",
                "groups.h5",
                "matrix.npy",
                "rules/fills.h5",
                "rules/ranges.nc"
            })
    void damageGivesATableOrAMessage(String name, @TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve(name));
        DataSource source = (DataSource) Sources.choose(FILES.resolve(name)).orElseThrow();
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                assertTrue(source.read(Files.write(folder.resolve("trial" + trial), bytes), "the file", Work.serial())
                                .rows()
                        > 0);
            } catch (InvalidInputException e) {
                assertTrue(e.getMessage().startsWith("the file"), e.getMessage());
            }
        }
    }
}
