package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads all tables of a file, and looks into them. */
final class Tables {
    private Tables() {}

    static List<Table> tables(Path file) throws IOException {
        return ((DataSource) Sources.choose(file).orElseThrow()).tables(file, "the file", Work.serial());
    }

    static Column column(List<Table> tables, String name) {
        return tables.stream()
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not in " + tables));
    }

    static long missing(List<Table> tables, String name) {
        return column(tables, name).values().stream().filter(Double::isNaN).count();
    }

    static void assertColumn(List<Table> tables, String name, double... expected) {
        assertArrayEquals(expected, column(tables, name).values().toArray(), name);
    }

    static void assertNoted(List<Table> tables, String words) {
        List<String> notes = tables.get(0).notes();
        assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes::toString);
    }
}
