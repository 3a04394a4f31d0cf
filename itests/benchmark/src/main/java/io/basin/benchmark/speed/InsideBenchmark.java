package io.basin.benchmark.speed;

import io.basin.api.Model;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** One question to a loaded model. Every state is inside, so that none is turned away by the box around the region. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class InsideBenchmark extends Hosted {
    /** A power of two, and more than a processor can learn the branches of. */
    private static final int STATES = 4096;

    /** The two sum in different orders, with cancellation. A wrong formula would be off by the order of the level. */
    private static final double AGREEMENT = 1e-4;

    @Param("basin-result/model.json")
    public String file;

    private Model model;
    private ScalarModel scalar;
    private double[][] states;
    private int turn;

    @Override
    void prepare() throws IOException {
        model = host.analyzer().load(Path.of(file));
        scalar = ScalarModel.read(Path.of(file), host);
        Random random = new Random(Data.SEED);
        states = Stream.generate(() -> KnownSystem.VAN_DER_POL.draw(random))
                .filter(model::contains)
                .limit(STATES)
                .toArray(double[][]::new);
        for (double[] state : states) {
            if (!(Math.abs(scalar.value(state) - model.value(state)) <= AGREEMENT * Math.abs(scalar.level()))) {
                throw new IllegalStateException(
                        "The scalar loop and the model differ at " + Arrays.toString(state) + ".");
            }
        }
    }

    @Benchmark
    public boolean model() {
        return model.contains(states[turn++ & (STATES - 1)]);
    }

    @Benchmark
    public boolean scalar() {
        return scalar.contains(states[turn++ & (STATES - 1)]);
    }
}
