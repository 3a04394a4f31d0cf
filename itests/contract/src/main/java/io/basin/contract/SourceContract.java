package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Source;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Basin relies on in a {@link DataSource} or a {@link SystemSource}. Extend it in a test, and return the source and a file. */
public abstract class SourceContract {
    private static final String NAME = "what the user calls it";

    /** For subclasses. */
    protected SourceContract() {}

    /** Returns the source under test. */
    protected abstract Source source();

    /** Returns the content of a small, good file of its kind. */
    protected abstract byte[] sample();

    /** Reads a table, or opens a system and closes it, and returns the names of the columns or the states. */
    private List<String> names(Path file) throws IOException {
        if (source() instanceof DataSource data) {
            Table table = data.read(file, NAME, Work.serial());
            assertEquals(NAME, table.name(), "The table has the name that it was given");
            return table.columns().stream().map(Column::name).toList();
        }
        try (DynamicalSystem system = ((SystemSource) source()).open(file, NAME, Map.of(), Work.serial())) {
            return system.states();
        }
    }

    @Test
    final void knowsItsFilesByContentAndLeavesThemAlone(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("no ending"), sample());
        assertTrue(source().recognises(file), "The sample is not recognised");
        assertFalse(names(file).isEmpty(), "The sample has no column and no state");
        assertArrayEquals(sample(), Files.readAllBytes(file), "The file was changed");
    }

    /** Every source is asked about the files of all the others. */
    @Test
    final void passesOverFilesOfOtherKinds(@TempDir Path folder) throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        assertFalse(source().recognises(Files.write(folder.resolve("noise"), noise)), "Random bytes are recognised");
        Path empty = Files.write(folder.resolve("empty"), new byte[0]);
        if (source().recognises(empty)) {
            assertThrows(InvalidInputException.class, () -> names(empty), "An empty file");
        }
    }

    @Test
    final void readsOrRefusesADamagedFileWithAMessageThatNamesIt(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = sample().clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Path file = Files.write(
                    folder.resolve("damaged"),
                    trial % 2 == 0 ? bytes : Arrays.copyOf(sample(), random.nextInt(bytes.length)));
            try {
                if (source().recognises(file)) {
                    names(file);
                }
            } catch (InvalidInputException e) {
                assertTrue(
                        String.valueOf(e.getMessage()).contains(NAME),
                        "This does not name the file: " + e.getMessage());
            }
        }
    }
}
