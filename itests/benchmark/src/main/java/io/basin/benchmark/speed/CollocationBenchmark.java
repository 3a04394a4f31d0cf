package io.basin.benchmark.speed;

import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.fixtures.KnownSystem;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;

/** The V with ⟨∇V, f⟩ = −‖x‖² on Van der Pol's field: the matrix is allocated, assembled, factorised and solved. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 1)
@Measurement(iterations = CollocationBenchmark.REPEATS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CollocationBenchmark extends Hosted {
    static final int POINTS = 8000;
    static final int REPEATS = 3;

    /** A square that lies in the basin. */
    private static final KnownSystem SQUARE =
            new KnownSystem(KnownSystem.VAN_DER_POL.field(), KnownSystem.centred(1, 1));

    /** Longer than the square's diagonal, so that no entry of the matrix is zero. */
    private static final double RADIUS = 3;

    /** The slack with which an analysis begins. */
    private static final double SLACK = 1e-10;

    private List<Condition> conditions;
    private RadialProfile kernel;

    @Override
    void prepare() {
        kernel = host.provider(Kernel.class, "wendland").profile(2, Map.of("k", "4"));
        Random random = new Random(Data.SEED);
        conditions = Stream.generate(() -> SQUARE.draw(random))
                .limit(POINTS)
                .map(x -> new Condition(
                        Vector.of(x), Vector.of(SQUARE.field().apply(x)), 0, -(x[0] * x[0] + x[1] * x[1]), SLACK))
                .toList();
    }

    @Benchmark
    public KernelExpansion interpolate() {
        return host.provider(Interpolator.class, "collocation")
                .interpolate(conditions, RADIUS, kernel, host.provider(Solver.class, FieldFit.SOLVER), new EveryCore())
                .orElseThrow();
    }
}
