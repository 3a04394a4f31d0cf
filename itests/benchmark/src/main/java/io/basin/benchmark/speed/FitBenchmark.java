package io.basin.benchmark.speed;

import io.basin.api.spi.LearnedComponent;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A fit of both components, with the factor that gives their standard deviation. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class FitBenchmark extends Hosted {
    @Param("8000")
    public int samples;

    private FieldFit fit;

    @Override
    void prepare() {
        fit = new FieldFit(samples);
    }

    @Benchmark
    public List<LearnedComponent> fit() {
        return fit.learn(host, new EveryCore());
    }
}
