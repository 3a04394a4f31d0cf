package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The seeded files of make_random.py give what h5py, netCDF4, NumPy and SciPy read from them. */
class RandomFilesTest {
    private static final String REFERENCE = ".tsv";

    @TestFactory
    Stream<DynamicTest> eachFileGivesItsReferenceValues(@TempDir Path folder) throws IOException {
        Path set = Path.of(System.getProperty("basin.random", "src/test/resources/arrays/random.zip"));
        List<String> names;
        try (FileSystem zip = FileSystems.newFileSystem(set);
                Stream<Path> entries = Files.list(zip.getPath(""))) {
            names = entries.map(Path::toString)
                    .filter(name -> !name.endsWith(REFERENCE))
                    .sorted()
                    .toList();
        }
        assertFalse(names.isEmpty());
        return names.stream().map(name -> DynamicTest.dynamicTest(name, () -> compare(set, name, folder)));
    }

    private static void compare(Path set, String name, Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(set)) {
            Path file = Files.copy(zip.getPath(name), folder.resolve(name));
            assertEquals(
                    List.of(),
                    ReferenceValues.mismatches(Tables.tables(file), Files.readString(zip.getPath(name + REFERENCE))),
                    name);
            Files.delete(file);
        }
    }
}
