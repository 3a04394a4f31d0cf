package io.basin.files.arrays;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.read.Excerpt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A source of files that hold arrays, whose library may fail in any way on a damaged one. */
public abstract class ArraySource implements DataSource {
    private final String format;

    /** Takes what the files are called, with its article. */
    protected ArraySource(String format) {
        this.format = format;
    }

    /** Reads a file's content, and notes whatever of the file is not in it. */
    protected abstract Stored content(Path file, String name, Notes notes, Work work) throws IOException;

    @Override
    public final Table read(Path file, String name, Work work) throws IOException {
        return tables(file, name, work).get(0);
    }

    @Override
    public final List<Table> tables(Path file, String name, Work work) throws IOException {
        try {
            Notes notes = new Notes();
            return ArrayTables.of(content(file, name, notes, work), name, "It is " + format + ".", notes, work);
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
            work.checkpoint();
            Throwable cause = e;
            while (!(cause instanceof InvalidInputException) && cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw cause instanceof InvalidInputException own
                    ? own
                    : new InvalidInputException(name + ": it is " + format
                            + " that is damaged, cut short, or uses a part of the format that Basin lacks ("
                            + Excerpt.of(Objects.requireNonNullElse(
                                    cause.getMessage(), cause.getClass().getSimpleName()))
                            + "). Copy or save it again, or export the data as CSV.");
        }
    }
}
