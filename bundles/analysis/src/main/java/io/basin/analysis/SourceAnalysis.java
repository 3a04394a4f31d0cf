package io.basin.analysis;

import io.basin.analysis.job.JobWork;
import io.basin.analysis.source.Inputs;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.Progress;
import io.basin.api.Table;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Refusal;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.kernel.KernelUse;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.NoRegionException;
import io.basin.core.stage.RecordingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes a request's inputs to an outcome, by the way that suits them: data, equations, or a system to ask. */
final class SourceAnalysis {
    private final AnalysisRequest request;
    private final Stages stages;
    private final JobProviders tools;
    private final JobWork work;

    /** An outcome, and what it was found from. Equations have no rows. */
    record Result(Outcome outcome, JobProviders.KernelPair kernels, RecordingStage.Recorded recorded) {}

    SourceAnalysis(AnalysisRequest request, Stages stages, JobProviders tools, JobWork work) {
        this.request = request;
        this.stages = stages;
        this.tools = tools;
        this.work = work;
    }

    /** Returns the tables that were read, or the first samples of a system. */
    static List<Table> tables(Inputs inputs) {
        return inputs.sampler()
                .map(sampler -> List.of(sampler.pairsAt(Resampling.first(sampler.box()))))
                .orElseGet(inputs::tables);
    }

    Result of(Inputs inputs) {
        Optional<SystemSampler> asItIs =
                inputs.sampler().filter(system -> Defaults.leavesExact(request, system.states()));
        Optional<FieldModel.Formulas> formulas = asItIs.flatMap(SystemSampler::formulas);
        if (formulas.isPresent()) {
            return ofEquations(formulas.get(), asItIs.get());
        }
        List<Table> tables = new ArrayList<>(tables(inputs));
        boolean noiseless =
                inputs.sampler().filter(system -> system.repeats(tables.get(0))).isPresent();
        RecordingStage.Recorded recorded = stages.recording().record(tables, request, noiseless);
        JobProviders.KernelPair kernels = kernels(recorded.recording().states());
        UnaryOperator<Field> use = noiseless && asItIs.isPresent()
                ? fit -> stages.field()
                        .ask(asItIs.get()::derivatives, asItIs.get().box(), fit, work)
                : fit -> fit;
        Outcome outcome = ofData(recorded.recording(), kernels, use);
        for (int round = 0; round < Resampling.MOST_ROUNDS && inputs.sampler().isPresent(); round++) {
            SystemSampler sampler = inputs.sampler().get();
            List<double[]> more = Resampling.next(outcome, sampler.box(), round);
            if (more.isEmpty()) {
                break;
            }
            work.enter(Progress.Stage.READ);
            tables.add(sampler.pairsAt(more));
            recorded = stages.recording().record(tables, request, noiseless);
            // The later answer stands even if it is smaller: it has seen more of the system.
            outcome = ofData(recorded.recording(), kernels, use);
        }
        return new Result(outcome, kernels, recorded);
    }

    /** Learns a field, and finds the region of the field that a function makes of it. */
    private Outcome ofData(Recording recording, JobProviders.KernelPair kernels, UnaryOperator<Field> use) {
        work.enter(Progress.Stage.LEARN);
        try {
            KernelUse kernel = kernels.field().use();
            KnownField fit =
                    stages.field().learn(recording, Defaults.field(request), kernel, tools.learner, tools.solver, work);
            return ofField(use.apply(new Field(fit, fit.model().dynamics(fit.scaling(), kernel.profile()))), kernels);
        } catch (NoRegionException e) {
            return Outcome.refused(
                    recording.states(), request.confidence(), new Refusal(String.valueOf(e.getMessage())));
        }
    }

    private Outcome ofField(Field field, JobProviders.KernelPair kernels) {
        return new FieldAnalysis(
                        request, stages, tools, field, kernels.lyapunov().use(), work)
                .outcome();
    }

    private Result ofEquations(FieldModel.Formulas formulas, SystemSampler system) {
        List<State> states =
                system.states().stream().map(name -> new State(name, "")).toList();
        JobProviders.KernelPair kernels = kernels(states);
        Scaling scaling = Scaling.of(system.box());
        StateSpace space = new StateSpace(states, scaling, scaling.toScaled(system.box()));
        Outcome outcome = ofField(stages.field().of(formulas, space, work), kernels);
        List<String> reading = Stream.of(
                        Stream.of(formulas.name() + ": equations, used as they are."),
                        formulas.text().lines().map(line -> "  " + line),
                        formulas.parameters().entrySet().stream()
                                .map(set -> "Set: " + set.getKey() + " = " + set.getValue()))
                .flatMap(lines -> lines)
                .toList();
        return new Result(
                outcome,
                kernels,
                new RecordingStage.Recorded(
                        new Recording(states, List.of(), List.of(), false, true),
                        new RecordingStage.Rows(0, 0, 0),
                        reading));
    }

    private JobProviders.KernelPair kernels(List<State> states) {
        RequestChecks.fits(request, states);
        return tools.kernels(states.size());
    }
}
