package io.basin.source.hdf5;

import io.basin.files.arrays.ElementType;
import java.nio.ByteBuffer;
import java.util.Optional;

/** What HDF5 puts in the elements of a data set before they are written. */
final class FillValue {
    /** The flag of a message of version 3 that says that a value follows. */
    private static final int DEFINED = 0x20;

    private FillValue() {}

    /** Returns the bytes of one element, which are zeros unless the data set declares others. */
    static byte[] bytes(ObjectHeader header, ElementType type) {
        return header.find(ObjectHeader.Type.FILL_VALUE)
                .flatMap(FillValue::declared)
                .or(() -> header.find(ObjectHeader.Type.OLD_FILL_VALUE))
                .filter(value -> value.remaining() >= Integer.BYTES && value.getInt() == type.bytes())
                .map(value -> Blocks.copy(Blocks.take(value, type.bytes())))
                .orElseGet(() -> new byte[type.bytes()]);
    }

    static double number(ObjectHeader header, ElementType.Real type) {
        return type.format()
                .read(ByteBuffer.wrap(bytes(header, type)).order(type.format().order()), 0);
    }

    /** Returns the message at its value's size, if it has a value. */
    private static Optional<ByteBuffer> declared(ByteBuffer message) {
        boolean defined = message.get() < 3 ? Blocks.skip(message, 2).get() != 0 : (message.get() & DEFINED) != 0;
        return defined ? Optional.of(message) : Optional.empty();
    }
}
