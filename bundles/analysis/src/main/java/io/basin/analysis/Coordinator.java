package io.basin.analysis;

import io.basin.analysis.fault.FaultRequest;
import io.basin.analysis.fault.Faults;
import io.basin.analysis.job.JobWork;
import io.basin.analysis.job.Workers;
import io.basin.analysis.model.KernelModel;
import io.basin.analysis.provider.Providers;
import io.basin.analysis.result.DeferredReport;
import io.basin.analysis.result.Findings;
import io.basin.analysis.result.FinishedAnalysis;
import io.basin.analysis.result.HeldOut;
import io.basin.analysis.result.SavedResult;
import io.basin.analysis.source.Inputs;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.CertificateCheck;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.LiveAnalysis;
import io.basin.api.Model;
import io.basin.api.Progress;
import io.basin.api.Provider;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.checker.Checker;
import io.basin.checker.Unreadable;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Proof;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.model.ModelFile;
import io.basin.core.stage.RecordingStage;
import io.basin.core.stage.ReportStage;
import io.basin.files.read.FileProblems;
import io.basin.files.read.Fingerprint;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@link Analyzer}, with no knowledge of OSGi. */
public final class Coordinator implements Analyzer, AutoCloseable {
    private final Providers providers;
    private final Stages stages;
    private final Workers workers;
    private volatile Configuration configuration;

    public Coordinator(Providers providers, Stages stages, Configuration configuration) {
        this.providers = providers;
        this.stages = stages;
        this.configuration = configuration;
        this.workers = new Workers(configuration.limits(), providers.events());
    }

    /** Applies to the jobs that start from now on. */
    public void configure(Configuration other) {
        configuration = other;
        workers.limit(other.limits());
    }

    @Override
    public Job submit(AnalysisRequest request) {
        return workers.submit(
                request.timeLimit(), work -> analyse(request, work).analysis());
    }

    @Override
    public LiveAnalysis live(AnalysisRequest request) {
        return new GrowingAnalysis(request, stages, workers, this::analyse);
    }

    private GrowingAnalysis.Fitted analyse(AnalysisRequest asked, JobWork work) {
        RequestChecks.consistent(asked);
        JobProviders tools = new JobProviders(asked, configuration, providers, work.lease());
        work.enter(Progress.Stage.READ);
        try (Inputs inputs = Inputs.open(asked, providers, work)) {
            AnalysisRequest request = inputs.request();
            Optional<SystemSampler> system =
                    inputs.sampler().or(() -> inputs.fitted().map(source -> source.sampler(source.guesses())));
            FaultRequest.require(request, system);
            SourceAnalysis.Result result = inputs.fitted()
                    .map(source -> new FitAnalysis(request, stages, tools, source, inputs.tables(), work).result())
                    .orElseGet(() -> new SourceAnalysis(request, stages, tools, work).of(inputs));
            return new GrowingAnalysis.Fitted(
                    finish(request, result, work), result.outcome().field().map(KnownField::support));
        }
    }

    private Analysis finish(AnalysisRequest request, SourceAnalysis.Result result, JobWork work) {
        Outcome outcome = result.outcome();
        JobProviders.KernelPair kernels = result.kernels();
        Optional<KernelModel> model = outcome.candidate().map(candidate -> model(data(outcome, candidate, kernels)));
        Findings findings = new Findings(
                outcome,
                result.fit(),
                Faults.of(request, outcome, result.field(), model, work),
                request.method(),
                result.recorded().rows(),
                result.doubts(),
                HeldOut.of(outcome, kernels.lyapunov().use().profile(), work),
                kernels.field().identity(),
                kernels.lyapunov().identity(),
                work.lease().providers(),
                work.timings());
        ReportStage.Report report = stages.report()
                .prepare(
                        outcome,
                        result.recorded().recording(),
                        request,
                        findings.account(result.recorded().description()));
        return FinishedAnalysis.of(
                findings,
                new DeferredReport(report, findings, providers.kernels, workers.work()),
                model,
                workers.work());
    }

    private static ModelData data(Outcome outcome, Candidate candidate, JobProviders.KernelPair kernels) {
        KnownField field = outcome.field().orElseThrow();
        return new ModelData(
                outcome.states(),
                field.scaling(),
                kernels.field().identity(),
                field.model(),
                field.operating(),
                kernels.lyapunov().identity(),
                candidate.kind(),
                outcome.proof().isPresent()
                        ? KernelExpansion.of(Polynomial.zero(outcome.states().size()))
                        : candidate.function(),
                outcome.proof().isPresent() ? List.of() : candidate.parts(),
                outcome.region().map(Region::set),
                outcome.confidence(),
                outcome.evidence(),
                outcome.proof().map(Proof::spline),
                outcome.proof().map(Proof::digest));
    }

    private KernelModel model(ModelData data) {
        return new KernelModel(data, providers.kernels, workers.work());
    }

    @Override
    public Model load(Path file) {
        return model(ModelFile.read(file));
    }

    @Override
    public Analysis loadResult(Path directory) {
        return SavedResult.read(directory, file -> model(ModelFile.read(file)), workers.work());
    }

    @Override
    public Table read(Path file) {
        return withInputs(
                AnalysisRequest.builder().file(file).build(),
                inputs -> inputs.tables().stream()
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                file + " defines a system. Give a file with rows of numbers.")));
    }

    @Override
    public String inspect(AnalysisRequest request) {
        return withInputs(
                request,
                inputs -> String.join(
                        "\n",
                        stages.recording()
                                .inspect(
                                        SourceAnalysis.tables(inputs, request),
                                        request,
                                        roles(request, inputs),
                                        stages.diagnosis()::doubts)));
    }

    private static RecordingStage.Roles roles(AnalysisRequest request, Inputs inputs) {
        return inputs.fitted()
                .map(source -> FitAnalysis.roles(request, source, inputs.tables()))
                .orElseGet(() -> Drive.roles(
                        request, inputs.sampler().map(SystemSampler::ranges).orElse(request.inputs()), false));
    }

    @Override
    public Table sample(AnalysisRequest request, Sampling sampling) {
        return withInputs(
                request,
                inputs -> inputs.sampler()
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        inputs.tables().get(0).name()
                                                + " holds data, and only a system can be sampled. Give a file of equations or an FMU."))
                        .sample(sampling));
    }

    @Override
    public List<RunCheck> check(Model model, AnalysisRequest logs) {
        KernelModel own = own(model);
        return withInputs(logs, inputs -> LogCheck.of(own, inputs.tables(), logs, stages, workers.work()));
    }

    @Override
    public Table simulate(Model model, AnalysisRequest logs) {
        KernelModel own = own(model);
        return withInputs(logs, inputs -> Simulation.of(own, inputs.tables(), logs, stages, workers.work()));
    }

    private static KernelModel own(Model model) {
        if (model instanceof KernelModel own) {
            return own;
        }
        throw new InvalidInputException("The model was not made by this service. Save it, and load it here.");
    }

    @Override
    public CertificateCheck verify(Path certificate) {
        FileProblems.requireFile(certificate);
        JobWork work = workers.work();
        return work.complete(() -> {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(certificate))) {
                Checker.Verdict verdict = Checker.check(in, work::forEach);
                return new CertificateCheck(verdict.holds(), verdict.text());
            } catch (Unreadable e) {
                throw new InvalidInputException(certificate + ": " + e.getMessage(), e);
            } catch (IOException e) {
                throw FileProblems.unreadable(certificate, e);
            }
        });
    }

    private <T> T withInputs(AnalysisRequest request, Function<Inputs, T> action) {
        JobWork work = workers.work();
        return work.complete(() -> {
            try (Inputs inputs = Inputs.open(request, providers, work)) {
                return action.apply(inputs);
            }
        });
    }

    @Override
    public List<Provider> providers() {
        return providers.describe();
    }

    /** Leaves out the content of the bundles, which only a framework knows. */
    @Override
    public String fingerprint() {
        return Fingerprint.of(Stream.concat(
                        configuration.choices().stream(), providers().stream().map(Provider::toString))
                .toList());
    }

    /** Makes results and models say that Basin is closed, from now on. */
    public void frameworkStops() {
        workers.frameworkStops();
    }

    /** Ends all jobs as withdrawn and stops the threads, without waiting. */
    @Override
    public void close() {
        workers.close();
    }
}
