package io.basin.source.modelica;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The header of one matrix in a MAT file. Its entries follow column by column.
 *
 * @param offset where in the file the entries begin
 */
record MatMatrix(String name, Precision precision, ByteOrder order, int rows, int columns, long offset) {
    /** In the order of the format's digit P. */
    enum Precision {
        DOUBLE(8),
        SINGLE(4),
        INT32(4),
        INT16(2),
        UINT16(2),
        UINT8(1);

        private final int bytes;

        Precision(int bytes) {
            this.bytes = bytes;
        }

        int bytes() {
            return bytes;
        }

        double next(ByteBuffer buffer) {
            return switch (this) {
                case DOUBLE -> buffer.getDouble();
                case SINGLE -> buffer.getFloat();
                case INT32 -> buffer.getInt();
                case INT16 -> buffer.getShort();
                case UINT16 -> Short.toUnsignedInt(buffer.getShort());
                case UINT8 -> Byte.toUnsignedInt(buffer.get());
            };
        }
    }

    long entries() {
        return (long) rows * columns;
    }
}
