package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import io.basin.files.decode.Archive;
import io.basin.files.read.Excerpt;
import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.PrivateFolder;
import io.basin.source.fmi.protocol.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What is unpacked of an FMU for this machine.
 *
 * @param home the folder in the archive that holds the binary
 * @param file the binary's name
 */
record Unpacking(Archive archive, ModelDescription model, String home, String file) {
    private static final String BINARIES = "binaries/";

    static Unpacking of(Archive archive, ModelDescription model, String name) {
        Platform platform = Platform.current();
        List<String> entries = archive.names();
        String file = model.identifier() + platform.extension();
        String home = platform.folders().stream()
                .map(candidate -> BINARIES + candidate + "/")
                .filter(candidate -> entries.contains(candidate + file))
                .findFirst()
                .orElseThrow(() ->
                        missing(entries, platform.folders().get(model.version() == 2 ? 1 : 0) + "/" + file, name));
        return new Unpacking(archive, model, home, file);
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

    /** Writes the files, and returns what a process needs to know to run them. */
    Setup into(PrivateFolder folder, List<Assignment> assignments, List<ModelDescription.Variable> driven)
            throws IOException {
        Path root = Files.createDirectory(folder.path().resolve("fmu"));
        // Some tools pack a file twice.
        Set<String> seen = new HashSet<>();
        archive.unpack(root, entry -> needed(entry) && seen.add(entry));
        return new Setup(
                model,
                assignments,
                driven,
                root.resolve(home + file).toString(),
                root.resolve("resources").toString());
    }

    /** Some FMUs read their own description, so only what is known to be needless is left out. */
    private boolean needed(String entry) {
        return entry.startsWith(home) || !entry.matches("(?s)(binaries|sources|documentation)/.*");
    }
}
