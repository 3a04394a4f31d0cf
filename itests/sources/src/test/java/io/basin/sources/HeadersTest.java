package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    /** Cut at its spaces too, the header has one name more, which could pass for that of a column of remarks. */
    @ParameterizedTest
    @ValueSource(strings = {"\t", "   "})
    void aNameWithASpaceShiftsNoOther(String between, @TempDir Path folder) throws IOException {
        String text = "time|Pressure abs. (bar)|Temperature (C)|Comment\n" + "0.1|3.5|20.5|OK\n".repeat(12);
        Table table = Sources.read(Files.writeString(folder.resolve("log"), text.replace("|", between)));
        assertEquals(List.of("time", "Pressure abs.", "Temperature", "Comment"), Sources.names(table));
    }
}
