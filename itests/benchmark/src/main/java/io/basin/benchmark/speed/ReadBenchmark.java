package io.basin.benchmark.speed;

import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/**
 * Reading a million rows of CSV. The tuned path for lines of numbers takes only those that end in a line feed, so the
 * same file with carriage returns is read by FastCSV alone.
 */
@Fork(3)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ReadBenchmark extends Hosted {
    @Param("true")
    public boolean tuned;

    private Path file;

    @Override
    void prepare() throws IOException {
        file = host.scratch().resolve("data.csv");
        Data.writeText(KnownSystem.VAN_DER_POL, 1_000_000, file);
        if (!tuned) {
            Files.writeString(file, Files.readString(file).replace('\n', '\r'));
        }
    }

    @Benchmark
    public Table read() {
        return host.analyzer().read(file);
    }
}
