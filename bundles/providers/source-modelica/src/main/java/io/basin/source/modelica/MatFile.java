package io.basin.source.modelica;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import io.basin.files.read.Signature;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The matrices of a MAT file of version 4. Each is read only when it is asked for. */
final class MatFile {
    /** Type, rows, columns, whether complex, and the length of the name. */
    private static final int HEADER_BYTES = 5 * Integer.BYTES;

    private static final int LONGEST_NAME = 64;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Limit MATRICES = new Limit(1000, "matrices", "Check that it is a Modelica result.");

    /** Takes the entries of a matrix. */
    interface Entries {
        void accept(int row, int column, double value);
    }

    private final FileChannel channel;
    private final String name;
    private final Work work;
    private final Map<String, MatMatrix> matrices = new HashMap<>();

    MatFile(FileChannel channel, String name, Work work) throws IOException {
        this.channel = channel;
        this.name = name;
        this.work = work;
        long position = 0;
        for (int count = 1; position < channel.size(); count++) {
            MATRICES.check(count, name);
            long start = position;
            MatMatrix matrix = header(
                            read(start, (int) Math.min(HEADER_BYTES + LONGEST_NAME, channel.size() - start)), start)
                    .orElseThrow(() -> damaged("no matrix begins at byte " + start));
            if (matrix.entries()
                    > (channel.size() - matrix.offset()) / matrix.precision().bytes()) {
                throw damaged("it ends inside the matrix " + matrix.name());
            }
            matrices.put(matrix.name(), matrix);
            position = matrix.offset() + matrix.entries() * matrix.precision().bytes();
        }
    }

    /** The format has no signature, but few other files open with a valid header. */
    static boolean isVersion4(Path file) throws IOException {
        return header(ByteBuffer.wrap(Signature.read(file, HEADER_BYTES + LONGEST_NAME)), 0)
                .isPresent();
    }

    private static Optional<MatMatrix> header(ByteBuffer bytes, long position) {
        if (bytes.remaining() < HEADER_BYTES) {
            return Optional.empty();
        }
        // The type has the decimal digits MOPT, where M is 1 for big-endian numbers and O is 0.
        boolean big = bytes.order(ByteOrder.BIG_ENDIAN).getInt(0) / 1000 == 1;
        bytes.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int type = bytes.getInt() - (big ? 1000 : 0);
        int rows = bytes.getInt();
        int columns = bytes.getInt();
        boolean real = bytes.getInt() == 0;
        int length = bytes.getInt();
        MatMatrix.Precision[] precisions = MatMatrix.Precision.values();
        if (type < 0
                || type / 10 >= precisions.length
                || type % 10 > 1
                || rows < 0
                || columns < 0
                || !real
                || length < 2
                || length > bytes.remaining()) {
            return Optional.empty();
        }
        String name = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(HEADER_BYTES, length))
                .toString();
        return name.matches("\\w+\0")
                ? Optional.of(new MatMatrix(
                        name.substring(0, length - 1),
                        precisions[type / 10],
                        bytes.order(),
                        rows,
                        columns,
                        position + HEADER_BYTES + length))
                : Optional.empty();
    }

    Optional<MatMatrix> find(String matrix) {
        return Optional.ofNullable(matrices.get(matrix));
    }

    MatMatrix get(String matrix) {
        return find(matrix)
                .filter(found -> found.entries() > 0)
                .orElseThrow(() -> damaged("the matrix " + matrix + " is missing or empty"));
    }

    /** Returns the columns of a matrix or, if it is transposed, its rows. */
    double[][] columns(MatMatrix matrix, boolean transposed) throws IOException {
        int count = transposed ? matrix.rows() : matrix.columns();
        int length = transposed ? matrix.columns() : matrix.rows();
        Limit.COLUMNS.check(count, name);
        Limit.ROWS.check(length, name);
        // One more, for the copy that a column makes of its values.
        Heap.require(Double.BYTES * (count + 1L) * length, name);
        double[][] columns = new double[count][length];
        visit(matrix, transposed, (row, column, value) -> columns[column][row] = value);
        return columns;
    }

    /** Returns the rows of a matrix of characters or, if it is transposed, its columns. */
    List<String> texts(MatMatrix matrix, boolean transposed) throws IOException {
        int count = transposed ? matrix.columns() : matrix.rows();
        int length = transposed ? matrix.rows() : matrix.columns();
        Limit.COLUMNS.check(count, name);
        Limit.LINE_LENGTH.check(length, name);
        Heap.require(3 * matrix.entries(), name);
        byte[][] texts = new byte[count][length];
        visit(matrix, transposed, (row, column, value) -> texts[row][column] = (byte) (int) value);
        return Arrays.stream(texts).map(MatFile::decode).toList();
    }

    /** Older tools write Latin-1. Text ends at a NUL, or is padded with spaces. */
    private static String decode(byte[] bytes) {
        int end = 0;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        String text = new String(bytes, 0, end, StandardCharsets.UTF_8);
        return (text.indexOf('\uFFFD') < 0 ? text : new String(bytes, 0, end, StandardCharsets.ISO_8859_1)).strip();
    }

    private void visit(MatMatrix matrix, boolean transposed, Entries entries) throws IOException {
        int size = matrix.precision().bytes();
        int row = 0;
        int column = 0;
        for (long done = 0; done < matrix.entries(); done += BUFFER_BYTES / size) {
            work.checkpoint();
            long position = matrix.offset() + done * size;
            work.progress((double) position / channel.size());
            ByteBuffer buffer = read(position, (int) Math.min(BUFFER_BYTES, (matrix.entries() - done) * size))
                    .order(matrix.order());
            while (buffer.hasRemaining()) {
                entries.accept(
                        transposed ? column : row,
                        transposed ? row : column,
                        matrix.precision().next(buffer));
                if (++row == matrix.rows()) {
                    row = 0;
                    column++;
                }
            }
        }
    }

    private ByteBuffer read(long position, int count) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(count);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw damaged("it became shorter while it was read");
            }
        }
        return buffer.flip();
    }

    InvalidInputException damaged(String cause) {
        return new InvalidInputException(name + ": the MAT file is damaged, as " + cause
                + ". Let the simulation finish, then copy its result again.");
    }
}
