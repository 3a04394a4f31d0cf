package io.basin.source.hdf5;

import io.basin.files.arrays.ElementType;
import io.basin.files.arrays.NumberFormat;
import io.jhdf.Utils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads datatype messages of versions 1 to 5. */
final class Datatypes {
    /** The classes of datatype, in the order of their codes. */
    enum TypeClass {
        FIXED_POINT,
        FLOATING_POINT,
        TIME,
        STRING,
        BIT_FIELD,
        OPAQUE,
        COMPOUND,
        REFERENCE,
        ENUMERATED,
        VARIABLE_LENGTH,
        ARRAY,
        COMPLEX
    }

    private static final int LATEST_VERSION = 5;

    /** From this version on, names are not padded, and offsets and shapes have no spare bytes. */
    private static final int PACKED_VERSION = 3;

    /** Bits of the class's bit field. */
    private static final int BIG_ENDIAN = 0x01;

    private static final int SIGNED = 0x08;
    private static final int NORMALIZATION_AND_VAX_ORDER = 0x70;
    private static final int IMPLIED_LEADING_BIT = 0x20;

    /** The members that h5py and MATLAB give to complex numbers. */
    private static final Set<Set<String>> COMPLEX_PARTS = Set.of(Set.of("r", "i"), Set.of("real", "imag"));

    private Datatypes() {}

    static TypeClass classOf(ByteBuffer message) {
        int first = Byte.toUnsignedInt(message.get(message.position()));
        if ((first & 0xf) >= TypeClass.values().length || first >> 4 > LATEST_VERSION) {
            throw new UnreadableException("of a datatype that Basin does not know. Save it as float64");
        }
        return TypeClass.values()[first & 0xf];
    }

    /** Reads a datatype, and moves past it. */
    static ElementType read(ByteBuffer message) {
        TypeClass typeClass = classOf(message);
        int version = Blocks.unsigned(message, 1) >> 4;
        int bits = Blocks.unsigned(message, 3);
        int bytes = Blocks.unsigned(message, 4);
        return switch (typeClass) {
            case FIXED_POINT, BIT_FIELD -> integral(message, bits, bytes);
            case FLOATING_POINT -> floating(message, bits, bytes);
            case COMPOUND -> compound(message, version, bits & 0xffff, bytes);
            case ENUMERATED -> enumerated(message, version, bits & 0xffff);
            case ARRAY -> array(message, version);
            case STRING -> new ElementType.Other(bytes, "text");
            case REFERENCE -> new ElementType.Other(bytes, "of references, which are not followed");
            case TIME -> {
                Blocks.skip(message, 2);
                yield new ElementType.Other(bytes, "of HDF5's datatype for time. Save it in seconds");
            }
            case OPAQUE -> {
                Blocks.skip(message, bits & 0xff);
                yield new ElementType.Other(bytes, "of opaque bytes. Save it as numbers");
            }
            case VARIABLE_LENGTH -> {
                read(message);
                yield new ElementType.Other(bytes, "text, or of varying length");
            }
            case COMPLEX -> {
                read(message);
                yield ElementType.Other.complex(bytes);
            }
        };
    }

    private static ByteOrder order(int bits) {
        return (bits & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static ElementType unusual(int bytes) {
        return new ElementType.Other(
                bytes, "of numbers of an unusual format, in " + bytes + " bytes. Save it as float64");
    }

    private static ElementType integral(ByteBuffer message, int bits, int bytes) {
        int lowest = Blocks.unsigned(message, 2);
        int precision = Blocks.unsigned(message, 2);
        return bytes > Long.BYTES || precision == 0 || lowest + precision > Byte.SIZE * bytes
                ? unusual(bytes)
                : new ElementType.Real(
                        new NumberFormat.Integral(bytes, order(bits), (bits & SIGNED) != 0, lowest, precision), "");
    }

    private static ElementType floating(ByteBuffer message, int bits, int bytes) {
        int lowest = Blocks.unsigned(message, 2);
        int precision = Blocks.unsigned(message, 2);
        int exponentAt = Blocks.unsigned(message, 1);
        NumberFormat.Floating format = new NumberFormat.Floating(bytes, order(bits), Blocks.unsigned(message, 1));
        int fractionAt = Blocks.unsigned(message, 1);
        int fractionBits = Blocks.unsigned(message, 1);
        int bias = message.getInt();
        int signAt = bits >> Byte.SIZE & 0xff;
        boolean likeIeee = bytes <= Double.BYTES
                && (bits & NORMALIZATION_AND_VAX_ORDER) == IMPLIED_LEADING_BIT
                && lowest == 0
                && precision == Byte.SIZE * bytes
                && signAt == precision - 1
                && fractionAt == 0
                && fractionBits == format.fractionBits()
                && exponentAt == fractionBits
                && bias == format.bias();
        return likeIeee ? new ElementType.Real(format, "") : unusual(bytes);
    }

    private static ElementType compound(ByteBuffer message, int version, int count, int bytes) {
        int offsetBytes = version < PACKED_VERSION ? 4 : Blocks.bytesFor(bytes);
        List<ElementType.Member> members = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            String name = name(message, version);
            int offset = Blocks.unsigned(message, offsetBytes);
            List<Integer> shape = List.of();
            if (version == 1) {
                int rank = Blocks.unsigned(message, 1);
                shape = sides(Blocks.skip(message, 11), 4).subList(0, rank);
            }
            ElementType type = read(message);
            members.add(new ElementType.Member(
                    name, offset, shape.isEmpty() ? type : new ElementType.Subarray(shape, type)));
        }
        return COMPLEX_PARTS.contains(
                        members.stream().map(ElementType.Member::name).collect(Collectors.toSet()))
                ? ElementType.Other.complex(bytes)
                : new ElementType.Compound(bytes, members);
    }

    /** An enumeration, which is how h5py stores booleans, gives its numbers. */
    private static ElementType enumerated(ByteBuffer message, int version, int count) {
        ElementType base = read(message);
        for (int k = 0; k < count; k++) {
            name(message, version);
        }
        Blocks.skip(message, count * base.bytes());
        return base;
    }

    private static ElementType array(ByteBuffer message, int version) {
        int rank = Blocks.unsigned(message, 1);
        boolean packed = version >= PACKED_VERSION;
        List<Integer> shape = sides(Blocks.skip(message, packed ? 0 : 3), rank);
        return new ElementType.Subarray(shape, read(Blocks.skip(message, packed ? 0 : 4 * rank)));
    }

    private static List<Integer> sides(ByteBuffer message, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> Blocks.unsigned(message, 4))
                .toList();
    }

    private static String name(ByteBuffer message, int version) {
        int start = message.position();
        String name = Utils.readUntilNull(message);
        Blocks.skip(message, version < PACKED_VERSION ? Blocks.padding(message.position() - start) : 0);
        return name;
    }
}
