package io.basin.analysis;

import io.basin.analysis.job.JobWork;
import io.basin.analysis.result.FitFindings;
import io.basin.analysis.source.FittedSource;
import io.basin.analysis.source.MeasuredColumns;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.Orders;
import io.basin.api.Progress;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Prover;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.claim.Outcome;
import io.basin.core.data.ParameterFit;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.plan.Plan;
import io.basin.core.space.State;
import io.basin.core.stage.DiagnosisStage;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.RecordingStage;
import io.basin.core.text.Wording;
import io.basin.files.read.ParameterValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Takes a system and logs of it to an outcome. If the logs bear the system out, the claim is for all the parameters that they allow.
 * If not, kernels learn what the system misses, and the claim is one from data.
 */
final class FitAnalysis {
    private final AnalysisRequest request;
    private final Stages stages;
    private final JobProviders tools;
    private final JobWork work;
    private final FittedSource source;
    private final List<Table> tables;
    private final SystemSampler guessed;
    private final RecordingStage.Roles roles;
    private final RecordingStage.Recorded recorded;
    private final List<State> states;
    private final ParametricSystem system;
    private final JobProviders.KernelPair kernels;

    FitAnalysis(
            AnalysisRequest request,
            Stages stages,
            JobProviders tools,
            FittedSource source,
            List<Table> tables,
            JobWork work) {
        this.request = request;
        this.stages = stages;
        this.tools = tools;
        this.work = work;
        this.source = source;
        this.tables = tables;
        Drive.requireEachOnce(request, request.inputs());
        this.guessed = source.sampler(source.guesses());
        Proofs.require(request, Optional.of(guessed), tools.verifier instanceof Prover);
        RequestChecks.fits(request, guessed.wrapping());
        this.roles = roles(request, source, tables);
        this.recorded = stages.recording().record(tables, request, roles);
        Recording log = recorded.recording();
        requireItsKind(log);
        this.states = guessed.wrapping().stream()
                .map(state -> new State(
                        state.name(),
                        log.columns().stream()
                                .filter(column -> column.name().equals(state.name()))
                                .map(State::unit)
                                .findAny()
                                .orElse(""),
                        state.angle()))
                .toList();
        this.system = source.during(log, states, guessed.box());
        this.kernels = tools.kernels(Math.min(states.size(), Plan.MOST_STATES), 0);
    }

    static RecordingStage.Roles roles(AnalysisRequest request, FittedSource source, List<Table> tables) {
        SystemSampler system = source.sampler(source.guesses());
        return MeasuredColumns.roles(
                source.name(), system.wrapping(), source.formulas(), system.isMap(), request.inputs(), tables, request);
    }

    private void requireItsKind(Recording log) {
        String name = tables.get(0).name();
        if (log.isMap() != guessed.isMap()) {
            throw new InvalidInputException(
                    name + " is of a map, and " + source.name() + " a flow. Give a log with times.");
        }
        if (log.stretches().get(0).times().size() == 0
                && !State.names(log.columns()).equals(guessed.states())) {
            throw new InvalidInputException(
                    name + " has no times, so it needs each state with its derivative, and no outputs: "
                            + String.join(", ", guessed.states())
                            + ". Name just those with --states, or give a log with times.");
        }
        if (!State.names(log.inputs()).equals(request.inputs())) {
            throw new InvalidInputException(
                    "--inputs must have the names of the columns, and those the names that " + source.name()
                            + " has for them. Rename the columns " + Wording.list(State.names(log.inputs())) + ".");
        }
    }

    SourceAnalysis.Result result() {
        work.enter(Progress.Stage.LEARN);
        FieldStage.Identified identified;
        try {
            if (states.size() > Plan.MOST_STATES) {
                throw FieldStage.tooMany(states.size());
            }
            identified = stages.field()
                    .identify(
                            system,
                            recorded.recording(),
                            request.confidence(),
                            stages.trial()::ofEquations,
                            kernels.field().use().profile(),
                            tools.solver,
                            work);
        } catch (NoRegionException e) {
            return refused(e);
        }
        ParameterFit fit = withDelay(identified);
        SourceAnalysis.Result result = fit.contradictions().isEmpty()
                ? new SourceAnalysis(request, stages, tools, work)
                        .ofFitted(source::sampler, states, fit.set(), identified.logs(), recorded)
                : ofTheDifference(fit, identified.chains());
        return result.with(new FitFindings(fit, source.formulas(), settings()));
    }

    /** Returns the values that were set, and are taken to have held during the logs. */
    private Map<String, String> settings() {
        Map<String, String> set = new TreeMap<>(request.parameters());
        set.keySet().removeAll(request.fit());
        set.keySet().removeAll(request.inputs());
        return set;
    }

    /** A delay of an input does not matter to a constant or a range of it, and does to a law. */
    private ParameterFit withDelay(FieldStage.Identified identified) {
        ParameterFit fit = identified.fit();
        double delay = identified.signal().delay();
        return delay == 0
                        || !fit.contradictions().isEmpty()
                        || Collections.disjoint(Drive.operating(request).fedBack(), request.inputs())
                ? fit
                : new ParameterFit(
                        fit.set(),
                        List.of("they lack a delay of the inputs, of about " + Wording.estimate(delay)
                                + " units of time"),
                        fit.unfixed());
    }

    private SourceAnalysis.Result refused(NoRegionException e) {
        return new SourceAnalysis.Result(
                stages.diagnosis()
                        .diagnose(
                                new DiagnosisStage.Case(request, Optional.empty(), Optional.empty()),
                                Outcome.refused(states, request.confidence(), e.refusal()),
                                work),
                Optional.empty(),
                kernels,
                recorded,
                List.of());
    }

    /** The states are then the columns and their derivatives, since any other hidden state means nothing without its equation. */
    private SourceAnalysis.Result ofTheDifference(ParameterFit fit, List<List<Integer>> chains) {
        List<String> heads =
                chains.stream().map(chain -> states.get(chain.get(0)).name()).toList();
        List<Integer> order = chains.stream().flatMap(List::stream).toList();
        Optional<String> obstacle = obstacle(heads, order);
        if (obstacle.isPresent()) {
            return refused(new NoRegionException(
                    Cause.WRONG_EQUATIONS,
                    "the log contradicts the equations: " + String.join(", and ", fit.contradictions()) + ". "
                            + obstacle.get()));
        }
        AnalysisRequest.Builder alone = request.toBuilder().domain(Boxes.on(guessed.box(), order));
        request.equilibrium()
                .ifPresent(rest -> alone.equilibrium(Vector.of(order.size(), k -> rest.get(order.get(k)))));
        RecordingStage.Recorded columns = stages.recording()
                .record(
                        tables,
                        request,
                        new RecordingStage.Roles(
                                heads,
                                new Orders(
                                        OptionalInt.of(1),
                                        IntStream.range(0, heads.size())
                                                .boxed()
                                                .collect(Collectors.toMap(
                                                        heads::get,
                                                        c -> chains.get(c).size()))),
                                roles.inputs(),
                                roles.form(),
                                roles.periods(),
                                roles.centres(),
                                false,
                                false));
        int d = order.size();
        List<String> logged = request.inputs();
        Recording recording = columns.recording()
                .named(order.stream().map(states::get).toList())
                .withoutInputsHeldAt(request.parameters());
        List<String> kept = State.names(recording.inputs());
        UnaryOperator<Points> mean = block -> system.at(
                        Points.byAxis(d + logged.size(), k -> {
                            if (k < d) {
                                return block.axis(order.indexOf(k));
                            }
                            String input = logged.get(k - d);
                            return kept.contains(input)
                                    ? block.axis(d + kept.indexOf(input))
                                    : Points.filled(1, block.size(), held(input))
                                            .axis(0);
                        }),
                        fit.set().values())
                .on(order);
        return new SourceAnalysis(alone.build(), stages, tools, work)
                .ofDifference(
                        new RecordingStage.Recorded(recording, columns.rows(), columns.runs(), columns.description()),
                        mean);
    }

    private double held(String input) {
        return ParameterValue.number(source.name(), input, request.parameters().getOrDefault(input, ""));
    }

    /** Returns a sentence on why the logs cannot stand in for the equations, if they cannot. */
    private Optional<String> obstacle(List<String> heads, List<Integer> order) {
        List<String> hidden =
                heads.stream().filter(head -> !roles.states().contains(head)).toList();
        if (tools.verifier instanceof Prover) {
            return Optional.of("A proof would be of another system.");
        }
        if (!hidden.isEmpty()) {
            return Optional.of("What they miss cannot be learned while no column measures " + Wording.list(hidden)
                    + (system.map() ? "." : ", but the log may give a region without the equations."));
        }
        try {
            Operating operating = Drive.ofLogs(request);
            operating.check(order.stream().map(states::get).toList());
            return Drive.varied(request).stream()
                    .filter(name -> !request.inputs().contains(name) && !operating.uses(name))
                    .findFirst()
                    .map(name -> "Only the equations say what another " + name + " would do.");
        } catch (InvalidInputException e) {
            return Optional.of("The laws or the limits use names that only the equations define.");
        }
    }
}
