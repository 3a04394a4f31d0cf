package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import io.basin.jna.SharedLibrary;
import io.basin.source.reading.Archive;
import io.basin.source.reading.Excerpt;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An FMU's library, loaded from a private folder of its own, so that no two instances share their globals. */
final class Binary implements AutoCloseable {
    private static final String BINARIES = "binaries/";

    private final SharedLibrary library;
    private final Path folder;
    private final String name;
    private boolean closed;

    private Binary(SharedLibrary library, Path folder, String name) {
        this.library = library;
        this.folder = folder;
        this.name = name;
    }

    static Binary load(Archive archive, ModelDescription model, String name) throws IOException {
        Platform platform = Platform.current();
        List<String> entries = archive.names();
        String file = model.identifier() + platform.extension();
        String home = platform.folders().stream()
                .map(candidate -> BINARIES + candidate + "/")
                .filter(candidate -> entries.contains(candidate + file))
                .findFirst()
                .orElseThrow(() ->
                        missing(entries, platform.folders().get(model.version() == 2 ? 1 : 0) + "/" + file, name));
        Path folder = Files.createTempDirectory("basin-fmu-").toAbsolutePath();
        try {
            // Some FMUs read their own description, so only what is known to be needless is left out.
            archive.unpack(
                    folder,
                    entry -> entry.startsWith(home) || !entry.matches("(?s)(binaries|sources|documentation)/.*"));
            return new Binary(library(folder.resolve(home + file), name), folder, name);
        } catch (IOException | RuntimeException e) {
            delete(folder);
            throw e;
        }
    }

    private static SharedLibrary library(Path file, String name) {
        try {
            return SharedLibrary.load(file);
        } catch (IOException e) {
            throw new InvalidInputException(
                    name + ": its binary cannot be loaded (" + Excerpt.printable(String.valueOf(e.getMessage()))
                            + "). Install what it needs, or export it again for this machine.",
                    e);
        }
    }

    private static InvalidInputException missing(List<String> entries, String wanted, String name) {
        List<String> present = entries.stream()
                .filter(entry -> entry.matches("binaries/[^/]+/.+"))
                .map(entry -> entry.substring(BINARIES.length(), entry.indexOf('/', BINARIES.length())))
                .distinct()
                .toList();
        return new InvalidInputException(
                name + ": it has no " + BINARIES + wanted + " for this machine. Its platforms are: "
                        + Excerpt.of(present) + ". Export or compile it for this platform.");
    }

    SharedLibrary library() {
        return library;
    }

    Path resources() {
        return folder.resolve("resources");
    }

    /** Returns what messages call the FMU. */
    String name() {
        return name;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            library.close();
            delete(folder);
        }
    }

    /** Windows may still hold a file. That is no reason to lose a result, so it is left for the end of the process. */
    private static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            List<File> parentsFirst = paths.map(Path::toFile).toList();
            for (int i = parentsFirst.size() - 1; i >= 0; i--) {
                parentsFirst.get(i).delete();
            }
            parentsFirst.stream().filter(File::exists).forEach(File::deleteOnExit);
        } catch (IOException | UncheckedIOException e) {
            folder.toFile().deleteOnExit();
        }
    }
}
