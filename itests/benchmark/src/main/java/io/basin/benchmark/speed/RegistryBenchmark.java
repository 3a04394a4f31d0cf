package io.basin.benchmark.speed;

import io.basin.api.spi.Kernel;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A fit whose providers are looked up in Felix each time, beside one by the same classes from a flat class path. The two
 * take turns on one thread, since a machine drifts by more than 3% from one second to the next. They share the solver,
 * since a process can load a native library only once.
 */
@Fork(3)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class RegistryBenchmark extends Hosted {
    private static final int SAMPLES = 8000;

    private FieldFit fit;
    private Learner learner;
    private Kernel kernel;
    private Solver solver;

    /** Sums that JMH reports beside the time of a whole turn. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Sums {
        public long registryNanos;
        public long directNanos;
        public long turns;
    }

    @Override
    void prepare() throws IOException, ReflectiveOperationException {
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(bundles())) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        }
        ClassLoader flat = new URLClassLoader(jars.toArray(URL[]::new), Learner.class.getClassLoader());
        learner = twin(Learner.class, FieldFit.LEARNER, flat);
        kernel = twin(Kernel.class, FieldFit.KERNEL, flat);
        solver = host.provider(Solver.class, FieldFit.SOLVER);
        fit = new FieldFit(SAMPLES);
    }

    private <T> T twin(Class<T> kind, String name, ClassLoader loader) throws ReflectiveOperationException {
        String provider = host.provider(kind, name).getClass().getName();
        return loader.loadClass(provider).asSubclass(kind).getConstructor().newInstance();
    }

    @Benchmark
    public void turn(Sums sums, Blackhole sink) {
        long start = System.nanoTime();
        sink.consume(fit.learn(host, Work.serial()));
        long between = System.nanoTime();
        sink.consume(fit.learn(learner, kernel, solver, Work.serial()));
        sums.directNanos += System.nanoTime() - between;
        sums.registryNanos += between - start;
        sums.turns++;
    }
}
