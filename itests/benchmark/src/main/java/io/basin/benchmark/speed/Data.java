package io.basin.benchmark.speed;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** The samples that both sides get: states drawn uniformly from a box, with noisy derivatives. */
final class Data {
    static final double NOISE = 0.05;
    static final long SEED = 1;

    /** This gives a typical number 12 digits. */
    private static final int DECIMALS = 11;

    private static final int RUN_ROWS = 1000;
    private static final double INTERVAL = 0.02;
    private static final double SENSOR_NOISE = 0.01;

    private Data() {}

    /** Writes a CSV file a row at a time, so that it may be larger than the memory. */
    static void writeText(KnownSystem system, int rows, Path file) throws IOException {
        Random random = new Random(SEED);
        double unit = Math.pow(10, DECIMALS);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(system.pairs(1, NOISE, SEED).columns().stream()
                    .map(Column::name)
                    .collect(Collectors.joining(",", "", "\n")));
            for (int row = 0; row < rows; row++) {
                double[] x = system.draw(random);
                double[] f = system.field().apply(x);
                for (int k = 0; k < 2 * x.length; k++) {
                    double value = k < x.length ? x[k] : f[k - x.length] + NOISE * random.nextGaussian();
                    out.write(BigDecimal.valueOf(Math.round(unit * value), DECIMALS)
                            .toPlainString());
                    out.write(k + 1 < 2 * x.length ? ',' : '\n');
                }
            }
        }
    }

    /** Writes runs from random starts, each until it leaves the box or has lasted 20 units of time. */
    static void writeLog(KnownSystem system, int rows, Path file) throws IOException {
        Random random = new Random(SEED);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("run,time,x,v\n");
            for (int run = 0, written = 0; written < rows; run++) {
                double[] x = system.draw(random);
                for (int row = 0;
                        row < RUN_ROWS && written < rows && system.box().contains(x);
                        row++, written++) {
                    out.write(String.format(
                            Locale.ROOT,
                            "%d,%.2f,%.6f,%.6f\n",
                            run,
                            row * INTERVAL,
                            x[0] + SENSOR_NOISE * random.nextGaussian(),
                            x[1] + SENSOR_NOISE * random.nextGaussian()));
                    x = system.flow(x, INTERVAL);
                }
            }
        }
    }

    /** Writes a table for the peers: a column after another, as big-endian doubles. */
    static Path writeBinary(Table table, Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(
                Double.BYTES * table.rows() * table.columns().size());
        table.columns().forEach(column -> column.values().stream().forEach(bytes::putDouble));
        return Files.write(file, bytes.array());
    }
}
