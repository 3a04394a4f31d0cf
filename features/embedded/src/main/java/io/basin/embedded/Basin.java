package io.basin.embedded;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.AnalyzerListener;
import io.basin.api.BasinException;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.EquationSystem;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Verifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;

/**
 * Basin's bundles, running in a framework of their own. Safe to use from any thread, and several can run at once.
 *
 * <pre>{@code
 * try (var basin = Basin.start()) {
 *     Analysis analysis = basin.analyze(AnalysisRequest.builder().file(path).build());
 * }
 * }</pre>
 *
 * <p>A model borrows its kernel from here, so use it and save it before you close this. Warnings go to the {@link
 * System.Logger} named {@code io.basin}.
 */
public final class Basin implements AutoCloseable {
    private static final List<Class<?>> USABLE = List.of(
            Kernel.class,
            Solver.class,
            Learner.class,
            FormulaLearner.class,
            Interpolator.class,
            Verifier.class,
            DataSource.class,
            SystemSource.class,
            DynamicalSystem.class,
            DrivenSystem.class,
            EquationSystem.class,
            AnalyzerListener.class);

    private final PrivateFramework framework;
    private final Analyzer analyzer;

    /** A bundle or a service that the host has added. Closing it takes it away, and ends the jobs that use it. */
    public interface Addition extends AutoCloseable {
        @Override
        void close();
    }

    private Basin(PrivateFramework framework, Analyzer analyzer) {
        this.framework = framework;
        this.analyzer = analyzer;
    }

    /**
     * Starts Basin.
     *
     * @throws BasinException if it cannot, as when the temporary folder is not writable
     */
    public static Basin start() {
        return start(Options.DEFAULT);
    }

    /**
     * Starts Basin with some options.
     *
     * @throws BasinException as {@link #start()} does
     */
    public static Basin start(Options options) {
        PrivateFramework framework = PrivateFramework.start(options);
        BundleContext context = framework.context();
        ServiceReference<Analyzer> reference = context.getServiceReference(Analyzer.class);
        if (reference == null) {
            framework.close();
            throw new BasinException(
                    "Basin did not start: there is no Analyzer service. The log named io.basin says why.");
        }
        return new Basin(framework, context.getService(reference));
    }

    /** Returns the service that does the work. */
    public Analyzer analyzer() {
        return analyzer;
    }

    /** Submits a request and waits for it, as {@link Job#await} does. An interrupt cancels the job. */
    public Analysis analyze(AnalysisRequest request) throws InterruptedException {
        Job job = analyzer.submit(request);
        try {
            return job.await();
        } finally {
            job.cancel();
        }
    }

    /**
     * Installs and starts a bundle, such as one with a kernel. Jobs that start afterwards see its providers.
     *
     * @throws InvalidInputException if the jar is no bundle, or cannot start
     */
    public Addition install(Path jar) {
        Bundle bundle;
        try (InputStream content = Files.newInputStream(jar)) {
            bundle = context().installBundle(jar.toUri() + "#" + UUID.randomUUID(), content);
        } catch (IOException | BundleException e) {
            throw new InvalidInputException(
                    jar + " cannot be installed: " + Objects.requireNonNullElse(e.getCause(), e)
                            + ". Give the jar of a bundle that is not installed yet.",
                    e);
        }
        Addition addition = once(() -> framework.uninstall(bundle));
        try {
            if (bundle.getSymbolicName() == null) {
                throw new BundleException("It has no Bundle-SymbolicName, so build it with bnd.");
            }
            bundle.start();
            return addition;
        } catch (BundleException e) {
            addition.close();
            throw new InvalidInputException(
                    jar + " cannot start: " + e.getMessage() + " Install any bundles that it needs first.", e);
        }
    }

    /**
     * Adds one of the host's own objects as a provider or a system, which requests can then name.
     *
     * @throws InvalidInputException if Basin has no use for that type
     */
    public <T> Addition register(Class<T> type, T service, String name) {
        if (!USABLE.contains(type)) {
            throw new InvalidInputException("Basin has no use for a " + type.getName() + ". Register it as one of: "
                    + USABLE.stream().map(Class::getSimpleName).collect(Collectors.joining(", ")) + ".");
        }
        return once(
                context().registerService(type, service, FrameworkUtil.asDictionary(Map.of(BasinName.PROPERTY, name)))
                        ::unregister);
    }

    /** Adds a listener, which is told of jobs and providers. */
    public Addition listen(AnalyzerListener listener) {
        return once(context().registerService(AnalyzerListener.class, listener, null)::unregister);
    }

    private Addition once(Runnable removal) {
        AtomicBoolean present = new AtomicBoolean(true);
        return () -> {
            if (present.getAndSet(false) && framework.isRunning()) {
                removal.run();
            }
        };
    }

    /** Returns the framework's own context, for whatever else OSGi can do. */
    public BundleContext context() {
        return framework.context();
    }

    /** Ends all jobs as withdrawn, stops the framework, and removes its temporary folder. */
    @Override
    public void close() {
        framework.close();
    }
}
