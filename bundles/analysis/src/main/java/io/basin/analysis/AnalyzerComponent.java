package io.basin.analysis;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.basin.analysis.job.ThreadPool;
import io.basin.analysis.provider.Events;
import io.basin.analysis.provider.Providers;
import io.basin.analysis.provider.Registration;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.AnalyzerListener;
import io.basin.api.CertificateCheck;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.LiveAnalysis;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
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
import io.basin.core.stage.DiagnosisStage;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.LyapunovStage;
import io.basin.core.stage.RecordingStage;
import io.basin.core.stage.RegionStage;
import io.basin.core.stage.ReportStage;
import io.basin.core.stage.TrialStage;
import io.basin.files.read.Fingerprint;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.metatype.annotations.Designate;

/** Connects the coordinator to the service registry. It is immediate, so that jobs and models outlive their callers. */
@Component(immediate = true, configurationPid = Configuration.PID)
@Designate(ocd = ConfigurationDescription.class)
public final class AnalyzerComponent implements Analyzer {
    private static final String NAMED = "(" + BasinName.PROPERTY + "=*)";
    private static final String NAMED_AND_NO_OTHER_SYSTEM =
            "(&" + NAMED + "(!(objectClass=io.basin.api.DynamicalSystem)))";

    private final ThreadPool eventThread = new ThreadPool("basin-events-", 1);
    private final Installation installation = new Installation(FrameworkUtil.getBundle(Analyzer.class));
    private final Providers providers;
    private final FieldStage field;
    private final Logger log;
    private final Map<String, String> defaults;
    private final Coordinator coordinator;

    @Activate
    public AnalyzerComponent(
            @Reference RecordingStage recording,
            @Reference FieldStage field,
            @Reference TrialStage trial,
            @Reference LyapunovStage lyapunov,
            @Reference RegionStage region,
            @Reference DiagnosisStage diagnosis,
            @Reference ReportStage report,
            @Reference(service = LoggerFactory.class) Logger log,
            BundleContext context,
            Map<String, Object> properties) {
        this.defaults = Configuration.ofTheFramework(context::getProperty);
        this.log = log;
        this.field = field;
        this.providers = new Providers(new Events(eventThread::offer, message -> log.warn("{}", message)));
        this.coordinator = new Coordinator(
                providers,
                new Stages(recording, field, trial, lyapunov, region, diagnosis, report),
                Configuration.of(Map.of()));
        configure(properties);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        try {
            Map<String, Object> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            settings.putAll(defaults);
            settings.putAll(properties);
            coordinator.configure(Configuration.of(settings));
        } catch (InvalidInputException e) {
            log.error(
                    "The configuration {} is rejected, and the earlier settings stay: {}",
                    Configuration.PID,
                    e.getMessage());
        }
    }

    @Deactivate
    void deactivate(BundleContext context) {
        if (context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() == Bundle.STOPPING) {
            coordinator.frameworkStops();
        }
        coordinator.close();
        eventThread.close();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(AnalyzerListener service, ServiceReference<AnalyzerListener> reference) {
        providers.events().listen(id(reference), service);
    }

    void removeListener(ServiceReference<AnalyzerListener> reference) {
        providers.events().forget(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addKernel(Kernel service, ServiceReference<Kernel> reference) {
        providers.kernels.add(registration(service, reference, Provider.Kind.KERNEL));
    }

    void removeKernel(ServiceReference<Kernel> reference) {
        providers.kernels.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addSolver(Solver service, ServiceReference<Solver> reference) {
        providers.solvers.add(registration(service, reference, Provider.Kind.SOLVER));
    }

    void removeSolver(ServiceReference<Solver> reference) {
        providers.solvers.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addLearner(Learner service, ServiceReference<Learner> reference) {
        providers.learners.add(registration(service, reference, Provider.Kind.LEARNER));
    }

    void removeLearner(ServiceReference<Learner> reference) {
        providers.learners.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addFormulaLearner(FormulaLearner service, ServiceReference<FormulaLearner> reference) {
        providers.learners.add(
                registration(field.learner(service), service.getClass(), reference, Provider.Kind.LEARNER));
    }

    void removeFormulaLearner(ServiceReference<FormulaLearner> reference) {
        providers.learners.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addInterpolator(Interpolator service, ServiceReference<Interpolator> reference) {
        providers.interpolators.add(registration(service, reference, Provider.Kind.INTERPOLATOR));
    }

    void removeInterpolator(ServiceReference<Interpolator> reference) {
        providers.interpolators.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addDataSource(DataSource service, ServiceReference<DataSource> reference) {
        providers.sources.add(registration(service, reference, Provider.Kind.SOURCE));
    }

    void removeDataSource(ServiceReference<DataSource> reference) {
        providers.sources.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addSystemSource(SystemSource service, ServiceReference<SystemSource> reference) {
        providers.sources.add(registration(service, reference, Provider.Kind.SOURCE));
    }

    void removeSystemSource(ServiceReference<SystemSource> reference) {
        providers.sources.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addDynamicalSystem(DynamicalSystem service, ServiceReference<DynamicalSystem> reference) {
        providers.systems.add(registration(service, reference, Provider.Kind.SYSTEM));
    }

    void removeDynamicalSystem(ServiceReference<DynamicalSystem> reference) {
        providers.systems.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED_AND_NO_OTHER_SYSTEM)
    void addDrivenSystem(DrivenSystem service, ServiceReference<DrivenSystem> reference) {
        providers.systems.add(registration(service, reference, Provider.Kind.SYSTEM));
    }

    void removeDrivenSystem(ServiceReference<DrivenSystem> reference) {
        providers.systems.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED_AND_NO_OTHER_SYSTEM)
    void addEquationSystem(EquationSystem service, ServiceReference<EquationSystem> reference) {
        providers.systems.add(registration(service, reference, Provider.Kind.SYSTEM));
    }

    void removeEquationSystem(ServiceReference<EquationSystem> reference) {
        providers.systems.remove(id(reference));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, target = NAMED)
    void addVerifier(Verifier service, ServiceReference<Verifier> reference) {
        providers.verifiers.add(registration(service, reference, Provider.Kind.VERIFIER));
    }

    void removeVerifier(ServiceReference<Verifier> reference) {
        providers.verifiers.remove(id(reference));
    }

    private static long id(ServiceReference<?> reference) {
        return ((Number) reference.getProperty(Constants.SERVICE_ID)).longValue();
    }

    private static <T> Registration<T> registration(T service, ServiceReference<?> reference, Provider.Kind kind) {
        return registration(service, service.getClass(), reference, kind);
    }

    /** The name and the ranking are read from the live reference, since they can be changed in place. */
    private static <T> Registration<T> registration(
            T service, Class<?> type, ServiceReference<?> reference, Provider.Kind kind) {
        Optional<Bundle> bundle = Optional.ofNullable(reference.getBundle());
        String name = bundle.map(Bundle::getSymbolicName).orElse("");
        String version = bundle.map(b -> b.getVersion().toString()).orElse("");
        return new Registration<>(
                id(reference),
                service,
                type.getName(),
                () -> new Provider(
                        kind,
                        String.valueOf(reference.getProperty(BasinName.PROPERTY)),
                        reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
                        name,
                        version));
    }

    @Override
    public Job submit(AnalysisRequest request) {
        return coordinator.submit(request);
    }

    @Override
    public LiveAnalysis live(AnalysisRequest request) {
        return coordinator.live(request);
    }

    @Override
    public Model load(Path file) {
        return coordinator.load(file);
    }

    @Override
    public Analysis loadResult(Path directory) {
        return coordinator.loadResult(directory);
    }

    @Override
    public Table read(Path file) {
        return coordinator.read(file);
    }

    @Override
    public String inspect(AnalysisRequest request) {
        return coordinator.inspect(request);
    }

    @Override
    public Table sample(AnalysisRequest request, Sampling sampling) {
        return coordinator.sample(request, sampling);
    }

    @Override
    public List<RunCheck> check(Model model, AnalysisRequest logs) {
        return coordinator.check(model, logs);
    }

    @Override
    public Table simulate(Model model, AnalysisRequest logs) {
        return coordinator.simulate(model, logs);
    }

    @Override
    public List<Provider> providers() {
        return coordinator.providers();
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(List.of(coordinator.fingerprint(), Fingerprint.of(installation.description())));
    }

    @Override
    public CertificateCheck verify(Path certificate) {
        return coordinator.verify(certificate);
    }
}
