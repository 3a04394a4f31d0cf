package io.basin.source.matlab;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Axis;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.NumberFormat;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Signature;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads MAT files of versions 5 to 7. Those of version 7.3 are HDF5. */
@Component(service = DataSource.class)
@BasinName("matlab")
public final class MatlabSource extends ArraySource {
    private static final int HEADER_BYTES = 128;

    public MatlabSource() {
        super("a MAT file");
    }

    /** The header is text, and ends with the version and a mark of the order of bytes. */
    @Override
    public boolean recognises(Path file) throws IOException {
        String header = new String(Signature.read(file, HEADER_BYTES), StandardCharsets.ISO_8859_1);
        return header.startsWith("MATLAB 5.0 MAT-file")
                || (header.length() == HEADER_BYTES && (header.endsWith("\0\1IM") || header.endsWith("\1\0MI")));
    }

    @Override
    protected Stored content(Path file, String name, Notes notes, Work work) throws IOException {
        Map<String, Stored> variables = new LinkedHashMap<>();
        try (Source bytes = Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)), 1 << 16)) {
            new GuardedReader(bytes, Files.size(file), name, work)
                    .readMat()
                    .getEntries()
                    .forEach(entry -> {
                        if (variables.put(entry.getName(), stored(entry.getValue())) != null) {
                            notes.add(
                                    Notes.Subject.LEFT_OUT,
                                    Excerpt.of(entry.getName())
                                            + " is saved more than once, and the last is read. Give each a name of its own.");
                        }
                    });
        }
        return new Stored.Fields(variables);
    }

    private static Stored stored(Array array) {
        if (array instanceof Opaque || array instanceof ObjectStruct) {
            return Stored.object("such as a table, a string or a timeseries");
        }
        if (array instanceof Matrix matrix) {
            return matrix.isComplex() || matrix instanceof Sparse
                    ? new Stored.Unread("complex or sparse. Save real, full arrays")
                    : numbers(matrix);
        }
        if (array instanceof Cell cell) {
            return new Stored.Items(
                    cell.getNumRows(),
                    IntStream.range(0, cell.getNumElements())
                            .mapToObj(i -> stored(cell.get(i)))
                            .toList());
        }
        if (array instanceof Struct struct) {
            return struct.getNumElements() == 1
                    ? fields(struct, 0)
                    : new Stored.Items(IntStream.range(0, struct.getNumElements())
                            .mapToObj(i -> fields(struct, i))
                            .toList());
        }
        return array instanceof Char text
                ? new Stored.Text(text.asCharSequence().toString())
                : new Stored.Unread("a function");
    }

    /** The library takes the highest bit of a uint64 for a sign. */
    private static Stored numbers(Matrix matrix) {
        return new Stored.Numbers(
                Axis.columnMajor(Arrays.stream(matrix.getDimensions()).boxed().toList(), 1),
                matrix.getType() == MatlabType.UInt64
                        ? at -> NumberFormat.unsigned(matrix.getLong(at))
                        : matrix::getDouble,
                "");
    }

    private static Stored fields(Struct struct, int index) {
        Map<String, Stored> members = new LinkedHashMap<>();
        struct.getFieldNames().forEach(field -> members.put(field, stored(struct.get(field, index))));
        return new Stored.Fields(members);
    }
}
