package io.basin.shell;

import io.basin.api.Analysis;
import io.basin.api.InvalidInputException;
import io.basin.files.write.ResultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Where an analysis is saved. */
record OutputFolder(Path path) {
    /** Throws if the folder could not be written, and leaves nothing behind: the input may yet be refused. */
    void check() {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw unusable(existing + " is not a folder");
        }
        for (String name : ResultFiles.ALL) {
            if (Files.isDirectory(path.resolve(name))) {
                throw unusable(path.resolve(name) + " is a folder");
            }
        }
        try {
            // Permissions do not tell of a read-only or full file system, so try it.
            Files.delete(Files.createTempFile(existing, ".basin", null));
        } catch (IOException e) {
            throw unusable(FileErrors.cause(e));
        }
    }

    void save(Analysis analysis) {
        try {
            Files.createDirectories(path.toAbsolutePath());
            analysis.save(path);
        } catch (IOException e) {
            throw unusable(FileErrors.cause(e));
        }
    }

    InvalidInputException unusable(String cause) {
        return new InvalidInputException(
                "The results cannot be written to " + path + ": " + cause + ". Name another folder with --out.");
    }
}
