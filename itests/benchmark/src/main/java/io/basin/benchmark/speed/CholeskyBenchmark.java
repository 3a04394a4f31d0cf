package io.basin.benchmark.speed;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A factorisation by the solver service, with any copying that it does. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 2)
@Measurement(iterations = CholeskyBenchmark.REPEATS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CholeskyBenchmark extends Hosted {
    static final int ORDER = 4000;
    static final int REPEATS = 9;

    private Solver solver;
    private DenseMatrix matrix;

    @Override
    void prepare() {
        solver = host.provider(Solver.class, FieldFit.SOLVER);
    }

    /** The peer's matrix. It is positive definite, since 1 / (1 + k) is convex and falls to zero. */
    @Setup(Level.Iteration)
    public void fill() {
        matrix = new DenseMatrix(ORDER, ORDER);
        Arrays.setAll(matrix.data(), at -> 1.0 / (1 + Math.abs(at / ORDER - at % ORDER)));
    }

    @Benchmark
    public Factorization factorize() {
        return solver.factorize(matrix).orElseThrow();
    }
}
