package io.basin.api.spi;

import io.basin.api.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads files of measurements or results. */
@ConsumerType
public interface DataSource extends Source {
    /**
     * Reads a whole file, with a checkpoint now and then.
     *
     * @param file a regular file, which may be opened more than once
     * @param name what messages and the table are to call it
     * @throws io.basin.api.InvalidInputException if the content is bad or ambiguous
     */
    Table read(Path file, String name, Work work) throws IOException;

    /**
     * Reads a file that may hold several tables, such as arrays of different lengths. Basin calls this one, and takes the table
     * that has the columns which the user names, or else the first.
     *
     * @return at least one, of which the first is what {@link #read} gives
     */
    default List<Table> tables(Path file, String name, Work work) throws IOException {
        return List.of(read(file, name, work));
    }
}
