package io.basin.source.numpy;

import io.basin.api.spi.Work;
import io.basin.files.arrays.ArrayTables;
import io.basin.files.arrays.Axis;
import io.basin.files.arrays.ElementType;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Arrays in the format of {@code numpy.lib.format}, versions 1 to 3: a Python dictionary, and then the entries. */
final class Npy {
    static final String MAGIC = "\223NUMPY";

    private static final Limit HEADER =
            new Limit(1 << 20, "bytes in an array's header", "Check that the file is whole.");

    /** What Basin takes for each array beside its entries, with room to spare. */
    private static final int BYTES_PER_ARRAY = 1000;

    private static final Stored PICKLE = Dtypes.PICKLE.array(new byte[0], 0, List.of(), at -> false);

    private Npy() {}

    /** Reads to the end of a stream, to which {@code numpy.save} may have written several arrays in turn. */
    static Stored readAll(InputStream source, String name, Notes notes, Work work) throws IOException {
        DataInputStream bytes = new DataInputStream(new BufferedInputStream(source));
        List<Stored> arrays = new ArrayList<>();
        byte[] start = bytes.readNBytes(MAGIC.length());
        while (new String(start, StandardCharsets.ISO_8859_1).equals(MAGIC)) {
            work.checkpoint();
            try {
                arrays.add(read(bytes, name));
            } catch (EOFException e) {
                if (arrays.isEmpty()) {
                    throw new IOException("it ends inside an array", e);
                }
                arrays.add(new Stored.Unread("cut short, and is left out. Let the program that writes it finish"));
            }
            if (arrays.get(arrays.size() - 1).equals(PICKLE)) {
                return joined(arrays);
            }
            start = bytes.readNBytes(MAGIC.length());
        }
        if (arrays.isEmpty()) {
            throw new IOException("an array has no signature");
        }
        // An archive checks its sum at the end.
        long rest = start.length + bytes.transferTo(OutputStream.nullOutputStream());
        if (rest > 0) {
            notes.add(
                    Notes.Subject.LEFT_OUT,
                    rest + " bytes follow the last entry that an array's header counts, and are left out."
                            + " If they are appended rows, correct the shape in the header.");
        }
        return joined(arrays);
    }

    /** Vectors of one length that outnumber their entries were saved sample by sample, and are the rows of a matrix. */
    private static Stored joined(List<Stored> arrays) {
        if (arrays.size() == 1) {
            return arrays.get(0);
        }
        List<Stored.Numbers> rows = arrays.stream()
                .filter(Stored.Numbers.class::isInstance)
                .map(Stored.Numbers.class::cast)
                .toList();
        if (rows.size() < arrays.size()
                || rows.stream().map(Stored.Numbers::axes).distinct().count() > 1) {
            return new Stored.Items(arrays);
        }
        List<Axis> axes = rows.get(0).squeezed();
        Axis row = axes.isEmpty() ? new Axis(1, 0) : axes.get(0);
        return axes.size() > 1 || row.length() >= rows.size()
                ? new Stored.Items(arrays)
                : new Stored.Numbers(
                        Axis.rowMajor(List.of(rows.size(), row.length()), 1),
                        at -> rows.get(at / row.length()).entries().applyAsDouble(at % row.length() * row.stride()),
                        rows.get(0).unit());
    }

    /** Reads what follows an array's signature. */
    private static Stored read(DataInputStream bytes, String name) throws IOException {
        List<Literal> header = Dtypes.items(Literal.parse(header(bytes, name)));
        ElementType type = Dtypes.of(entry(header, "descr"));
        if (type.equals(Dtypes.PICKLE)) {
            return PICKLE;
        }
        List<Integer> shape = Dtypes.shape(entry(header, "shape"));
        Literal fortran = entry(header, "fortran_order");
        boolean columnMajor = fortran.equals(new Literal.Bare("True"));
        if (!columnMajor && !fortran.equals(new Literal.Bare("False"))) {
            throw new IOException("fortran_order is neither True nor False");
        }
        long size = shape.stream().mapToLong(side -> side).reduce(type.bytes(), Math::multiplyExact);
        ArrayTables.BYTES.check(size, name);
        Heap.require(size + BYTES_PER_ARRAY, name);
        byte[] content = new byte[(int) size];
        bytes.readFully(content);
        return type.array(
                content,
                0,
                columnMajor ? Axis.columnMajor(shape, type.bytes()) : Axis.rowMajor(shape, type.bytes()),
                at -> false);
    }

    private static String header(DataInputStream bytes, String name) throws IOException {
        int version = bytes.readUnsignedShort() >> 8;
        if (version < 1 || version > 3) {
            throw new IOException("an array has the format version " + version);
        }
        long length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(bytes.readShort()))
                : Integer.toUnsignedLong(Integer.reverseBytes(bytes.readInt()));
        HEADER.check(length, name);
        byte[] text = new byte[(int) length];
        bytes.readFully(text);
        return new String(text, version < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    private static Literal entry(List<Literal> dictionary, String key) throws IOException {
        return IntStream.range(0, dictionary.size() / 2)
                .filter(k -> dictionary.get(2 * k).equals(new Literal.Quoted(key)))
                .mapToObj(k -> dictionary.get(2 * k + 1))
                .findFirst()
                .orElseThrow(() -> new IOException("an array's header has no " + key));
    }
}
