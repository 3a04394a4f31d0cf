package io.basin.source.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.Work;
import io.basin.files.decode.DecodedText;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import io.basin.source.text.table.TableReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the tuned path for lines of numbers to the plain one, on which every line is cut into a row. */
class TunedReadingTest {
    private static final List<String> SEPARATORS = List.of(",", ", ", ";", "\t", " ", "   ", " | ");
    private static final List<String> LINE_ENDS = List.of("\n", "\n", "\r\n", "\r");
    private static final List<String> ODD_CELLS = List.of(
            "",
            "-",
            ".",
            "-0",
            "-0.0",
            "+1.5",
            ".5",
            "5.",
            "5,",
            "1.234",
            "1,234",
            "0.123",
            "1.234,5",
            "1e5",
            "1e",
            "2.5D-03",
            "3D1",
            "1e999",
            "4..2",
            "1-2",
            "--1",
            "1 2",
            "1\t",
            "1\u00a0",
            "NaN",
            "inf",
            "−1.5",
            "off",
            "12:30:01",
            "2024-01-13",
            "\"2.5\"",
            "\"a\nb\"",
            "\"",
            "9007199254740993",
            "18446744073709551617");
    private static final List<String> ODD_LINES = List.of("", " ", "# pause", "Total", "1.5", "1.5\r2.5", "\r");

    @TempDir
    Path folder;

    private long linesTaken;

    @Test
    void bothPathsGiveTheSameTableOrTheSameMessage() throws IOException {
        Random random = new Random(1);
        int tables = 0;
        long rows = 0;
        for (int trial = 0; trial < 400; trial++) {
            // A few files are long enough for lines to straddle the buffers, and for the tuned path to give up.
            String text = file(random, trial % 40 == 0 ? 5000 : 60);
            Path file = Files.writeString(folder.resolve("log"), text);
            Object plain = outcome(file, false);

            assertEquals(plain, outcome(file, true), "trial " + trial);
            if (plain instanceof Table table) {
                tables++;
                rows += table.rows();
            }
        }
        assertTrue(tables > 200 && tables < 400, "both tables and refusals are compared: " + tables);
        assertTrue(linesTaken > rows / 3, "the tuned path took " + linesTaken + " of " + rows + " rows");
    }

    @Test
    void numbersOfEveryLengthAreCorrectlyRounded() throws IOException {
        Random random = new Random(2);
        List<String> cells = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(Long.SIZE), random.nextInt(20))
                                .toPlainString())
                .limit(50_000)
                .toList();
        Path file = Files.writeString(folder.resolve("log"), "x\n" + String.join("\n", cells));

        Table table = (Table) outcome(file, true);

        assertArrayEquals(
                cells.stream().mapToDouble(Double::parseDouble).toArray(),
                table.numbers(0).toArray());
        assertTrue(linesTaken > 49_990);
    }

    // ReadBenchmark relies on this to time the plain path.
    @Test
    void linesThatEndInCarriageReturnsAreLeftToThePlainPath() throws IOException {
        Path file = Files.writeString(folder.resolve("log"), "x,y\r" + "1.5,2.5\r".repeat(5000));

        assertEquals(5000, ((Table) outcome(file, true)).rows());
        assertEquals(0, linesTaken);
    }

    @Test
    void theEstimateOfRowsIsNotMisledByTheStartOfAFile() throws IOException {
        String text =
                "0,0\n".repeat(300_000) + "# a remark\n".repeat(100_000) + "-0.123456789,1.23456789\n".repeat(300_000);

        long estimate = RowEstimate.atLeast(Files.writeString(folder.resolve("log"), text));

        assertTrue(estimate > 480_000 && estimate <= 600_000, "estimated " + estimate);
    }

    private static String file(Random random, int rows) {
        String separator = pick(SEPARATORS, random);
        String end = pick(LINE_ENDS, random);
        int columns = 1 + random.nextInt(4);
        char mark = separator.contains(",") || random.nextInt(3) > 0 ? '.' : ',';
        String format = pick(List.of("%.12g", "%.3f", "%.0f", "%.17g", "%.6e", "%12.5f"), random);
        double oddity = random.nextInt(4) / (double) rows;
        StringBuilder text = new StringBuilder(
                IntStream.range(0, columns).mapToObj(k -> "x" + k).collect(Collectors.joining(separator, "", end)));
        for (int row = 0; row < rows; row++) {
            if (random.nextDouble() < oddity) {
                text.append(pick(ODD_LINES, random)).append(pick(LINE_ENDS, random));
            }
            text.append(Stream.generate(() -> random.nextDouble() < oddity
                            ? pick(ODD_CELLS, random)
                            : String.format(
                                            Locale.ROOT,
                                            format,
                                            random.nextGaussian() * Math.pow(10, random.nextInt(5)))
                                    .replace('.', mark))
                    .limit(random.nextDouble() < oddity / 10 ? columns + 1 : columns)
                    .collect(Collectors.joining(separator, "", end)));
        }
        return text.substring(0, text.length() - random.nextInt(3));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Object outcome(Path file, boolean tuned) throws IOException {
        try (DecodedText text = DecodedText.open(file, "log", Work.serial())) {
            Dialect dialect = Dialect.of(file, "log", text.head(), Work.serial());
            Sheet sheet = new DelimitedSheet(text, "log", dialect.separator());
            return TableReader.read(new Watched(sheet, tuned), dialect.layout(), List.of());
        } catch (InvalidInputException e) {
            return e.getMessage();
        }
    }

    /** Counts the lines that the tuned path takes, or keeps them all from it. */
    private final class Watched implements Sheet {
        private final Sheet sheet;
        private final boolean tuned;

        Watched(Sheet sheet, boolean tuned) {
            this.sheet = sheet;
            this.tuned = tuned;
        }

        @Override
        public void offerLines(LineTaker taker) throws IOException {
            if (tuned) {
                sheet.offerLines((text, from, separator, line) -> {
                    int next = taker.take(text, from, separator, line);
                    linesTaken += next > from ? 1 : 0;
                    return next;
                });
            }
        }

        @Override
        public Row next() throws IOException {
            return sheet.next();
        }

        @Override
        public String name() {
            return sheet.name();
        }

        @Override
        public boolean isRagged() {
            return sheet.isRagged();
        }

        @Override
        public void close() throws IOException {
            sheet.close();
        }
    }
}
