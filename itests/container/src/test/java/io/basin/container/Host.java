package io.basin.container;

import static org.junit.Assert.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.KernelChoice;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.FrameworkWiring;

/** The container as a test uses it. {@link #restore} undoes whatever the test did through this class. */
final class Host {
    /** Only a test that has failed waits this long. */
    static final long PATIENCE_SECONDS = 120;

    /** x' = −x + x³, whose basin is (−1, 1). With one state, a job is quick. */
    static final KnownSystem CUBIC =
            new KnownSystem(x -> new double[] {-x[0] + x[0] * x[0] * x[0]}, KnownSystem.centred(1.3));

    private final BundleContext context;
    private final List<ServiceRegistration<?>> registered = new ArrayList<>();
    private final Set<Long> original;

    Host(BundleContext context) {
        this.context = context;
        original = Arrays.stream(context.getBundles()).map(Bundle::getBundleId).collect(Collectors.toSet());
    }

    /** Returns a request for a small job. */
    static AnalysisRequest.Builder request() {
        return AnalysisRequest.builder().table(CUBIC.pairs(150, 0.01, 1)).function(AnalysisRequest.LyapunovFunction.V);
    }

    /** Returns a request for a small job with this kernel in both roles. */
    static AnalysisRequest.Builder request(String kernel) {
        return request().fieldKernel(KernelChoice.parse(kernel)).lyapunovKernel(KernelChoice.parse(kernel));
    }

    /** Returns a model's field and function at states across the data. */
    static double[] values(Model model) {
        return model.evaluate(Matrix.of(9, 1, (i, k) -> 0.2 * (i - 4))).stream()
                .flatMapToDouble(at -> DoubleStream.of(at.field().get(0), at.value()))
                .toArray();
    }

    static double[] values(Analysis analysis) {
        return values(analysis.model().orElseThrow());
    }

    static List<String> names(List<Provider> providers, Provider.Kind kind) {
        return providers.stream()
                .filter(provider -> provider.kind() == kind)
                .map(Provider::name)
                .distinct()
                .toList();
    }

    static void eventually(String expectation, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            assertTrue(expectation, System.nanoTime() - deadline < 0);
            Thread.sleep(20);
        }
    }

    /** Waits for a job as {@link Job#await} does, but not for ever. */
    static Analysis result(Job job) throws Exception {
        job.completion()
                .handle((analysis, failure) -> true)
                .toCompletableFuture()
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        return job.await();
    }

    Analyzer analyzer() {
        return service(Analyzer.class);
    }

    Analysis run(AnalysisRequest.Builder request) throws Exception {
        return result(analyzer().submit(request.build()));
    }

    <T> T service(Class<T> type) {
        return context.getService(Objects.requireNonNull(context.getServiceReference(type), type.getName()));
    }

    <T> T provider(Class<T> type, String name) throws InvalidSyntaxException {
        return context.getService(context.getServiceReferences(type, "(basin.name=" + name + ")")
                .iterator()
                .next());
    }

    <T> ServiceRegistration<T> register(Class<T> type, T service, String name, int ranking) {
        ServiceRegistration<T> registration = context.registerService(type, service, properties(name, ranking));
        registered.add(registration);
        return registration;
    }

    void unregister(ServiceRegistration<?> registration) {
        registered.remove(registration);
        registration.unregister();
    }

    static Dictionary<String, Object> properties(String name, int ranking) {
        return FrameworkUtil.asDictionary(Map.of("basin.name", name, Constants.SERVICE_RANKING, ranking));
    }

    /** Returns the bundle with this symbolic name that the container started with. */
    Bundle bundle(String name) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()) && original.contains(bundle.getBundleId()))
                .findAny()
                .orElseThrow();
    }

    /** Installs and starts another copy of one of the distribution's bundles. */
    Bundle startCopy(String name) throws IOException, BundleException {
        Path jar = Path.of(System.getProperty("basin.distribution"), "bundles", name + ".jar");
        try (InputStream content = Files.newInputStream(jar)) {
            Bundle copy = context.installBundle("copy:" + UUID.randomUUID(), content);
            copy.start();
            return copy;
        }
    }

    /** Has the framework let go of bundles that were uninstalled. */
    void refresh() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(null, event -> done.countDown());
        assertTrue("the refresh ends", done.await(PATIENCE_SECONDS, TimeUnit.SECONDS));
    }

    void restore() throws BundleException {
        registered.forEach(ServiceRegistration::unregister);
        for (Bundle bundle : context.getBundles()) {
            if (!original.contains(bundle.getBundleId())) {
                bundle.uninstall();
            } else if (bundle.getSymbolicName().startsWith("io.basin.")) {
                bundle.start();
            }
        }
    }
}
