package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabviewTest {
    private static final String HEAD = "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n\t\n";

    @TempDir
    Path folder;

    private static String segment(String start, String steps, String rows) {
        return "Channels\t2\t\t\nY_Unit_Label\tV\tm/s\t\nX0\t" + start + "\t" + start + "\t\nDelta_X\t" + steps
                + "\t\n***End_of_Header***\t\t\t\nX_Value\tcoil 1\tspeed\tComment\n" + rows;
    }

    private Table read(String text) throws IOException {
        return Sources.read(Files.writeString(folder.resolve("a.lvm"), text));
    }

    @Test
    void timeComesFromEachSegmentsHeaderAndACommaIsDecimal() throws IOException {
        String text = HEAD
                + segment("0,0E+0", "1,25E-1\t1,25E-1", "\t1,234\t5,000\n\t2,345\t6,000\tknocked\n\n")
                + segment("1,0E+1", "0,5\t0,5", "\t3,456\t7,000\n\t4,567\t8,000\n");
        for (String end : List.of("\n", "\r\n", "\r", "  \n")) {
            Table table = read(text.replace("\n", end));
            assertEquals(List.of("time", "coil 1", "speed"), Sources.names(table));
            assertEquals("m/s", table.columns().get(2).unit());
            assertEquals(Vector.of(0, 0.125, 10, 10.5), table.numbers(0));
            assertEquals(Vector.of(1.234, 2.345, 3.456, 4.567), table.numbers(1));
        }
    }

    @Test
    void channelsWithDifferentStepsAreRefused() {
        assertTrue(assertThrows(
                        InvalidInputException.class, () -> read(HEAD + segment("0", "1\t2", "\t1\t2\n\t3\t4\n")))
                .getMessage()
                .contains("different times"));
    }

    private void assertRefused(String text, String cause) {
        String message =
                assertThrows(InvalidInputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void oneXColumnDoesNotServeChannelsWithOtherStepsOrStarts() throws IOException {
        assertRefused(
                Files.readString(Path.of("src/test/resources/pitfalls/two_rates.lvm")),
                "line 19: the channels have different times");
        String rows = "0\t1\t2\n1\t3\t4\n";
        assertRefused(HEAD + segment("0", "1\t1", rows).replace("X0\t0\t0", "X0\t0\t5"), "different times");
        assertRefused(HEAD + segment("0", "1\t1", rows) + segment("2", "1\t2", rows), "different times");
        assertRefused(
                HEAD + "Time_Pref\tAbsolute\nTime\t10:00:00,0\t10:00:07,5\n" + segment("0", "1\t1", rows),
                "different times");
    }

    @Test
    void singleValuesHaveNoStepOfTheirOwn() throws IOException {
        String single = "Samples\t1\t1\n";
        assertEquals(
                Vector.of(0, 0.3),
                read(HEAD + single + segment("0", "1\t0.001", "0\t1\t2\n0.3\t3\t4\n"))
                        .numbers(0));
        Table untimed = read(
                HEAD + "Multi_Headings\tNo\nX_Columns\tNo\n" + single + segment("0", "1.0\t1.0", "\t1\t2\n\t3\t4\n"));
        assertEquals(List.of("coil 1", "speed"), Sources.names(untimed));
        assertEquals(Vector.of(1, 3), untimed.numbers(0));
        assertTrue(untimed.notes().get(0).contains("--rate"));
    }

    @Test
    void aRowThatLacksItsXValueHasNoTime() throws IOException {
        assertEquals(
                Vector.of(5, Double.NaN, 7),
                read(HEAD + segment("0", "1\t1", "5\t1\t2\n\t3\t4\n7\t5\t6\n")).numbers(0));
    }

    @Test
    void whatWouldChangeTheMeaningOfLaterRowsIsRefused() {
        String first = HEAD + segment("0", "1\t1", "\t1\t2\n\t3\t4\n");
        assertRefused(first + segment("2", "1\t1", "\t5\t6\n").replace("\tV\t", "\tmV\t"), "other channels or units");
        assertRefused(first + "overrun\n\t5\t6\n", "line 13: it is neither a row");
        assertRefused(first + "***Start_Special***\n\t5\t6\n", "***End_Special***");
    }

    @Test
    void whatIsLeftOutIsNoted() throws IOException {
        Table table = read(HEAD
                + segment(
                        "0",
                        "1\t1",
                        "0\t1\t2\tknocked\noverrun\n1\t3\t4\n***Start_Special***\n9\t9\t9\n***End_Special***\n"));
        assertEquals(Vector.of(1, 3), table.numbers(1));
        assertTrue(
                table.notes()
                        .toString()
                        .matches(".*Comments.*line 11.*Lines of text.*line 12.*Special blocks.*line 14.*"),
                table.notes().toString());
    }

    @Test
    void theHeaderNamesTheXValuesAndEscapesItsSeparator() throws IOException {
        String text = HEAD + "X_Dimension\tFrequency\tFrequency\nX_Unit_Label\tHz\tHz\n"
                + segment("0", "1\t1", "0\t1\t2\n1\t3\t4\n");
        Table table = read(text.replace('\t', ',').replace(",Tab", ",Comma").replace("coil 1", "coil\\2C left"));
        assertEquals(List.of("frequency", "coil, left", "speed"), Sources.names(table));
        assertEquals("Hz", table.columns().get(0).unit());
    }
}
