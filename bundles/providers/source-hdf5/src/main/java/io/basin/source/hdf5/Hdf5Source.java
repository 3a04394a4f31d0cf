package io.basin.source.hdf5;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Signature;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;

/** Reads HDF5 files, which include MAT files of version 7.3 and netCDF-4. */
@Component(service = DataSource.class)
@BasinName("hdf5")
public final class Hdf5Source extends ArraySource {
    private static final String SIGNATURE = "\211HDF\r\n\032\n";

    /** The signature stands at the start, or after a block of the user's whose size is a power of two. */
    private static final int[] OFFSETS = {0, 512, 1024, 2048, 4096};

    public Hdf5Source() {
        super("an HDF5 file");
    }

    @Override
    public boolean recognises(Path file) throws IOException {
        String head = new String(Signature.read(file, 2 * OFFSETS[OFFSETS.length - 1]), StandardCharsets.ISO_8859_1);
        return head.startsWith("MATLAB 7.3 MAT-file")
                || Arrays.stream(OFFSETS).anyMatch(offset -> head.startsWith(SIGNATURE, offset));
    }

    @Override
    protected List<Table> open(Path file, String name, Work work, Function<Stored, List<Table>> use) {
        try (HdfFile content = new HdfFile(file)) {
            return use.apply(new Nodes(content, name, work).of(content, 0));
        }
    }
}
