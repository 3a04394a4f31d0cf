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
}
