package io.basin.analysis;

import io.basin.analysis.data.PointTable;
import io.basin.analysis.job.JobWork;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Progress;
import io.basin.api.Vector;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.dynamics.RestPoint;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.Expansion;
import io.basin.internal.stage.Judge;
import io.basin.internal.stage.KnownField;
import io.basin.internal.stage.LyapunovStage;
import io.basin.internal.stage.NoRegionException;
import io.basin.internal.stage.Outcome;
import io.basin.internal.stage.Recording;
import io.basin.internal.stage.Region;
import io.basin.internal.stage.State;
import io.basin.internal.stage.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Takes a recording through the stages: field, equilibria, function, region. */
final class Pipeline {
    private final AnalysisRequest request;
    private final Stages stages;
    private final Toolkit tools;
    private final Toolkit.KernelPair kernels;
    private final List<State> states;
    private final JobWork work;

    Pipeline(
            AnalysisRequest request,
            Stages stages,
            Toolkit tools,
            Toolkit.KernelPair kernels,
            List<State> states,
            JobWork work) {
        this.request = request;
        this.stages = stages;
        this.tools = tools;
        this.kernels = kernels;
        this.states = states;
        this.work = work;
    }

    /** Learns a field, and finds its region. */
    Outcome run(Recording recording) {
        return run(
                recording,
                fit -> new Field(
                        fit,
                        fit.model()
                                .dynamics(fit.scaling(), kernels.field().use().profile())));
    }

    /** Learns a field, and finds the region of the field that a function makes of it. */
    Outcome run(Recording recording, Function<KnownField, Field> use) {
        work.enter(Progress.Stage.LEARN);
        try {
            return run(use.apply(stages.field()
                    .learn(recording, request, kernels.field().use(), tools.learner, tools.solver, work)));
        } catch (NoRegionException e) {
            Judge.Refusal refusal = new Judge.Refusal(String.valueOf(e.getMessage()), Optional.empty());
            return new Outcome(
                    states,
                    request.confidence(),
                    Optional.empty(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    refusal,
                    Optional.empty());
        }
    }

    Outcome run(Field field) {
        return new Search(field.data(), field.dynamics()).best();
    }

    /** Returns the outcome with more merit, and the first of equals; but data that refute the field refute every claim from it. */
    private static Outcome better(Outcome first, Outcome second) {
        return Stream.of(first, second)
                .filter(outcome -> outcome.verdict() instanceof Judge.Refusal refusal && refusal.refutesTheField())
                .findFirst()
                .orElse(second.merit() > first.merit() ? second : first);
    }

    /** Stands in for the judge where there is no stable equilibrium, and so no region whatever the function. */
    private record NoRest(Box box, Judge.Refusal refusal) implements Judge {
        @Override
        public Assessment estimate(Expansion function) {
            return new Assessment(0, 0, Double.NEGATIVE_INFINITY, 0, List.of());
        }

        @Override
        public Verdict verify(Expansion function) {
            return refusal;
        }
    }

    private final class Search {
        private final KnownField data;
        private final Dynamics field;
        private final List<RestPoint> equilibria;
        private final Optional<Vector> given;
        private final boolean paper = request.method() == AnalysisRequest.Method.PAPER;

        Search(KnownField data, Dynamics field) {
            this.data = data;
            this.field = field;
            this.equilibria = stages.region().equilibria(data, field, work);
            this.given = request.equilibrium().map(data.scaling()::toScaled);
        }

        Outcome best() {
            Comparator<RestPoint> preference = Comparator.comparingDouble(e -> given.isPresent()
                    ? Boxes.relativeDistance(
                            data.box(), given.get().toArray(), e.state().toArray())
                    : e.growth());
            List<RestPoint> ranked = equilibria.stream()
                    .sorted(preference)
                    .limit(given.isPresent() ? 1 : Long.MAX_VALUE)
                    .toList();
            return ranked.stream()
                    .filter(RestPoint::isStable)
                    .map(this::around)
                    .reduce(Pipeline::better)
                    .orElseGet(() -> withoutRest(ranked.stream().findFirst()));
        }

        private Outcome withoutRest(Optional<RestPoint> candidate) {
            Judge.Refusal refusal =
                    new Judge.Refusal(stages.region().explain(data, field, candidate, work), Optional.empty());
            // The paper's algorithms can still be run, if they are told x̄ and where to collocate.
            Optional<LyapunovStage.Candidate> built = given.filter(
                            x -> paper && request.collocation().isPresent())
                    .flatMap(x -> build(task(
                            RestPoint.of(x.toArray(), field.jacobian(x.toArray()), 0, data.box()),
                            new NoRest(data.box(), refusal))));
            return outcome(candidate, built, refusal, Optional.empty());
        }

        private Outcome around(RestPoint rest) {
            work.enter(Progress.Stage.LYAPUNOV);
            Judge judge = stages.region().judge(data, field, rest, equilibria, request.confidence(), work);
            LyapunovStage.Task task = task(rest, judge);
            Optional<LyapunovStage.Candidate> built = build(task);
            work.enter(Progress.Stage.REGION);
            LyapunovStage.Candidate quadratic = stages.lyapunov().quadratic(task);
            Judge.Verdict baseline = judge.verify(expansion(quadratic));
            work.progress(0.3);
            Optional<Region> comparison = baseline instanceof Region region ? Optional.of(region) : Optional.empty();
            Judge.Verdict verdict = built.map(candidate -> judge.verify(expansion(candidate)))
                    .orElse(new Judge.Refusal(
                            "that function could not be built: too few trajectories of the field"
                                    + " come to rest where it is known, or its equations are singular. Leave the function and its kernel"
                                    + " to be chosen.",
                            Optional.empty()));
            Outcome outcome = outcome(Optional.of(rest), built, verdict, comparison);
            Outcome fallback = outcome(Optional.of(rest), Optional.of(quadratic), baseline, comparison);
            if (!leavesTheChoice()
                    || (outcome.region().isEmpty()
                            && outcome.limit().flatMap(Violation::objection).isPresent())) {
                // A function that the data contradict close to rest is not replaced by one whose levels happen to hide
                // that.
                return outcome;
            }
            return built.isEmpty() ? fallback : better(outcome, fallback);
        }

        private boolean leavesTheChoice() {
            return !paper
                    && request.function() == AnalysisRequest.LyapunovFunction.AUTOMATIC
                    && Stream.of(request.decrease(), request.collocation(), request.surface())
                            .allMatch(Optional::isEmpty);
        }

        private LyapunovStage.Task task(RestPoint rest, Judge judge) {
            return new LyapunovStage.Task(
                    request,
                    data,
                    field,
                    rest,
                    given.filter(x -> paper).orElse(rest.state()),
                    request.collocation()
                            .map(table -> PointTable.read(table, states, data.scaling(), false, "--collocation")),
                    request.surface().map(table -> PointTable.read(table, states, data.scaling(), true, "--surface")),
                    kernels.lyapunov().use(),
                    judge);
        }

        private Optional<LyapunovStage.Candidate> build(LyapunovStage.Task task) {
            return stages.lyapunov().build(task, tools.interpolator, tools.solver, work);
        }

        private Expansion expansion(LyapunovStage.Candidate candidate) {
            return new Expansion(candidate.function(), kernels.lyapunov().use().profile());
        }

        private Outcome outcome(
                Optional<RestPoint> rest,
                Optional<LyapunovStage.Candidate> candidate,
                Judge.Verdict verdict,
                Optional<Region> quadratic) {
            return new Outcome(
                    states,
                    request.confidence(),
                    Optional.of(data),
                    equilibria.stream().map(RestPoint::equilibrium).toList(),
                    rest.map(RestPoint::equilibrium),
                    candidate,
                    verdict,
                    quadratic);
        }
    }
}
