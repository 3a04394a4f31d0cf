package io.basin.files.read;

import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Messages for files that cannot be read at all. */
public final class FileProblems {
    private FileProblems() {}

    public static void requireFile(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    InvalidInputException.Code.UNREADABLE_FILE,
                    Optional.of(Place.of(file.toString())),
                    file
                            + (Files.isDirectory(file)
                                    ? " is a folder. Name a file in it."
                                    : Files.exists(file)
                                            ? " is not a regular file. Save its content to one."
                                            : ": there is no such file. Check its name and folder."));
        }
    }

    public static InvalidInputException unreadable(Path file, IOException cause) {
        InvalidInputException problem = new InvalidInputException(
                InvalidInputException.Code.UNREADABLE_FILE,
                Optional.of(Place.of(file.toString())),
                file
                        + (cause instanceof AccessDeniedException
                                ? ": permission to read it is denied. Change its permissions, or use a copy."
                                : ": it cannot be read (" + cause.getMessage() + "). Check that it is whole."));
        problem.initCause(cause);
        return problem;
    }

    /** Returns a fault that was met in reading a file, with that file as its place unless it has a narrower one. */
    public static InvalidInputException in(String name, InvalidInputException fault) {
        if (fault.place().isPresent()) {
            return fault;
        }
        InvalidInputException placed = new InvalidInputException(
                fault.code() == InvalidInputException.Code.REQUEST ? InvalidInputException.Code.CONTENT : fault.code(),
                Optional.of(Place.of(name)),
                fault.commandLineMessage());
        placed.setStackTrace(fault.getStackTrace());
        return placed;
    }
}
