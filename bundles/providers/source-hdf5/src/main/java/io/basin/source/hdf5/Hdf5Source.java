package io.basin.source.hdf5;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Signature;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Reads HDF5 files, which include MAT files of version 7.3 and netCDF-4. */
@Component(service = DataSource.class)
@BasinName("hdf5")
public final class Hdf5Source extends ArraySource {
    private static final String SIGNATURE = "\211HDF\r\n\032\n";

    private static final int LEAST_USER_BLOCK = 512;

    public Hdf5Source() {
        super("an HDF5 file");
    }

    /** The signature stands at the start, or after a block of the user's whose size is a power of two. */
    @Override
    public boolean recognises(Path file) throws IOException {
        if (Signature.opens(file, "MATLAB 7.3 MAT-file".chars().toArray())) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at = 0; at < channel.size(); at = Math.max(LEAST_USER_BLOCK, 2 * at)) {
                ByteBuffer found = ByteBuffer.allocate(SIGNATURE.length());
                channel.read(found, at);
                if (StandardCharsets.ISO_8859_1.encode(SIGNATURE).equals(found.flip())) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    protected Stored content(Path file, String name, Notes notes, Work work) {
        try (HdfFile content = new HdfFile(file)) {
            return Nodes.read(
                    new Blocks(content.getHdfBackingStorage(), name, content.size()),
                    content.getAddress(),
                    notes,
                    work);
        }
    }
}
