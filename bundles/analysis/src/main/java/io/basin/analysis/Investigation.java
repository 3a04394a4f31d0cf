package io.basin.analysis;

import io.basin.analysis.data.Inputs;
import io.basin.analysis.data.Recorder;
import io.basin.analysis.data.SystemSampler;
import io.basin.analysis.job.JobWork;
import io.basin.api.AnalysisRequest;
import io.basin.api.Progress;
import io.basin.api.Table;
import io.basin.internal.dynamics.FieldModel;
import io.basin.internal.stage.Outcome;
import io.basin.internal.stage.Recording;
import io.basin.internal.stage.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes a request's inputs to an outcome, by the way that suits them: data, equations, or a system to ask. */
final class Investigation {
    private final AnalysisRequest request;
    private final Stages stages;
    private final Toolkit tools;
    private final JobWork work;

    /**
     * An outcome, and what it was found from.
     *
     * @param recording the rows, of which equations have none
     * @param reading lines on how the input was read
     */
    record Result(
            Outcome outcome,
            Toolkit.KernelPair kernels,
            Recording recording,
            Recorder.Rows rows,
            List<String> reading) {}

    Investigation(AnalysisRequest request, Stages stages, Toolkit tools, JobWork work) {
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
                inputs.sampler().filter(system -> ExactFields.allowedBy(request, system.states()));
        Optional<FieldModel.Formulas> formulas = asItIs.flatMap(SystemSampler::formulas);
        if (formulas.isPresent()) {
            return ofEquations(formulas.get(), asItIs.get());
        }
        List<Table> tables = new ArrayList<>(tables(inputs));
        boolean noiseless =
                inputs.sampler().filter(system -> system.repeats(tables.get(0))).isPresent();
        Recorder recorder = new Recorder(tables, request);
        Recording recording = recorder.recording(noiseless);
        Toolkit.KernelPair kernels = kernels(recording.states());
        Pipeline pipeline = new Pipeline(request, stages, tools, kernels, recording.states(), work);
        Outcome outcome = noiseless && asItIs.isPresent()
                ? pipeline.run(
                        recording,
                        fit -> ExactFields.of(fit, kernels.field().use().profile(), asItIs.get(), work))
                : pipeline.run(recording);
        for (int round = 0; round < Resampling.MOST_ROUNDS && inputs.sampler().isPresent(); round++) {
            SystemSampler sampler = inputs.sampler().get();
            List<double[]> more = Resampling.next(outcome, sampler.box(), round);
            if (more.isEmpty()) {
                break;
            }
            work.enter(Progress.Stage.READ);
            tables.add(sampler.pairsAt(more));
            recorder = new Recorder(tables, request);
            recording = recorder.recording(noiseless);
            // The later answer stands even if it is smaller: it has seen more of the system.
            outcome = pipeline.run(recording);
        }
        return new Result(outcome, kernels, recording, recorder.rows(), recorder.description());
    }

    private Result ofEquations(FieldModel.Formulas formulas, SystemSampler system) {
        List<State> states =
                system.states().stream().map(name -> new State(name, "")).toList();
        Toolkit.KernelPair kernels = kernels(states);
        Outcome outcome =
                new Pipeline(request, stages, tools, kernels, states, work).run(ExactFields.of(formulas, system, work));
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
                new Recording(states, List.of(), List.of(), false, true),
                new Recorder.Rows(0, 0, 0),
                reading);
    }

    private Toolkit.KernelPair kernels(List<State> states) {
        RequestChecks.fits(request, states);
        return tools.kernels(states.size());
    }
}
