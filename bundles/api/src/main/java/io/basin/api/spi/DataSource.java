package io.basin.api.spi;

import io.basin.api.Table;
import java.io.IOException;
import java.nio.file.Path;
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
}
