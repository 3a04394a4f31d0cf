package io.basin.source.numpy;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.Stored;
import io.basin.files.decode.Archive;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Reads NumPy's npy files, and npz archives of them. */
@Component(service = DataSource.class)
@BasinName("numpy")
public final class NumpySource extends ArraySource {
    private static final String ENDING = ".npy";
    private static final Pattern ENTRY = Pattern.compile("[^/]{0,200}\\.npy");

    public NumpySource() {
        super("a NumPy file");
    }

    @Override
    public boolean recognises(Path file) throws IOException {
        return isOneArray(file) || Archive.holds(file, ENTRY);
    }

    private static boolean isOneArray(Path file) throws IOException {
        return Signature.opens(file, Npy.MAGIC.chars().toArray());
    }

    @Override
    protected Stored content(Path file, String name, Notes notes, Work work) throws IOException {
        if (isOneArray(file)) {
            try (InputStream bytes = Files.newInputStream(file)) {
                return Npy.readAll(bytes, name, notes, work);
            }
        }
        Map<String, Stored> arrays = new LinkedHashMap<>();
        try (Archive archive = Archive.open(file, name, work)) {
            for (String entry : archive.names()) {
                if (entry.endsWith(ENDING)) {
                    String key = entry.substring(0, entry.length() - ENDING.length());
                    try (InputStream bytes = archive.bytes(entry)) {
                        if (arrays.put(key, Npy.readAll(bytes, name, notes, work)) != null) {
                            notes.add(
                                    Notes.Subject.LEFT_OUT,
                                    Excerpt.of(key)
                                            + " is saved more than once, and the last is read. Give each a name of its own.");
                        }
                    }
                } else if (!entry.endsWith("/")) {
                    notes.add(
                            Notes.Subject.LEFT_OUT, Excerpt.of(entry) + " is a file in the archive that is no array.");
                }
            }
        }
        return isSparseMatrix(arrays.keySet())
                ? new Stored.Unread("a sparse matrix of SciPy. Save it as a full array, with toarray()")
                : new Stored.Fields(arrays);
    }

    /** These are the entries that {@code scipy.sparse.save_npz} writes. */
    private static boolean isSparseMatrix(Set<String> names) {
        return names.containsAll(Set.of("format", "shape", "data"))
                && Stream.of("indptr", "offsets", "row", "coords").anyMatch(names::contains);
    }
}
