package io.basin.files.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a real number is encoded in at most eight bytes. */
public sealed interface NumberFormat {
    int bytes();

    ByteOrder order();

    /** Returns the nearest double to the number at a position, in a buffer that has this format's order of bytes. */
    double read(ByteBuffer buffer, int at);

    /** Returns the nearest double to 64 bits that have no sign. */
    static double unsigned(long bits) {
        // The lowest bit is kept, since it decides ties in rounding.
        return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
    }

    private static long word(ByteBuffer buffer, int at, int bytes) {
        if (bytes == Long.BYTES) {
            return buffer.getLong(at);
        }
        long word = 0;
        for (int k = 0; k < bytes; k++) {
            word = word << Byte.SIZE
                    | Byte.toUnsignedLong(
                            buffer.get(at + (buffer.order() == ByteOrder.BIG_ENDIAN ? k : bytes - 1 - k)));
        }
        return word;
    }

    /** An integer in two's complement, or without a sign, in {@code precision} bits from the bit {@code lowestBit} up. */
    record Integral(int bytes, ByteOrder order, boolean signed, int lowestBit, int precision) implements NumberFormat {
        public Integral(int bytes, ByteOrder order, boolean signed) {
            this(bytes, order, signed, 0, Byte.SIZE * bytes);
        }

        @Override
        public double read(ByteBuffer buffer, int at) {
            long top = word(buffer, at, bytes) << (Long.SIZE - precision - lowestBit);
            return signed ? (double) (top >> (Long.SIZE - precision)) : unsigned(top >>> (Long.SIZE - precision));
        }
    }

    /** A binary floating-point number laid out as in IEEE 754: the sign, the exponent, and the fraction in the lowest bits. */
    record Floating(int bytes, ByteOrder order, int exponentBits) implements NumberFormat {
        private static final int BINARY64_EXPONENT = 11;

        /** Returns binary16, binary32 or binary64. */
        public static Floating ieee(int bytes, ByteOrder order) {
            return new Floating(bytes, order, bytes == Double.BYTES ? BINARY64_EXPONENT : bytes == Float.BYTES ? 8 : 5);
        }

        public int fractionBits() {
            return Byte.SIZE * bytes - 1 - exponentBits;
        }

        public int bias() {
            return (1 << (exponentBits - 1)) - 1;
        }

        @Override
        public double read(ByteBuffer buffer, int at) {
            if (bytes == Double.BYTES && exponentBits == BINARY64_EXPONENT) {
                return buffer.getDouble(at);
            }
            long word = word(buffer, at, bytes);
            int highest = (1 << exponentBits) - 1;
            int exponent = (int) (word >>> fractionBits()) & highest;
            long one = 1L << fractionBits();
            long fraction = word & (one - 1);
            double magnitude = exponent == highest
                    ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                    : Math.scalb(
                            (double) (exponent == 0 ? fraction : one + fraction),
                            Math.max(exponent, 1) - bias() - fractionBits());
            return word >>> (Byte.SIZE * bytes - 1) == 0 ? magnitude : -magnitude;
        }
    }

    /** A signed 64-bit count of ticks, read as seconds. The least count stands for no time, as NumPy's NaT does. */
    record Ticks(ByteOrder order, double seconds) implements NumberFormat {
        @Override
        public int bytes() {
            return Long.BYTES;
        }

        @Override
        public double read(ByteBuffer buffer, int at) {
            long count = buffer.getLong(at);
            return count == Long.MIN_VALUE ? Double.NaN : seconds * (double) count;
        }
    }
}
