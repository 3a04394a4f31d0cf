package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.analysis.Configuration;
import io.basin.analysis.Coordinator;
import io.basin.analysis.Stages;
import io.basin.analysis.provider.Events;
import io.basin.analysis.provider.Providers;
import io.basin.analysis.provider.Registration;
import io.basin.analysis.provider.Registry;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.Matrix;
import io.basin.api.Provider;
import io.basin.api.Table;
import io.basin.diagnosis.Diagnosis;
import io.basin.field.FieldLearning;
import io.basin.fixtures.KnownSystem;
import io.basin.interpolator.collocation.Collocation;
import io.basin.kernel.gaussian.GaussianKernel;
import io.basin.kernel.matern.MaternKernel;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.learner.kernel.FullLearner;
import io.basin.learner.kernel.LowRankLearner;
import io.basin.lyapunov.LyapunovBuilder;
import io.basin.openblas.binding.OpenBlas;
import io.basin.recording.RecordingComponent;
import io.basin.region.RegionFinder;
import io.basin.report.Reporter;
import io.basin.solver.ejml.EjmlSolver;
import io.basin.solver.openblas.OpenBlasSolver;
import io.basin.source.text.TextSource;
import io.basin.trial.Trial;
import io.basin.verifier.interval.IntervalVerifier;
import io.basin.verifier.subdivision.SubdivisionVerifier;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The coordinator with Basin's own providers, wired by hand. */
final class Bench implements AutoCloseable {
    final Providers providers = new Providers(new Events(Runnable::run, System.err::println));
    final Coordinator analyzer = new Coordinator(
            providers,
            new Stages(
                    new RecordingComponent(),
                    new FieldLearning(),
                    new Trial(),
                    new LyapunovBuilder(),
                    new RegionFinder(),
                    new Diagnosis(),
                    new Reporter()),
            Configuration.of(Map.of()));
    private long ids;

    Bench() {
        add(providers.kernels, Provider.Kind.KERNEL, "wendland", new WendlandKernel());
        add(providers.kernels, Provider.Kind.KERNEL, "gaussian", new GaussianKernel());
        add(providers.kernels, Provider.Kind.KERNEL, "matern", new MaternKernel());
        add(providers.solvers, Provider.Kind.SOLVER, "ejml", new EjmlSolver());
        add(providers.learners, Provider.Kind.LEARNER, "low-rank", new LowRankLearner());
        add(providers.learners, Provider.Kind.LEARNER, "full", new FullLearner());
        add(providers.interpolators, Provider.Kind.INTERPOLATOR, "collocation", new Collocation());
        add(providers.verifiers, Provider.Kind.VERIFIER, "subdivision", new SubdivisionVerifier());
        add(providers.verifiers, Provider.Kind.VERIFIER, "interval", new IntervalVerifier());
        add(providers.sources, Provider.Kind.SOURCE, "text", new TextSource());
    }

    <T> void add(Registry<T> registry, Provider.Kind kind, String name, T service) {
        // As in a container, text is the last resort among the sources.
        int ranking = service instanceof TextSource ? -100 : 0;
        registry.add(new Registration<>(
                ids++, service, service.getClass().getName(), () -> new Provider(kind, name, ranking, "test", "1")));
    }

    /** Adds the solver "openblas", or skips the test where it does not load. */
    void addTheNativeSolver() {
        try {
            add(providers.solvers, Provider.Kind.SOLVER, "openblas", new OpenBlasSolver(new OpenBlas()));
        } catch (LinkageError e) {
            abort("These analyses take too long without OpenBLAS, which does not load here: " + e);
        }
    }

    Analysis run(AnalysisRequest.Builder request) {
        try {
            return analyzer.submit(request.build()).await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    Analysis run(Table table) {
        return run(AnalysisRequest.builder().table(table));
    }

    /** Returns the number at a JSON pointer in result.json. */
    static double number(Analysis analysis, String pointer) {
        try {
            JsonNode node = new ObjectMapper().readTree(analysis.toJson()).at(pointer);
            assertTrue(node.isNumber(), pointer + " is " + node);
            return node.doubleValue();
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns a table's rows, each changed by a function. */
    static Table mapped(Table table, UnaryOperator<Stream<double[]>> change) {
        Matrix values =
                Matrix.ofColumns(table.columns().stream().map(Column::values).toList());
        return KnownSystem.table(
                table.columns().stream().map(Column::name).toList(),
                change.apply(IntStream.range(0, values.rows())
                                .mapToObj(i -> values.row(i).toArray()))
                        .toList());
    }

    @Override
    public void close() {
        analyzer.close();
    }
}
