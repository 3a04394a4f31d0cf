package io.basin.source.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Table;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFileTest {
    @TempDir
    Path folder;

    @Test
    void numbersOfEveryLengthAreCorrectlyRounded() throws IOException {
        Random random = new Random(2);
        List<String> cells = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(Long.SIZE), random.nextInt(20))
                                .toPlainString())
                .limit(50_000)
                .toList();
        Path file = Files.writeString(folder.resolve("log"), "x\n" + String.join("\n", cells));

        Table table = new TextSource().read(file, "log", Work.serial());

        assertArrayEquals(
                cells.stream().mapToDouble(Double::parseDouble).toArray(),
                table.numbers(0).toArray());
    }

    @Test
    void theEstimateOfRowsIsNotMisledByTheStartOfAFile() throws IOException {
        String text =
                "0,0\n".repeat(300_000) + "# a remark\n".repeat(100_000) + "-0.123456789,1.23456789\n".repeat(300_000);

        long estimate = RowEstimate.atLeast(Files.writeString(folder.resolve("log"), text));

        assertTrue(estimate > 480_000 && estimate <= 600_000, "estimated " + estimate);
    }
}
