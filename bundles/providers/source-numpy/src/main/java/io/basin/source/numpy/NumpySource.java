package io.basin.source.numpy;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Stored;
import io.basin.files.decode.Archive;
import io.basin.files.read.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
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
    protected List<Table> open(Path file, String name, Work work, Function<Stored, List<Table>> use)
            throws IOException {
        if (isOneArray(file)) {
            try (InputStream bytes = Files.newInputStream(file)) {
                return use.apply(Npy.read(bytes, name));
            }
        }
        Map<String, Stored> arrays = new LinkedHashMap<>();
        try (Archive archive = Archive.open(file, name, work)) {
            for (String entry : archive.names().stream()
                    .filter(path -> path.endsWith(ENDING))
                    .toList()) {
                try (InputStream bytes = archive.bytes(entry)) {
                    arrays.put(entry.substring(0, entry.length() - ENDING.length()), Npy.read(bytes, name));
                }
            }
        }
        return use.apply(new Stored.Fields(arrays));
    }
}
