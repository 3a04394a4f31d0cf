package io.basin.source.fmi.protocol;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The temporary folder of one FMU. Whichever of the two processes outlives the other deletes it. */
public record PrivateFolder(Path path) {
    public static PrivateFolder create(Path parent) throws IOException {
        return new PrivateFolder(Files.createTempDirectory(parent, "basin-fmu-").toAbsolutePath());
    }

    /** Returns the file that holds the {@link CallRecord}. */
    public Path callRecord() {
        return path.resolve("call");
    }

    /** Windows may still hold a file. That is no reason to lose a result, so it is left for the end of the process. */
    public void delete() {
        try (Stream<Path> paths = Files.walk(path)) {
            List<File> parentsFirst = paths.map(Path::toFile).toList();
            for (int i = parentsFirst.size() - 1; i >= 0; i--) {
                parentsFirst.get(i).delete();
            }
            parentsFirst.stream().filter(File::exists).forEach(File::deleteOnExit);
        } catch (IOException | UncheckedIOException e) {
            if (Files.exists(path)) {
                path.toFile().deleteOnExit();
            }
        }
    }
}
