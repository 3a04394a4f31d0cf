package io.basin.shell;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Copies standard input and pipes to temporary files, since a source may open its file more than once. */
final class InputFiles implements AutoCloseable {
    /** Messages call a file by its name, so this is the name of every copy. */
    private static final String NAME = "standard input";

    /** Room for 20 million long rows. It keeps an endless stream from filling the disk. */
    private static final long MAX_GIB = 8;

    private final Session session;
    private final List<Path> copies = new ArrayList<>();
    private boolean standardInputTaken;

    InputFiles(Session session) {
        this.session = session;
    }

    /** Returns a regular file with the argument's content. One that is missing is left for its reader to report. */
    Path regular(Path argument) {
        try {
            if (argument.toString().equals("-")) {
                if (standardInputTaken) {
                    throw new InvalidInputException("Standard input can be read only once. Give - for one file only.");
                }
                standardInputTaken = true;
                return copy(session.in());
            }
            if (!Files.exists(argument) || Files.isRegularFile(argument) || Files.isDirectory(argument)) {
                return argument;
            }
            try (InputStream in = Files.newInputStream(argument)) {
                return copy(in);
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    argument + " could not be copied to a temporary file: " + FileErrors.cause(e)
                            + ". Save it as a file, and give that.",
                    e);
        }
    }

    boolean hasCopies() {
        return !copies.isEmpty();
    }

    Table read(Path argument) {
        return session.analyzer().read(regular(argument));
    }

    private Path copy(InputStream in) throws IOException {
        Path copy = Files.createTempDirectory(session.scratch(), "input").resolve(NAME);
        copies.add(copy);
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                total += count;
                if (total > MAX_GIB << 30) {
                    throw new IOException("it is longer than " + MAX_GIB + " GiB");
                }
                out.write(buffer, 0, count);
            }
        }
        return copy;
    }

    @Override
    public void close() {
        for (Path copy : copies) {
            try {
                Files.deleteIfExists(copy);
                Files.delete(Objects.requireNonNull(copy.getParent()));
            } catch (IOException e) {
                session.warn("The temporary file " + copy + " could not be removed: " + FileErrors.cause(e) + ".");
            }
        }
    }
}
