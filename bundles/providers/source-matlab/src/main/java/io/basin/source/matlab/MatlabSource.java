package io.basin.source.matlab;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArraySource;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Signature;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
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
    protected List<Table> open(Path file, String name, Work work, Function<Stored, List<Table>> use)
            throws IOException {
        Map<String, Stored> variables = new LinkedHashMap<>();
        try (Source bytes = Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)), 1 << 16)) {
            new GuardedReader(bytes, Files.size(file), name, work)
                    .readMat()
                    .getEntries()
                    .forEach(entry -> variables.put(entry.getName(), stored(entry.getValue())));
        }
        return use.apply(new Stored.Fields(variables));
    }

    private static Stored stored(Array array) {
        if (array instanceof Opaque || array instanceof ObjectStruct) {
            return Stored.object("such as a table, a string or a timeseries");
        }
        if (array instanceof Matrix matrix) {
            return matrix.isComplex() || matrix instanceof Sparse
                    ? new Stored.Unread("complex or sparse. Save real, full arrays")
                    : new Stored.Numbers(
                            Arrays.stream(matrix.getDimensions()).boxed().toList(), matrix::getDouble);
        }
        if (array instanceof Cell cell) {
            return new Stored.Items(IntStream.range(0, cell.getNumElements())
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

    private static Stored fields(Struct struct, int index) {
        Map<String, Stored> members = new LinkedHashMap<>();
        struct.getFieldNames().forEach(field -> members.put(field, stored(struct.get(field, index))));
        return new Stored.Fields(members);
    }
}
