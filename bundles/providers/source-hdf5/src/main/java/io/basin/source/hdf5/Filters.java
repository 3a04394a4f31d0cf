package io.basin.source.hdf5;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.basin.files.read.Excerpt;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The pipeline of filters that a data set's chunks have passed. */
final class Filters {
    private static final int FLETCHER_32 = 3;
    private static final int LZF = 32000;
    private static final int BITSHUFFLE = 32008;

    /** The filters of HDF5 itself that jhdf lacks, whose names a file need not give. */
    private static final Map<Integer, String> NAMES = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

    private static final int FLETCHER_MODULUS = 0xffff;

    private final List<FilterInfo> pipeline;

    Filters(ObjectHeader header) {
        pipeline = header.find(ObjectHeader.Type.FILTERS)
                .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
                .orElse(List.of());
    }

    /** Undoes the filters, but for those whose bit is set in a mask. */
    byte[] decode(byte[] stored, int skipped) {
        byte[] bytes = stored;
        for (int k = pipeline.size() - 1; k >= 0; k--) {
            if ((skipped >>> k & 1) == 0) {
                bytes = decoder(pipeline.get(k)).apply(bytes);
            }
        }
        return bytes;
    }

    private static UnaryOperator<byte[]> decoder(FilterInfo filter) {
        if (filter.getId() == FLETCHER_32) {
            return Filters::verified;
        }
        if (filter.getId() == LZF) {
            return bytes -> lzf(bytes, filter.getData()[2]);
        }
        if (filter.getId() == BITSHUFFLE) {
            return bytes -> Bitshuffle.decode(bytes, filter.getData());
        }
        try {
            return FilterManager.getPipeline(List.of(filter))::decode;
        } catch (HdfFilterException e) {
            throw lacking(Excerpt.of(NAMES.getOrDefault(filter.getId(), filter.getName())) + " (number "
                    + filter.getId() + ")");
        }
    }

    static UnreadableException lacking(String filter) {
        return new UnreadableException("packed with the filter " + filter
                + ", which Basin lacks. Save it with gzip, or convert the file with \"h5repack -f GZIP=4\"");
    }

    /** jhdf would take a chunk for unpacked if packing happened to leave its size the same. */
    private static byte[] lzf(byte[] packed, int size) {
        byte[] bytes = new byte[size];
        try {
            ChunkDecoderFactory.safeInstance().decodeChunk(packed, 0, packed.length, bytes, 0, size);
        } catch (LZFException e) {
            throw new IllegalArgumentException(e);
        }
        return bytes;
    }

    /** Checks and removes Fletcher's sums over big-endian 16-bit words, which jhdf does not. */
    private static byte[] verified(byte[] stored) {
        int length = stored.length - Blocks.CHECKSUM_BYTES;
        int low = 0;
        int high = 0;
        for (int i = 0; i < length; i += 2) {
            int word = Byte.toUnsignedInt(stored[i]) << 8 | (i + 1 < length ? Byte.toUnsignedInt(stored[i + 1]) : 0);
            low = (low + word) % FLETCHER_MODULUS;
            high = (high + low) % FLETCHER_MODULUS;
        }
        int sums = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((sums & 0xffff) % FLETCHER_MODULUS != low || (sums >>> 16) % FLETCHER_MODULUS != high) {
            throw new IllegalArgumentException("a chunk differs from its checksum");
        }
        return Arrays.copyOf(stored, length);
    }
}
