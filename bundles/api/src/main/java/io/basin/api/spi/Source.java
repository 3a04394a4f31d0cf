package io.basin.api.spi;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Something that understands one family of files. Sources are chosen by a file's content, never by its name. Register
 * a {@link DataSource} or a {@link SystemSource}; the two are ranked together.
 */
@ConsumerType
public interface Source {
    /** Says whether a regular file is of this source's kind. It reads little, and runs nothing that the file holds. */
    boolean recognises(Path file) throws IOException;
}
