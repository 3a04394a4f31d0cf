package io.basin.analysis;

import io.basin.analysis.job.JobWork;
import io.basin.analysis.result.FitFindings;
import io.basin.analysis.source.Inputs;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Orders;
import io.basin.api.ParameterSet;
import io.basin.api.Progress;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Prover;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Refusal;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Points;
import io.basin.core.plan.Plan;
import io.basin.core.space.State;
import io.basin.core.stage.DiagnosisStage;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.RecordingStage;
import io.basin.files.read.EquationSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a request's inputs to an outcome, by the way that suits them: data, equations, or a system to ask. */
final class SourceAnalysis {

    private final AnalysisRequest request;
    private final Operating operating;
    private final Stages stages;
    private final JobProviders tools;
    private final JobWork work;

    /** An outcome, and what it was found from. Equations have no rows. */
    record Result(
            Outcome outcome,
            Optional<Field> field,
            JobProviders.KernelPair kernels,
            RecordingStage.Recorded recorded,
            List<String> doubts,
            Optional<FitFindings> fit) {
        Result(
                Outcome outcome,
                Optional<Field> field,
                JobProviders.KernelPair kernels,
                RecordingStage.Recorded recorded,
                List<String> doubts) {
            this(outcome, field, kernels, recorded, doubts, Optional.empty());
        }

        Result with(FitFindings findings) {
            return new Result(outcome, field, kernels, recorded, doubts, Optional.of(findings));
        }
    }

    SourceAnalysis(AnalysisRequest request, Stages stages, JobProviders tools, JobWork work) {
        this.request = request;
        this.operating = Drive.operating(request);
        this.stages = stages;
        this.tools = tools;
        this.work = work;
    }

    /** Returns the tables that were read, or the first samples of a system. */
    static List<Table> tables(Inputs inputs, AnalysisRequest request) {
        return inputs.sampler()
                .map(sampler -> List.of(sampler.pairsAt(Resampling.first(sampler.whole(), request.samples()))))
                .orElseGet(inputs::tables);
    }

    Result of(Inputs inputs) {
        Drive.requireEachOnce(request, request.inputs());
        Proofs.require(request, inputs.sampler(), tools.verifier instanceof Prover);
        return inputs.sampler().map(this::ofSystem).orElseGet(() -> ofLogs(inputs.tables()));
    }

    private Result ofLogs(List<Table> tables) {
        if (request.samples().isPresent()) {
            throw new InvalidInputException(tables.get(0).name()
                    + " holds data, and --samples is for a system that can be asked. Leave it out.");
        }
        Drive.requireKnown(
                request,
                request.inputs(),
                "If it is a column, name it with --inputs. If it is a parameter, give equations or an FMU.");
        RecordingStage.Roles asked = Drive.roles(request, request.inputs(), false);
        RecordingStage.Recorded recorded = stages.recording().record(tables, request, asked);
        List<String> logged = State.names(recorded.recording().inputs());
        if (!logged.equals(request.inputs())) {
            throw new InvalidInputException(
                    "--inputs must have the names of the columns, since formulas use them. Write: "
                            + String.join(",", logged) + ".");
        }
        OptionalInt order = chosenOrder(recorded.recording());
        RecordingStage.Roles roles = order.isPresent() ? asked.with(Orders.of(order.getAsInt())) : asked;
        if (order.orElse(1) > 1) {
            recorded = stages.recording().record(tables, request, roles);
        }
        RequestChecks.fits(request, recorded.recording().states());

        operating.check(recorded.recording().states());
        Map<String, Double> centres =
                AngleCentres.given(request, recorded.recording().states());
        if (!centres.isEmpty()) {
            recorded = stages.recording().record(tables, request, roles.around(centres));
        }
        return ofData(
                recorded,
                operating,
                Defaults.field(request),
                true,
                fit -> fit,
                fit -> AngleCentres.ofRest(fit, stages.region(), centres, work)
                        .map(moved -> stages.recording().record(tables, request, roles.around(moved))));
    }

    /** Analyses a log whose field is some mean, which takes the states and inputs in the user's units, and what kernels add to it. */
    Result ofDifference(RecordingStage.Recorded recorded, UnaryOperator<Points> mean) {
        return ofData(
                recorded,
                Drive.ofLogs(request),
                Defaults.field(request).around(mean),
                true,
                fit -> fit,
                fit -> Optional.empty());
    }

    /** Analyses a system for all the parameters of a set, given what it is for any of them. */
    Result ofFitted(
            Function<Vector, SystemSampler> at,
            List<State> states,
            ParameterSet set,
            KnownField.Logged logs,
            RecordingStage.Recorded recorded) {
        SystemSampler system = at.apply(set.values());
        UnaryOperator<Field> logged =
                field -> new Field(field.data().fittedTo(logs), field.dynamics(), field.changes());
        Result result = system.formulas()
                .map(formulas -> ofEquations(
                        formulas,
                        states,
                        system.box(),
                        operating.with(set),
                        recorded.recording().timeUnit(),
                        logged))
                .orElseGet(() -> ofAnswers(
                        system,
                        Drive.ofASampledSystem(request).with(set),
                        Optional.of(fit -> logged.apply(stages.field()
                                .ask(
                                        (run, changes) -> at.apply(run.parameters(set.names()))
                                                .field(changes),
                                        system.box(),
                                        fit,
                                        work)))));
        return new Result(
                result.outcome(),
                result.field(),
                result.kernels(),
                new RecordingStage.Recorded(
                        Recording.of(states, List.of()),
                        recorded.rows(),
                        recorded.runs(),
                        Stream.concat(result.recorded().description().stream(), recorded.description().stream())
                                .toList()),
                List.of());
    }

    /** Returns the order of a log's only column, if the request leaves that open. A domain or an equilibrium says it by its size. */
    private OptionalInt chosenOrder(Recording log) {
        if (!request.orders().equals(Orders.AUTOMATIC)
                || log.columns().size() > 1
                || log.isMap()
                || log.hasDerivatives()) {
            return OptionalInt.empty();
        }
        Optional<Integer> given = request.domain()
                .map(Box::dimension)
                .or(() -> request.equilibrium().map(Vector::size));
        if (given.isPresent()) {
            return given.get() <= Orders.HIGHEST ? OptionalInt.of(given.get()) : OptionalInt.empty();
        }
        Recording driven = log.withoutInputsHeldAt(operating.values());
        work.enter(Progress.Stage.LEARN);
        try {
            return OptionalInt.of(stages.field()
                    .order(
                            driven,
                            Defaults.field(request),
                            tools.kernels(Orders.HIGHEST, driven.inputs().size())
                                    .field()
                                    .use(),
                            tools.solver,
                            work));
        } catch (NoRegionException e) {
            // The fit meets the same refusal, and has it diagnosed.
            return OptionalInt.empty();
        }
    }

    private Result ofSystem(SystemSampler system) {
        List<State> states = system.wrapping();
        if (states.size() > Plan.MOST_STATES) {
            return withoutRows(
                    refused(states, Optional.empty(), FieldStage.tooMany(states.size())),
                    Optional.empty(),
                    kernels(states, 0),
                    List.of());
        }
        boolean asItIs = Defaults.leavesExact(request, system.states());
        if (asItIs && system.formulas().isPresent()) {
            return ofEquations(system.formulas().get(), states, system.box(), operating, "", field -> field);
        }
        return ofAnswers(
                system,
                Drive.ofASampledSystem(request),
                Optional.<UnaryOperator<Field>>of(fit ->
                                stages.field().ask((run, changes) -> system.field(changes), system.box(), fit, work))
                        .filter(any -> asItIs));
    }

    /** Learns a field from a system's answers. If they are the same twice, the system's own field may take its place. */
    private Result ofAnswers(SystemSampler system, Operating run, Optional<UnaryOperator<Field>> own) {
        List<State> states = system.wrapping();
        run.check(states);
        List<Table> tables =
                new ArrayList<>(List.of(system.pairsAt(Resampling.first(system.whole(), request.samples()))));
        boolean noiseless = system.repeats(tables.get(0), request.samples().isEmpty());
        if (!noiseless && run.fitted().isPresent()) {
            throw new InvalidInputException(
                    "The system does not answer the same twice, so its parameters cannot be fitted. Switch its noise off.");
        }
        // With --fit, the options on columns and times are for the logs, and not for these answers.
        AnalysisRequest reading = run.fitted().isPresent() ? ofAnswersAlone(system, tables.get(0)) : request;
        RecordingStage.Roles roles = Drive.roles(reading, system.ranges(), noiseless)
                .around(states.stream()
                        .filter(state -> state.angle().isPresent())
                        .collect(Collectors.toMap(
                                State::name,
                                state -> state.angle().orElseThrow().centre())));
        UnaryOperator<Field> use = own.filter(any -> noiseless).orElse(fit -> fit);
        for (int round = 0; ; round++) {
            // The later answer stands even if it is smaller: it has seen more of the system.
            Result result = ofData(
                    stages.recording().record(tables, reading, roles),
                    run,
                    Defaults.field(request),
                    false,
                    use,
                    fit -> Optional.empty());
            List<double[]> more =
                    round < Resampling.MOST_ROUNDS && request.samples().isEmpty()
                            ? Resampling.next(result.outcome(), system.whole(), round)
                            : List.of();
            if (more.isEmpty()) {
                return result;
            }
            work.enter(Progress.Stage.READ);
            tables.add(system.pairsAt(more));
        }
    }

    private AnalysisRequest ofAnswersAlone(SystemSampler system, Table answers) {
        AnalysisRequest.Builder plain = AnalysisRequest.builder().table(answers).domain(system.box());
        request.angles().forEach(plain::angle);
        return plain.build();
    }

    /** Learns a field, once more if it shows a better way to record the data, and finds the region of what a function makes of it. */
    private Result ofData(
            RecordingStage.Recorded recorded,
            Operating run,
            FieldSettings settings,
            boolean logged,
            UnaryOperator<Field> use,
            Function<Field, Optional<RecordingStage.Recorded>> better) {
        Recording recording = recorded.recording().withoutInputsHeldAt(run.values());
        JobProviders.KernelPair plant =
                kernels(recording.states(), recording.inputs().size());
        int ofAController = run.controllerStates().size();
        JobProviders.KernelPair kernels = ofAController == 0
                ? plant
                : new JobProviders.KernelPair(
                        plant.field(),
                        tools.kernels(recording.states().size() + ofAController, 0)
                                .lyapunov());
        work.enter(Progress.Stage.LEARN);
        Optional<Recording> logs = Optional.of(recording).filter(any -> logged);
        try {
            FieldStage.Estimation estimation = stages.field()
                    .learn(recording, run, settings, kernels.field().use(), tools.learner(), tools.solver, work);
            Field fit = estimation.field().apply(stages.trial().ofFit(estimation.fit(), work));
            Optional<RecordingStage.Recorded> again = better.apply(fit);
            if (again.isPresent()) {
                return ofData(again.get(), run, settings, logged, use, any -> Optional.empty());
            }
            Field field = use.apply(fit);
            // The rows are of the plant's flow, and cannot be set beside the map of a sampled loop.
            boolean sampled = run.isSampled();
            return new Result(
                    withLag(ofField(field, logs.filter(any -> !sampled), kernels), recording),
                    Optional.of(field),
                    kernels,
                    sampled
                            ? new RecordingStage.Recorded(
                                    Recording.of(field.data().space().states(), List.of()),
                                    recorded.rows(),
                                    recorded.runs(),
                                    recorded.description())
                            : recorded,
                    stages.diagnosis().doubts(recording));
        } catch (NoRegionException e) {
            return new Result(
                    refused(recording.states(), logs, e),
                    Optional.empty(),
                    kernels,
                    recorded,
                    stages.diagnosis().doubts(recording));
        }
    }

    /** Looks for a sensor's lag before noise takes the blame. That takes further fits, so a log that has its region is spared it. */
    private Outcome withLag(Outcome outcome, Recording recording) {
        if (!(outcome.verdict() instanceof Refusal refusal) || refusal.cause() != Cause.NOISE) {
            return outcome;
        }
        KernelUse kernel = tools.kernels(
                        recording.states().size() + 1, recording.inputs().size())
                .field()
                .use();
        return stages.field()
                .lagging(recording, Defaults.field(request), kernel, tools.solver, work)
                .map(column -> outcome.diagnosed(stages.diagnosis().ofLag(column), any -> false))
                .orElse(outcome);
    }

    private Outcome refused(List<State> states, Optional<Recording> logs, NoRegionException e) {
        return stages.diagnosis()
                .diagnose(
                        new DiagnosisStage.Case(request, logs, Optional.empty()),
                        Outcome.refused(states, request.confidence(), e.refusal()),
                        work);
    }

    private Outcome ofField(Field field, Optional<Recording> logs, JobProviders.KernelPair kernels) {
        return stages.diagnosis()
                .diagnose(
                        new DiagnosisStage.Case(request, logs, Optional.of(field)),
                        Proofs.confirmed(
                                new FieldAnalysis(
                                                request,
                                                stages,
                                                tools,
                                                field,
                                                logs,
                                                kernels.lyapunov().use(),
                                                work)
                                        .outcome(),
                                work),
                        work);
    }

    private Result ofEquations(
            FieldModel.Formulas formulas,
            List<State> states,
            Box box,
            Operating run,
            String timeUnit,
            UnaryOperator<Field> use) {
        JobProviders.KernelPair kernels = kernels(states, 0);
        Optional<Field> field = Optional.empty();
        Outcome outcome;
        try {
            field = Optional.of(use.apply(stages.field()
                    .of(formulas, run, Proofs.space(request, states, box).per(timeUnit), work)));
            outcome = ofField(field.get(), Optional.empty(), kernels);
        } catch (NoRegionException e) {
            outcome = refused(states, Optional.empty(), e);
        }
        Map<String, String> set = new HashMap<>(formulas.parameters());
        set.replaceAll((name, value) -> value + "  # as set");
        run.fitted()
                .ifPresent(fitted -> fitted.names()
                        .forEach(name -> set.put(name, formulas.parameters().get(name) + "  # as fitted")));
        List<String> reading = Stream.of(
                        Stream.of(formulas.name() + ": equations, used as they are."),
                        EquationSyntax.redefined(formulas.text(), set).lines().map(line -> "  " + line))
                .flatMap(lines -> lines)
                .toList();
        return withoutRows(outcome, field, kernels, reading);
    }

    private static Result withoutRows(
            Outcome outcome, Optional<Field> field, JobProviders.KernelPair kernels, List<String> reading) {
        return new Result(
                outcome,
                field,
                kernels,
                new RecordingStage.Recorded(
                        Recording.of(outcome.states(), List.of()),
                        new RecordingStage.Rows(0, 0, 0),
                        List.of(),
                        reading),
                List.of());
    }

    private JobProviders.KernelPair kernels(List<State> states, int inputs) {
        RequestChecks.fits(request, states);
        return tools.kernels(states.size(), inputs);
    }
}
