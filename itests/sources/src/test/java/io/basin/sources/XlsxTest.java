package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxTest {
    static final String HEADER = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";

    /** A title, a table that starts at B3, a missing cell, and an empty row. */
    static final String SHEET = """
            <row r='1'><c r='A1' t='inlineStr'><is><t>Tank &amp; pump</t></is></c></row>
            <row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c></row>
            <row r='4'><c r='B4' s='1'><v>45322.75</v></c><c r='C4' s='3'><v>0.10000000000000001</v></c></row>
            <row r='5'><c r='B5' s='1'><v>45322.750002893517</v></c></row>
            <row r='7'><c r='B7' s='1'><v>45323</v></c><c r='C7'><f>C4*2</f><v>2E-1</v></c><c r='F7' s='3'/></row>
            <row r='8'><c r='B8' s='1'><v>45323.25</v></c><c r='C8' t='e'><v>#N/A</v></c></row>
            """;

    @TempDir
    Path folder;

    private Table read(byte[] content) throws IOException {
        return Sources.read(Files.write(folder.resolve("book"), content));
    }

    private Table read(String... sheets) throws IOException {
        return read(Packing.zip(Packing.workbook(sheets)));
    }

    private static void assertRefused(String expected, org.junit.jupiter.api.function.Executable reading) {
        String message = assertThrows(InvalidInputException.class, reading).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void findsTheTableAndReadsDatesAsSeconds() throws IOException {
        Table table = read(SHEET);
        assertEquals(List.of("time", "level"), Sources.names(table));
        assertEquals(Column.Kind.CLOCK, table.columns().get(0).kind());
        assertEquals("m", table.columns().get(1).unit());
        assertEquals(Vector.of(0, 0.25, 21600, 43200), table.numbers(0));
        assertEquals(Vector.of(0.1, Double.NaN, 0.2, Double.NaN), table.numbers(1));
        assertEquals(Vector.of(4, 5, 7, 8), table.lines());
    }

    @Test
    void keepsWholeSecondsWholeAndMicrosecondsToo() throws IOException {
        // 18:00:00, then one second later to 15 digits, then 2.000003 seconds later to 17.
        String rows = Stream.of("45322.75", "45322.7500115741", "45322.750023148183")
                .map(days -> "<row><c s='1'><v>" + days + "</v></c><c><v>1</v></c></row>")
                .collect(Collectors.joining());
        assertEquals(Vector.of(0, 1, 2.000003), read(HEADER + rows).numbers(0));
    }

    @Test
    void aNumericCellIsNeverGuessedAt() throws IOException {
        Table table =
                read(HEADER + "<row><c><v>1.001</v></c><c t='inlineStr'><is><t>1.234,5</t></is></c></row>".repeat(3));
        assertEquals(Vector.of(1.001, 1.001, 1.001), table.numbers(0));
        assertEquals(1234.5, table.numbers(1).get(0));
    }

    @Test
    void partsAreFoundByTheirRelationshipsInAnyCase() throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        Packing.workbook(SHEET)
                .forEach((name, content) -> parts.put(
                        name.replace("workbook", "workbook2")
                                .replace("shared", "Shared")
                                .replace("sheet1", "Sheet1"),
                        content));
        parts.put(
                "_rels/.rels",
                "<Relationships><Relationship Type='a/officeDocument' Target='/xl/workbook2.xml'/></Relationships>"
                        .getBytes(StandardCharsets.UTF_8));
        assertEquals(read(SHEET), read(Packing.zip(parts)));
    }

    @Test
    void timesMayBeNegativeInThe1904System() throws IOException {
        Map<String, byte[]> parts = Packing.workbook(HEADER
                + Stream.of("-1.5", "-0.25", "0", "0.5")
                        .map(days -> "<row><c s='2'><v>" + days + "</v></c><c><v>1</v></c></row>")
                        .collect(Collectors.joining()));
        parts.put(
                "xl/workbook.xml",
                new String(parts.get("xl/workbook.xml"), StandardCharsets.UTF_8)
                        .replace("<sheets>", "<workbookPr date1904='1'/><sheets>")
                        .getBytes(StandardCharsets.UTF_8));
        assertEquals(
                Vector.of(0, 108_000, 129_600, 172_800),
                read(Packing.zip(parts)).numbers(0));
    }

    @Test
    void readsElapsedTimePastADay() throws IOException {
        Table table = read(
                HEADER
                        + "<row><c s='2'><v>0.5</v></c><c><v>1</v></c></row><row><c s='2'><v>1.25</v></c><c><v>2</v></c></row>");
        assertEquals(Vector.of(0, 64800), table.numbers(0));
    }

    @Test
    void passesOverACoverSheetAndSaysSo() throws IOException {
        Table table = read(
                "", "<row><c><v>2024</v></c></row>", HEADER + "<row><c><v>1</v></c><c><v>2</v></c></row>".repeat(20));
        assertEquals(20, table.rows());
        assertTrue(table.notes().contains("Other sheets are left out: S1, S2."), table.notes()::toString);
    }

    @Test
    void namesACellThatHoldsNoNumber() {
        assertRefused(
                "line 8, column \"level\": \"#REF!\"",
                () -> read(SHEET.replace("#N/A", "#REF!")).numbers(1));
        assertRefused(
                "line 7, column \"level\": \"=C4*2\"",
                () -> read(SHEET.replace("<v>2E-1</v>", "")).numbers(1));
    }

    @Test
    void refusesWhatIsNoSoundWorkbook() throws IOException {
        byte[] whole = Packing.zip(Packing.workbook(SHEET));
        assertRefused("damaged or cut short", () -> read(Arrays.copyOf(whole, whole.length - 30)));
        assertRefused("no rows of numbers", () -> read(HEADER));
        Map<String, byte[]> partial = Packing.workbook(SHEET);
        partial.remove("xl/worksheets/sheet1.xml");
        assertRefused("has no \"xl/worksheets/sheet1.xml\"", () -> read(Packing.zip(partial)));
        assertRefused("cannot be there", () -> read(SHEET.replace("<v>1</v>", "<v>2</v>")));
        assertRefused("100,000,000 rows", () -> read(SHEET.replace("<row r='8'", "<row r='2000000000'")));
        assertRefused("100,000 columns", () -> read(SHEET.replace("C8", "ZZZZZ8")));
        assertRefused("8,000,000 characters", () -> read(SHEET + "<!--" + " ".repeat(8_100_000) + "-->"));
        assertRefused("Save it as xlsx", () -> read(java.util.HexFormat.of().parseHex("d0cf11e0a1b11ae1")));
    }

    @Test
    void holdsAnArchiveToItsStatedSizes() throws IOException {
        assertRefused("8,000,000,000 bytes when unpacked", () -> read(withSizes(0xF0000000)));
        assertRefused("damaged", () -> read(withSizes(10)));
    }

    /** Changes the unpacked size of each entry in the central directory. */
    private static byte[] withSizes(int size) throws IOException {
        byte[] zip = Packing.zip(Packing.workbook(SHEET));
        ByteBuffer bytes = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 28 < zip.length; at++) {
            if (bytes.getInt(at) == ZipFile.CENSIG) {
                bytes.putInt(at + ZipFile.CENLEN, size);
            }
        }
        return zip;
    }
}
