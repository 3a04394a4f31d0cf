package io.basin.analysis;

import io.basin.analysis.fault.Faults;
import io.basin.analysis.job.JobWork;
import io.basin.analysis.model.KernelModel;
import io.basin.api.AnalysisRequest;
import io.basin.api.Matrix;
import io.basin.api.Progress;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Prover;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Verdict;
import io.basin.core.claim.Violation;
import io.basin.core.data.Field;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Catchments;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.KernelUse;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.RegionProblem;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovStage;
import io.basin.core.stage.RegionStage;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a field through the later stages: equilibria, functions, their verification, and the trial against the data. */
final class FieldAnalysis {
    private final AnalysisRequest request;
    private final Plan plan;
    private final Stages stages;
    private final JobProviders tools;
    private final Field field;
    private final Optional<Recording> logs;
    private final KernelUse kernel;
    private final JobWork work;
    private final List<RestPoint> equilibria;
    private final Optional<Vector> given;

    /** A function around one equilibrium, and what is claimed of it and of the quadratic one. */
    private record Result(RegionProblem problem, Optional<Candidate> candidate, Verdict verdict, Verdict quadratic) {
        boolean fillsTheBox() {
            return verdict instanceof Region region && region.limit().isEmpty();
        }

        boolean refutesTheField() {
            return verdict instanceof Refusal refusal && refusal.refutesTheField();
        }
    }

    private record Verified(Candidate candidate, RegionStage.Checked region) {}

    FieldAnalysis(
            AnalysisRequest request,
            Stages stages,
            JobProviders tools,
            Field field,
            Optional<Recording> logs,
            KernelUse kernel,
            JobWork work) {
        this.logs = logs;
        this.request = request;
        this.plan = Defaults.plan(request, field.dynamics().dimension(), tools.verifier instanceof Prover);
        this.stages = stages;
        this.tools = tools;
        this.field = field;
        this.kernel = kernel;
        this.work = work;
        this.equilibria = stages.region().equilibria(field.data(), field.dynamics(), work);
        this.given = request.equilibrium()
                .map(x -> Vector.of(
                        field.dynamics().dimension(),
                        k -> k < x.size()
                                ? field.data().space().states().get(k).wrap(x.get(k))
                                : field.data().scaling().origin().get(k)))
                .map(field.data().scaling()::toScaled);
    }

    Outcome outcome() {
        List<RestPoint> ranked = equilibria.stream()
                .sorted(Comparator.comparingDouble(e -> given.isPresent()
                        ? field.data()
                                .space()
                                .distance(given.get().toArray(), e.state().toArray())
                        : e.growth()))
                .limit(given.isPresent() ? 1 : Long.MAX_VALUE)
                .toList();
        List<RestPoint> stable = ranked.stream()
                .filter(RestPoint::isStable)
                .filter(rest -> field.dynamics().limits().holdAt(rest.state().toArray()))
                .toList();
        Optional<Result> best = Optional.empty();
        for (RestPoint rest : Catchments.largestFirst(stable, field, work)) {
            // Once one has a region, the smaller basins only get their say on whether the data refute the field.
            boolean found =
                    best.filter(result -> result.verdict() instanceof Region).isPresent();
            if (!found || !field.data().measurements().runs().isEmpty()) {
                Result result = around(rest, !found);
                best = Optional.of(best.map(other -> better(other, result)).orElse(result));
            }
        }
        return best.map(this::withNextStates)
                .orElseGet(() -> withoutRest(ranked.stream().findFirst()));
    }

    /** Returns the one with more merit, and the first of equals; but data that refute the field refute every claim from it. */
    private Result better(Result first, Result second) {
        return Stream.of(first, second)
                .filter(Result::refutesTheField)
                .findFirst()
                .orElse(merit(second) > merit(first) ? second : first);
    }

    private double merit(Result result) {
        if (!(result.verdict() instanceof Region region)) {
            return 0;
        }
        return request.preference() == AnalysisRequest.Preference.MARGIN
                ? result.problem()
                        .space
                        .distance(
                                region.outer().nearest().toArray(),
                                new double[result.problem().dimension()])
                : region.merit();
    }

    private Result around(RestPoint rest, boolean builds) {
        work.enter(Progress.Stage.LYAPUNOV);
        RegionProblem problem = new RegionProblem(
                field.data(),
                field.dynamics(),
                rest,
                equilibria,
                request.confidence(),
                plan,
                Faults.paths(request, field, rest.state(), work),
                work);
        if (request.model().isPresent()) {
            return ofModel(problem, Proofs.model(request));
        }
        Candidate quadratic = stages.lyapunov().quadratic(rest);
        Baseline baseline = new Baseline(problem, quadratic);
        if (!builds || !plan.searchesForV()) {
            return baseline.verified();
        }
        return plan.searches().stream()
                .map(settings -> built(settings, baseline))
                .reduce(this::better)
                .orElseThrow();
    }

    /** The linearisation's quadratic function. Its region is only estimated, unless it is to be claimed. */
    private final class Baseline {
        private final RegionProblem problem;
        private final Candidate function;
        private @Nullable Result estimated;
        private @Nullable Result verified;

        Baseline(RegionProblem problem, Candidate function) {
            this.problem = problem;
            this.function = function;
        }

        Result estimated() {
            if (estimated == null) {
                estimated = result(stages.region().estimate(problem, expansion(function)));
            }
            return estimated;
        }

        Result verified() {
            if (verified == null) {
                verified = result(
                        FieldAnalysis.this.verified(function, problem).region().againstTheData());
            }
            return verified;
        }

        private Result result(Verdict verdict) {
            return new Result(problem, Optional.of(function), verdict, verdict);
        }
    }

    private Result built(LyapunovSettings settings, Baseline baseline) {
        RegionProblem problem = baseline.problem;
        Result estimate = baseline.estimated();
        boolean mayFallBack = settings.kinds().contains(LyapunovSettings.Kind.QUADRATIC);
        if ((settings.inGroups()
                        && estimate.fillsTheBox()
                        && baseline.verified().fillsTheBox())
                || (mayFallBack
                        && estimate.verdict() instanceof Refusal
                        && stages.diagnosis().isHopeless(field, logs, problem.restPoint, work))) {
            return baseline.verified();
        }
        Optional<Verified> built = best(
                search(settings, problem.restPoint, Optional.of(problem)),
                problem,
                settings.kinds().contains(LyapunovSettings.Kind.MARGIN));
        work.enter(Progress.Stage.REGION);
        Verdict verdict = built.map(function -> function.region().againstTheData())
                .orElse(
                        new Refusal(
                                Cause.NO_FUNCTION,
                                "that function could not be built: too few trajectories of the field come to rest where it is known, or its equations are singular."));
        Result result = new Result(problem, built.map(Verified::candidate), verdict, estimate.verdict());
        // A function that the data contradict close to rest is not replaced by one whose levels happen to hide that.
        if (!mayFallBack
                || (verdict instanceof Refusal refusal
                        && refusal.violation().flatMap(Violation::objection).isPresent())) {
            return result;
        }
        if (built.isEmpty()) {
            return baseline.verified();
        }
        return merit(result) > merit(estimate) && !estimate.refutesTheField()
                ? result
                : better(result, baseline.verified());
    }

    private Result ofModel(RegionProblem problem, KernelModel model) {
        Verdict verdict = stages.region()
                .checkUpTo(
                        problem,
                        model.function(),
                        model.data().region().orElseThrow().level(),
                        tools.verifier)
                .againstTheData();
        return new Result(
                problem,
                Optional.of(Candidate.of(
                        KernelExpansion.of(Polynomial.zero(problem.dimension())),
                        List.of(),
                        model.data().kind(),
                        "the model's")),
                verdict,
                new Refusal(Cause.NO_FUNCTION, "it was not tried."));
    }

    /** Verifies each function that a search offers, tells it what came of that, and returns the best, or the last of equals. */
    private Optional<Verified> best(LyapunovStage.Search search, RegionProblem problem, boolean forMargin) {
        Optional<Verified> best = Optional.empty();
        double most = 0;
        for (Optional<Candidate> offered = search.first(); offered.isPresent(); ) {
            Verified last = verified(offered.get(), problem);
            Assessment assessment = last.region().assessment();
            // Merit is volume. A search for the margin offers another function only if that promises more.
            best = assessment.merit() >= most || (forMargin && assessment.merit() > 0) ? Optional.of(last) : best;
            most = Math.max(most, assessment.merit());
            offered = plan.keepsTheFirstRegion() && most > 0 ? Optional.empty() : search.next(assessment);
        }
        return best;
    }

    private Verified verified(Candidate candidate, RegionProblem problem) {
        Verified verified =
                new Verified(candidate, stages.region().check(problem, expansion(candidate), tools.verifier));
        work.stepped();
        return verified;
    }

    private LyapunovStage.Search search(LyapunovSettings settings, RestPoint rest, Optional<RegionProblem> region) {
        StateSpace space = field.data().space();
        LyapunovProblem problem = new LyapunovProblem(
                plan,
                settings,
                field,
                rest,
                given.filter(x -> Defaults.followsThePaper(request)).orElse(rest.state()),
                request.collocation().map(table -> stages.recording().points(table, space, false, "--collocation")),
                request.surface().map(table -> stages.recording().points(table, space, true, "--surface")),
                kernel,
                region);
        return stages.lyapunov().search(problem, tools.interpolator, tools.solver, work);
    }

    private Expansion expansion(Candidate candidate) {
        return candidate.with(kernel.profile());
    }

    private Outcome withNextStates(Result result) {
        return outcome(
                Optional.of(result.problem().restPoint),
                result.candidate(),
                result.verdict(),
                result.quadratic() instanceof Region region ? Optional.of(region) : Optional.empty(),
                result.verdict() instanceof Region region && !field.data().isExact()
                        ? stages.region()
                                .nextStates(
                                        result.problem(),
                                        expansion(result.candidate().orElseThrow()),
                                        region)
                        : noStates());
    }

    private Outcome withoutRest(Optional<RestPoint> candidate) {
        Refusal refusal = stages.region().withoutRest(field.data(), field.dynamics(), candidate, work);
        // The paper's algorithms can still be run, if they are told x̄ and where to collocate.
        Optional<Candidate> built = given.filter(x -> Defaults.followsThePaper(request)
                        && request.collocation().isPresent())
                .map(x -> RestPoint.of(
                        x.toArray(),
                        field.dynamics().jacobian(x.toArray()),
                        0,
                        field.data().box(),
                        field.dynamics().isMap()))
                .flatMap(rest ->
                        search(plan.searches().get(0), rest, Optional.empty()).first());
        return outcome(candidate, built, refusal, Optional.empty(), noStates());
    }

    private Matrix noStates() {
        return Matrix.of(0, field.dynamics().dimension(), (i, k) -> 0);
    }

    private Outcome outcome(
            Optional<RestPoint> rest,
            Optional<Candidate> candidate,
            Verdict verdict,
            Optional<Region> quadratic,
            Matrix nextStates) {
        return new Outcome(
                field.data().space().states(),
                request.confidence(),
                Optional.of(field.data()),
                equilibria.stream().map(RestPoint::equilibrium).toList(),
                rest.map(RestPoint::equilibrium),
                candidate,
                verdict,
                quadratic,
                nextStates);
    }
}
