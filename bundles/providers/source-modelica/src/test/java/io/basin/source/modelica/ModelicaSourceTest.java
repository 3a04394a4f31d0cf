package io.basin.source.modelica;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelicaSourceTest {
    private static final int DOUBLE = 0;
    private static final int SINGLE = 10;
    private static final int INT32 = 20;
    private static final int TEXT = 51;
    private static final double[][] DATA = {{0, 1, -1}, {0.5, 0.75, -0.25}, {1, 0.5, -0.125}, {1, 0.25, 0}};

    @TempDir
    Path folder;

    private final ByteBuffer bytes = ByteBuffer.allocate(10_000).order(ByteOrder.LITTLE_ENDIAN);

    private void matrix(String name, int type, boolean transposed, double[]... rows) {
        int height = transposed ? rows[0].length : rows.length;
        int width = transposed ? rows.length : rows[0].length;
        bytes.putInt(type + (bytes.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0))
                .putInt(height)
                .putInt(width)
                .putInt(0);
        bytes.putInt(name.length() + 1)
                .put(name.getBytes(StandardCharsets.US_ASCII))
                .put((byte) 0);
        for (int i = 0; i < width * height; i++) {
            double value = transposed ? rows[i / height][i % height] : rows[i % height][i / height];
            switch (type) {
                case DOUBLE -> bytes.putDouble(value);
                case SINGLE -> bytes.putFloat((float) value);
                case INT32 -> bytes.putInt((int) value);
                default -> bytes.put((byte) (int) value);
            }
        }
    }

    private void texts(String name, boolean transposed, String... texts) {
        matrix(
                name,
                TEXT,
                transposed,
                Stream.of(texts)
                        .map(text ->
                                "%-40s".formatted(text).chars().asDoubleStream().toArray())
                        .toArray(double[][]::new));
    }

    private void indexed(boolean transposed, int precision, int aliasColumn) {
        texts("Aclass", false, "Atrajectory", "1.1", "", transposed ? "binTrans" : "binNormal");
        texts("name", transposed, "Time", "a.x", "a.der(x)", "minus", "k", "still", "der(still)");
        texts("description", transposed, "Time in [s]", "Angle [rad|deg]", "[rad/s]", "Température [°C]", "", "", "");
        double[][] info = {
            {0, 1, 0, -1},
            {2, 2, 0, -1},
            {2, 3, 0, -1},
            {2, aliasColumn, 0, -1},
            {1, 2, 0, 0},
            {1, -2, 0, 0},
            {1, 3, 0, 0}
        };
        matrix("dataInfo", INT32, transposed, info);
        matrix("data_1", precision, transposed, new double[] {0, 7, 0}, new double[] {1, 7, 0});
        matrix("data_2", precision, transposed, DATA);
    }

    private Table read() throws IOException {
        Path file = Files.write(folder.resolve("result"), Arrays.copyOf(bytes.array(), bytes.position()));
        assertTrue(new ModelicaSource().recognises(file));
        return new ModelicaSource().read(file, "a.mat", Work.serial());
    }

    private void assertRefused(String expected) {
        String message = assertThrows(InvalidInputException.class, this::read).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @CsvSource({"true,0,false", "true,10,false", "false,0,false", "false,10,false", "true,0,true"})
    void readsLayout11(boolean transposed, int precision, boolean bigEndian) throws IOException {
        bytes.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        indexed(transposed, precision, -2);
        Table table = read();
        assertEquals(
                List.of("time", "a.x", "der(a.x)", "minus", "still", "der(still)"),
                table.columns().stream().map(Column::name).toList());
        assertEquals(
                List.of("s", "rad", "rad/s", "°C", "", ""),
                table.columns().stream().map(Column::unit).toList());
        assertEquals(
                List.of(
                        Vector.of(0, 0.5, 1, 1),
                        Vector.of(1, 0.75, 0.5, 0.25),
                        Vector.of(-1, -0.25, -0.125, 0),
                        Vector.of(-1, -0.75, -0.5, -0.25),
                        Vector.of(-7, -7, -7, -7),
                        Vector.of(0, 0, 0, 0)),
                table.columns().stream().map(Column::values).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {DOUBLE, SINGLE})
    void readsLayout10(int precision) throws IOException {
        texts("Aclass", false, "Atrajectory", "1.0", "");
        texts("names", false, "Time", "x", "der(x)");
        matrix("data", precision, false, DATA);
        Table table = read();
        assertEquals(
                List.of("time", "x", "der(x)"),
                table.columns().stream().map(Column::name).toList());
        assertEquals(Vector.of(-1, -0.25, -0.125, 0), table.numbers(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, Integer.MIN_VALUE})
    void refusesAnAliasOfNothing(int column) {
        indexed(true, DOUBLE, column);
        assertRefused("no values for \"minus\"");
    }

    @Test
    void refusesAFileCutShort() {
        indexed(true, DOUBLE, 2);
        bytes.position(bytes.position() - 1);
        assertRefused("ends inside the matrix data_2");
    }

    @Test
    void believesNoSizeThatTheFileCannotHold() {
        indexed(true, DOUBLE, 2);
        bytes.putInt(4, Integer.MAX_VALUE).putInt(8, Integer.MAX_VALUE);
        assertRefused("ends inside the matrix Aclass");
    }

    @Test
    void tellsTheOwnersOfOtherMatFilesWhatToDo() {
        matrix("x", DOUBLE, false, DATA);
        assertRefused("Export the data as CSV");
    }

    @Test
    void leavesTextToOtherSources() throws IOException {
        assertFalse(new ModelicaSource()
                .recognises(Files.writeString(folder.resolve("a.mat"), "time,x\n" + "0,1\n".repeat(50))));
    }
}
