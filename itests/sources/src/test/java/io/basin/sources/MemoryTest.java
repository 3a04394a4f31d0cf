package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The build gives these tests a heap of 128 MB. */
class MemoryTest {
    @TempDir
    Path folder;

    /** Gzip members may be joined, so a long file costs no time to write. */
    private Path repeated(String row, int thousands) throws IOException {
        Path file = folder.resolve("long.csv.gz");
        byte[] member = Packing.gzip(row.repeat(1000).getBytes(StandardCharsets.UTF_8));
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < thousands; i++) {
                out.write(member);
            }
        }
        return file;
    }

    @Test
    void aMillionRowsTakeLittleMoreThanTheirOwnSize() throws IOException {
        Table table = Sources.read(repeated("0.5,-1.25,3e-4,17\n", 1000));
        assertEquals(1_000_000, table.rows());
        assertEquals(3e-4, table.numbers(2).get(999_999));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5\n", "0.5,-1.25,3e-4,17\n", "2024-01-13,0.5\n2024-01-14,0.5\n"})
    void refusesBeforeTheMemoryRunsOut(String row) throws IOException {
        assumeTrue(Runtime.getRuntime().maxMemory() <= 128 << 20, "This needs -Xmx128m.");
        Path file = repeated(row, 20_000);
        String message = assertThrows(InvalidInputException.class, () -> Sources.read(file))
                .getMessage();
        assertTrue(message.contains("Allow more with -Xmx"), message);
    }
}
