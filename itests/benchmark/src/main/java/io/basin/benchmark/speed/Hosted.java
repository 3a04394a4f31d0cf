package io.basin.benchmark.speed;

import io.basin.benchmark.Host;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What every JMH benchmark here has: Felix with the distribution's bundles, and times in seconds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public abstract class Hosted {
    /** The system property that names the folder of bundles. */
    static final String BUNDLES = "basin.bundles";

    Host host;

    static Path bundles() {
        return Path.of(System.getProperty(BUNDLES));
    }

    abstract void prepare() throws Exception;

    @Setup
    public void start() throws Exception {
        host = new Host(bundles());
        prepare();
    }

    @TearDown
    public void stop() throws Exception {
        host.close();
    }
}
