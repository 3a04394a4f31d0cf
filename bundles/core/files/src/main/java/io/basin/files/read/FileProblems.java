package io.basin.files.read;

import io.basin.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Messages for files that cannot be read at all. */
public final class FileProblems {
    private FileProblems() {}

    public static void requireFile(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(file
                    + (Files.isDirectory(file)
                            ? " is a folder. Name a file in it."
                            : Files.exists(file)
                                    ? " is not a regular file. Save its content to one."
                                    : ": there is no such file. Check its name and folder."));
        }
    }

    public static InvalidInputException unreadable(Path file, IOException cause) {
        return new InvalidInputException(
                file
                        + (cause instanceof AccessDeniedException
                                ? ": permission to read it is denied. Change its permissions, or use a copy."
                                : ": it cannot be read (" + cause.getMessage() + "). Check that it is whole."),
                cause);
    }
}
