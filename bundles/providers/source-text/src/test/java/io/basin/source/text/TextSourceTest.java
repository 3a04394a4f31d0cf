package io.basin.source.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextSourceTest {
    private static final double NAN = Double.NaN;
    private static final String CLEAN = "t,x\n0,1.5\n0.5,-2.25\n1,3000\n";

    @TempDir
    Path folder;

    private Table read(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("log"), content);
        assertTrue(new TextSource().recognises(file));
        return new TextSource().read(file, "log.csv", Work.serial());
    }

    private Table read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<String> names(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    private static void assertColumn(Table table, int index, double... expected) {
        assertArrayEquals(expected, table.numbers(index).toArray());
    }

    private static void assertClean(Table table, String... names) {
        assertEquals(List.of(names), names(table));
        assertColumn(table, 0, 0, 0.5, 1);
        assertColumn(table, 1, 1.5, -2.25, 3000);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "t,x\r\n0,1.5\r\n0.5,-2.25\r\n1,3000",
                "t,x\r0,1.5\r0.5,-2.25\r1,3000\r",
                "t,x\r\r\n0,1.5\r\r\n0.5,-2.25\r\r\n1,3000\r\r\n",
                "t;x\n0;1,5\n0,5;-2,25\n1;3000\n",
                "t\tx\n0\t1,5\n0,5\t-2,25\n1\t3000\n",
                "t x\n0 1,5\n0,5 -2,25\n1 3000\n",
                "    t      x\n    0    1.5\n  0.5\t-2.25 \n    1   3000\n",
                "t\t\tx\n0\t\t1.5\n0.5\t-2.25\n1\t\t3000\n",
                "t,\tx\n0,\t1.5\n0.5,\t-2.25\n1,\t3000\n",
                "\"t\",\"x\"\n\"0\",\"1,5\"\n\"0,5\",\"-2,25\"\n\"1\",\"3000\"\n",
                "\"t\", \"x\"\n0, 1.5\n0.5, -2.25\n1, 3000\n",
                "'t','x'\n0,1.5\n0.5,-2.25\n1,3000\n",
                "t,x,\n0,1.5,\n0.5,-2.25,\n1,3000,\n,,\n,,\n",
                "t,x\n0,1.5,\n0.5,-2.25,\n1,3000\n",
                "t,x,\n0,1.5\n0.5,-2.25\n1,3000\n",
                "\n\nt,x\n\n0,1.5\n,\n0.5,-2.25\n   \n1,3000\n\n",
                "Tank 4, second trial\n\n" + CLEAN,
                "Tank report,\n,\n" + CLEAN,
                "sep=,\n" + CLEAN,
                "Model,DS1054Z\nRate,1000\nGain,2.5\nOffset,0\nDate,2024-01-31\n" + CLEAN,
                "rate,gain\n1000,2\n" + CLEAN,
                "Probe 5\" long\n" + CLEAN,
                "# t x\n0 1.5\n0.5 -2.25\n1 3000\n",
                "# t,x\n0 1.5\n0.5 -2.25\n1 3000\n",
                "#t,x\n0,1.5\n0.5,-2.25\n1,3000\n",
                "% by hand\nt,x\n# one, two\n0,1.5\n// 0.2,7\n0.5,-2.25\n1,3000\n",
                "t,x\ns,m\n0,1.5\n0.5,-2.25\n1,3000\n",
                "t,x\ns,1\n0,1.5\n0.5,-2.25\n1,3000\n",
                "t,x\nTS,furlongs\nSmp,Avg\n0,1.5\n0.5,-2.25\n1,3000\n",
                "Values,\n" + CLEAN,
                "t [s] x [m]\n0 1.5\n0.5 -2.25\n1 3000\n",
                "t    x\n---  ---\n0 1.5\n0.5 -2.25\n1 3000\n",
                "| t | x |\n|---|---|\n| 0 | 1.5 |\n| 0.5 | -2.25 |\n| 1 | 3000 |\n",
                "```csv\n" + CLEAN + "```\n",
                CLEAN + "End of log\n\u001A",
                CLEAN + "\0\0\0\0\0\0\0\0\0\0\0\0",
                CLEAN + "1.",
                CLEAN + "Total,2999.25\n",
                "t,x\n+0,15E-1\n.5,−2.25\n1.,0.3D+04\n",
                "t,x\n0,1.5\n0.5,-2.25\n1,\"3,000.0\"\n",
                "t;x\n0;1,5\n0,5;-2,25\n1;3.000,0\n",
                "t;x\n0;1,5\n0,5;-2,25\n1;3\u00A0000\n"
            })
    void readsEachSpellingAsTheCleanFile(String text) throws IOException {
        assertClean(read(text), "t", "x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1.5\n0.5,-2.25\n1,3000\n",
                "0;1,5\n0,5;-2,25\n1;3000\n",
                "0 1,5\n0,5 -2,25\n1 3000\n",
                "a,b,c\n0,1.5\n0.5,-2.25\n1,3000\n",
                "Rate,1000\n0,1.5\n0.5,-2.25\n1,3000\n",
                "Device,Logger\nSerial,1234\nRate,100\n0,1.5\n0.5,-2.25\n1,3000\n",
                "Trial 1, tank, left\n0,0;1,5\n0,5;-2,25\n1,0;3000,0\n"
            })
    void numbersTheColumnsWithoutAMatchingHeader(String text) throws IOException {
        assertClean(read(text), "1", "2");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "windows-1252,false"})
    void findsTheEncoding(String charset, boolean marked) throws IOException {
        Table table =
                read(((marked ? "\uFEFF" : "") + CLEAN.replace("x", "Höhe [‰]")).getBytes(Charset.forName(charset)));
        assertClean(table, "t", "Höhe");
        assertEquals("‰", table.columns().get(1).unit());
    }

    @ParameterizedTest
    @ValueSource(strings = {"µm", "m/s²", "°C", "€"})
    void oneSignAmongNumbersTellsTheEncoding(String unit) throws IOException {
        String text = CLEAN.replace("x", "x [" + unit + "]");
        for (String charset : List.of("UTF-8", "windows-1252")) {
            for (int padding : new int[] {0, 4096}) {
                Table table = read((text + "\0".repeat(padding)).getBytes(Charset.forName(charset)));
                assertClean(table, "t", "x");
                assertEquals(unit, table.columns().get(1).unit());
                assertEquals("The file is " + charset + " text.", table.notes().get(0));
            }
        }
    }

    @Test
    void aByteOrderMarkIsNoPartOfANameEvenIfTheRestIsNotUnicode() throws IOException {
        assertClean(read(("ï»¿" + CLEAN + "# 20 °C\n").getBytes(StandardCharsets.ISO_8859_1)), "t", "x");
    }

    @Test
    void refusesUtf16WithoutAByteOrderMark() {
        byte[] content = CLEAN.getBytes(StandardCharsets.UTF_16LE);
        InvalidInputException refusal = assertThrows(
                InvalidInputException.class,
                () -> new TextSource().read(Files.write(folder.resolve("log"), content), "log", Work.serial()));
        assertTrue(refusal.getMessage().contains("UTF-16 without a byte-order mark, save it as UTF-8"));
    }

    @Test
    void readsAllMembersOfAGzipFileAndRefusesOneCutShort() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(gzip(CLEAN.substring(0, 12)));
        joined.write(gzip(CLEAN.substring(12)));
        assertClean(read(joined.toByteArray()), "t", "x");
        byte[] cut = Arrays.copyOf(gzip(CLEAN), 30);
        assertTrue(assertThrows(InvalidInputException.class, () -> read(cut))
                .getMessage()
                .contains("cut short"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "level [m]|level|m",
                "level[m]|level|m",
                "Time (s)|Time|s",
                "v(m/s)|v|m/s",
                "x[1]|x[1]|''",
                "a[1,2] [m]|a[1,2]|m",
                "V(out)|V(out)|''",
                "der(m)|der(m)|''",
                "DER (x)|der(x)|''",
                "der(x) [m/s]|der(x)|m/s",
                "tank.der(level)|der(tank.level)|''",
                "a.der(der(x))|der(der(a.x))|''",
                "order(x)|order(x)|''"
            })
    void partsANameFromItsUnit(String header, String name, String unit) throws IOException {
        Column column = read("n;" + header + "\n1;2\n").columns().get(1);
        assertEquals(List.of(name, unit), List.of(column.name(), column.unit()));
    }

    @Test
    void keepsBracketsThatTellColumnsApart() throws IOException {
        assertEquals(List.of("angle (left)", "angle (right)"), names(read("angle (left),angle (right)\n1.5,2\n")));
    }

    @Test
    void takesUnitsFromTheirRow() throws IOException {
        Table table = read("angle,rate,gain\n[rad],rad/s,-\n1.5,2,3\n");
        assertEquals(
                List.of("rad", "rad/s", ""),
                table.columns().stream().map(Column::unit).toList());
    }

    @Test
    void readsNamesWithSpacesAndNumbersAsNames() throws IOException {
        assertEquals(List.of("Time", "Tank level"), names(read("Time (s)   Tank level\n0.5   2\n")));
        assertEquals(List.of("time", "1", "2"), names(read("time,1,2\n0.5,2,3\n1,2,3\n")));
    }

    @Test
    void keepsRowsWithMissingValuesAndTheirLines() throws IOException {
        Table table = read("a,b\nNaN,nan\n1,\n\n#N/A,2.5\nn/a,NULL\nNA,4\n5,6\n");
        assertColumn(table, 0, NAN, 1, NAN, NAN, NAN, 5);
        assertColumn(table, 1, NAN, NAN, 2.5, NAN, 4, 6);
        assertEquals(Vector.of(2, 3, 5, 6, 7, 8), table.lines());
    }

    @Test
    void marksAnInterruptionSoThatNothingIsDifferencedAcrossIt() throws IOException {
        assertColumn(read("a,b\n1,2\n3,4\na,b\n5,6\n"), 0, 1, 3, NAN, 5);
        assertColumn(read("a,b\n1,2\na,b\n5,6\n"), 0, 1, NAN, 5);
        assertColumn(read("a,b\n1,2\n3,4\nvalve opened\n5,6\n"), 0, 1, 3, NAN, 5);
        assertColumn(read("a\n1\n2\n3\n\n5\n\n"), 0, 1, 2, 3, NAN, 5);
        assertColumn(read("a\n\n1\n\n2\n\n3\n\n"), 0, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x\n1,5\n2,05\n", "1,5\n2,05\n", "rate, name\n1000, first\n1.5\n2.05\n", "x\n1.5\n2.05\nEND\n"})
    void readsASingleColumn(String text) throws IOException {
        Table table = read(text);
        assertEquals(List.of(text.startsWith("x") ? "x" : "1"), names(table));
        assertColumn(table, 0, 1.5, 2.05);
    }

    @Test
    void theNamesOfSettingsDoNotNameASingleColumn() throws IOException {
        for (String separator : List.of("; ", " ")) {
            Table table = read("rate|length\n1000|5\n".replace("|", separator) + "-90,06\n".repeat(20));
            assertEquals(List.of("1"), names(table));
            assertEquals(Vector.of(20, row -> -90.06), table.numbers(0));
        }
    }

    @Test
    void settlesThousandsMarksByTheRestOfTheFile() throws IOException {
        assertColumn(read("a;b\n1.234,5;1.200\n0,5;800\n"), 1, 1200, 800);
        assertColumn(read("a;b\n0,5;1,200\n1;800\n"), 1, 1.2, 800);
        assertColumn(read("a;b\n1;1.200\n2;800\n"), 1, 1.2, 800);
        assertEquals(
                0.5, read("a;b\n" + "0;0\n".repeat(2000) + "1;0,5\n").numbers(1).get(2000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "23:59:59.999999|00:00:00.000001|0.000002",
                "10:00:00,25|10:00:01:500|1.25",
                "11:59:59 AM|12:00:01 PM|2",
                "59:58.5|59:59.0|0.5",
                "2024-02-28T23:59:59.000001Z|2024-03-01T00:00:00Z|86400.999999",
                "2024-03-31 01:59:59+01:00|2024-03-31 03:00:00+02:00|1",
                "01.02.2024 23:00|02.02.2024 01:00|7200",
                "12/01/2024 23:00|13/01/2024 01:00|7200",
                "1/12/24 11:00 PM|1/13/24 1:00 AM|7200",
                "3/5/2024 10:00:00|3/5/2024 10:00:07|7",
                "31 Jan 2024|Feb 1, 2024|86400",
                "0 days 23:00:00|1 days 01:00:00|7200"
            })
    void countsSecondsFromTheFirstStamp(String first, String second, double seconds) throws IOException {
        Table table = read("when;x\n" + first + ";1.5\n" + second + ";2.5\n");
        assertEquals(Column.Kind.CLOCK, table.columns().get(0).kind());
        assertColumn(table, 0, 0, seconds);
    }

    @Test
    void joinsADateAndItsTimeBetweenSpacesIfTheHeaderDoes() throws IOException {
        String rows = "2024-01-31 10:00:00 1.5\n2024-01-31 10:00:02 2.5\n";
        assertColumn(read("time x\n" + rows), 0, 0, 2);
        assertColumn(read("date time x\n" + rows), 1, 0, 2);
    }

    @Test
    void codesLabels() throws IOException {
        Column run = read("run,x\n\"é, 1\",1.5\nb,2\n\"e\u0301, 1\",3\n7,4\n,5\n\"two\nlines\",6\n")
                .columns()
                .get(0);
        assertEquals(Column.Kind.LABEL, run.kind());
        assertEquals(Vector.of(0, 1, 0, 3, NAN, 2), run.values());
    }

    @Test
    void takesAnUnnamedRowCounterAsALabel() throws IOException {
        Table table = read(",t,x\n0,0,1.5\n1,0.5,2\n");
        assertEquals(List.of("1", "t", "x"), names(table));
        assertEquals(Column.Kind.LABEL, table.columns().get(0).kind());
    }

    @Test
    void allowsRemarksInALastColumnThatMostRowsLack() throws IOException {
        assertClean(read("t,x,note\n0,1.5\n0.5,-2.25,bump\n1,3000\n"), "t", "x", "note");
        assertClean(read("t,x,Comment\n0,1.5\n0.5,-2.25\n1,3000\n"), "t", "x", "Comment");
    }

    @Test
    void aBadCellSpoilsOnlyItsColumn() throws IOException {
        Table table = read("t,level\n0,4..2\n1,2\n2,3\n");
        assertColumn(table, 0, 0, 1, 2);
        assertEquals(Vector.of(NAN, 2, 3), table.columns().get(1).values());
        assertEquals(
                "log.csv, line 2, column \"level\": \"4..2\" is not a number. Correct it, or leave the cell empty to skip the row.",
                table.columns().get(1).defect().orElseThrow());
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of("x,y\n1.5,1\n-,2\n-,3\n", "line 3, column \"x\": \"-\" is not a number"),
                Arguments.of("x\n4..2\n1\n2\n", "line 2, column \"x\": \"4..2\" is not a number"),
                Arguments.of(
                        "x,y,z\n(1.5),(2),(3)\n?,?,1\n1,2,3\n4,5,6\n",
                        "line 2, column \"x\": \"(1.5)\" is not a number"),
                Arguments.of("t,x\n", "no rows of numbers"),
                Arguments.of("x\n1\n2\nERROR\n3\n", "line 4, column \"x\": \"ERROR\" is not a number"),
                Arguments.of("x,y\n#DIV/0!,1\n2,3\n4,5\n", "line 2, column \"x\": \"#DIV/0!\" is not a number"),
                Arguments.of(
                        "x,y\n1.5 V,1\n2.5 V,2\n",
                        "line 2, column \"x\": \"1.5 V\" is not a number. Write only the number"),
                Arguments.of("x,y\n1,1\n10²,2\n3,3\n", "line 3, column \"x\": \"10²\" is not a number"),
                Arguments.of("x,y\n1,1\n-inf,2\n", "line 3, column \"x\": the value is infinite"),
                Arguments.of("x;y\n1.5;1\n2,5;2\n", "line 3, column \"x\": \"2,5\" has a decimal comma"),
                Arguments.of(
                        "x;y\n1,200;1\n800;2\n",
                        "line 2, column \"x\": \"1,200\" may have a decimal mark or a thousands mark"),
                Arguments.of("x;y\n1.200;0,5\n800;2\n", "line 2, column \"x\": \"1.200\" may have"),
                Arguments.of("1,5\n2,25\n", "line 2: in \"2,25\" a comma may separate columns"),
                Arguments.of(
                        "rate, length\n1000, 5\n-90,36\n-90,05\n",
                        "line 4: in \"-90,05\" a comma may separate columns"),
                Arguments.of("t,x\n0,5,1,25\n1,5,2,75\n", "line 3: in \"1,5,2,75\" a comma may separate columns"),
                Arguments.of(
                        "x,y\n01/02/2024,1\n02/02/2024,2\n",
                        "line 3, column \"x\": \"02/02/2024\" may have the day or the month first"),
                Arguments.of("x,y\n10:05,1\n10:06,2\n", "line 2, column \"x\": \"10:05\" may be hours and minutes"),
                Arguments.of("x,y\n1.5,2\n3\n4,5\n6,7\n", "line 3: it has 1 cell, but the table has 2"),
                Arguments.of("x,y\n1.5,2\n3,4,5\n6,7\n8,9\n", "line 3: it has 3 cells, but the table has 2"),
                Arguments.of("x,y\n1.5\n4,5\n6,7\n", "line 2: it has 1 cell, but the table has 2"),
                Arguments.of("x,y\n1.5,2,3\n4,5\n6,7\n", "line 2: it has 3 cells, but the table has 2"),
                Arguments.of("x,note\n1.5,a\n2.5,\"b\n3.5,c\n4.5,d\n", "line 3: a quote is opened and not closed"),
                Arguments.of("1.5,".repeat(100_001), "more than 100,000 columns"),
                Arguments.of("x\n1\n" + "7".repeat(8_000_001), "more than 8,000,000 characters"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesThePlaceAndTheCause(String text, String expected) {
        String message = assertThrows(
                        InvalidInputException.class, () -> read(text).numbers(0), expected)
                .getMessage();
        assertTrue(message.startsWith("log.csv") && message.contains(expected), message);
    }

    // The JDK's parser rounds correctly, and shares no code with ours.
    @Test
    void roundsEachNumberToTheNearestDouble() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> cells =
                new ArrayList<>(List.of("9007199254740993", "2.2250738585072011e-308", "4.9e-324", "-0.0"));
        for (int i = 0; i < 5000; i++) {
            double x = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-80, 80));
            cells.add(Double.toString(x));
            cells.add(new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2)).toString());
        }
        double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
        String text = cells.stream().collect(Collectors.joining(";0\n", "x;y\n", ";0\n"));
        assertColumn(read(text), 0, expected);
        assertColumn(read(text.replace('.', ',')), 0, expected);
    }

    @Test
    void doesNotRecogniseBinaryFiles() throws IOException {
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertFalse(new TextSource().recognises(Files.write(folder.resolve("noise"), noise)));
    }

    @Test
    void passesACancellationOnUnchanged() throws IOException {
        Path file = Files.writeString(folder.resolve("long"), "t,x\n" + "0.5,1.5\n".repeat(100_000));
        Work cancelledHalfway = new Work() {
            private double done;

            @Override
            public void checkpoint() {
                if (done > 0.5) {
                    throw new CancellationException();
                }
            }

            @Override
            public void forEach(int count, IntConsumer block) {
                Work.serial().forEach(count, block);
            }

            @Override
            public void progress(double fraction) {
                done = fraction;
            }
        };
        assertThrows(CancellationException.class, () -> new TextSource().read(file, "long", cancelledHalfway));
    }
}
