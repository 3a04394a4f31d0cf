package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Membership;
import io.basin.api.Vector;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Proof;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.claim.Verdict;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.Convergence;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.ProposedClaim;
import io.basin.core.levels.Prover;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SublevelComponent;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.stage.RegionStage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Proposes a function's region to a verifier, and tries what that passes against the data. */
final class CheckedRegion implements RegionStage.Checked {
    private static final int MOST_PROPOSALS = 30;
    private static final int CORE_TRAJECTORIES = 64;
    private static final int MOST_STEPS = 1000;

    /** The noise limits a region that would be this much larger without it. */
    private static final double NOISE_LIMITED = 1.02;

    /** Data that spend this share of their time in the core, and never come near rest, have found something else. */
    private static final double LINGERING = 0.2;

    /** A region comes up against a limit that is broken within this share of the way from rest beyond its edge. */
    private static final double TOUCHING = 0.05;

    private final RegionProblem problem;
    private final LevelSetSearch search;
    private final String check;

    private final Optional<Prover.Attempt> attempt;

    private CheckedRegion(LevelSetSearch search, String check, Optional<Prover.Attempt> attempt) {
        this.attempt = attempt;
        this.problem = search.problem;
        this.search = search;
        this.check = check;
    }

    /** Proposes again for as long as the verifier's states show the connected set to be larger than was thought. */
    static CheckedRegion of(RegionProblem problem, Expansion found, Verifier verifier, List<Violation> bounds) {
        Expansion function =
                verifier instanceof Prover prover ? prover.substitute(found, problem.box, problem.work) : found;
        SublevelComponent sublevelSet = SublevelComponent.of(problem, function);
        for (int proposals = 1; ; proposals++) {
            LevelSetSearch search = new LevelSetSearch(problem, function, sublevelSet);
            search.add(bounds);
            keepOtherAttractorsOutOfTheCore(search);
            makeTheCoreANeighbourhood(search);
            Optional<Prover.Attempt> attempt =
                    verifier instanceof Prover prover && search.band().isPresent()
                            ? Optional.of(prover.prove(new ProposedClaim(search), problem.work))
                            : Optional.empty();
            Verification verification = attempt.isPresent()
                    ? attempt.get().verification()
                    : search.band().isPresent()
                            ? verifier.verify(new ProposedClaim(search), problem.work)
                            : new Verification("", Optional.empty(), List.of());
            search.accept(verification);
            if (!sublevelSet.isOutdated() || proposals == MOST_PROPOSALS) {
                return new CheckedRegion(search, verification.check(), attempt);
            }
        }
    }

    @Override
    public Assessment assessment() {
        return search.sublevelSet.isOutdated() ? Assessment.NONE : search.assessment();
    }

    @Override
    public Verdict againstTheData() {
        if (search.sublevelSet.isOutdated()) {
            return new Refusal(
                    Cause.NO_FUNCTION, "the Lyapunov function varies too fast for its level sets to be followed.");
        }
        if (search.band().isEmpty()) {
            return attempt.map(
                            failed -> new Refusal(Cause.NO_PROOF, "nothing could be proved: " + failed.failure() + "."))
                    .orElseGet(() -> Refusals.of(search));
        }
        RegionValidation tried = new RegionValidation(search);
        if (tried.refusal().isPresent()) {
            return tried.refusal().get();
        }
        Optional<Region.FreshStarts> starts = problem.byRays ? FreshStarts.tryOn(search) : Optional.empty();
        return search.band().isEmpty() ? Refusals.of(search) : conclude(tried.findings(), starts);
    }

    /** No trajectory reaches rest itself, and rounding decides whether a core that is only a point holds even that. */
    private static void makeTheCoreANeighbourhood(LevelSetSearch search) {
        double atRest = search.at(search.problem.equilibrium.state(), false).high();
        search.band()
                .ifPresent(band -> search.narrow(atRest + Ascent.LOWEST_LEVEL * (band.level() - atRest), band.level()));
    }

    /** Nothing is claimed inside the core, but one that holds a cycle of the learned flow would not be "rest". */
    private static void keepOtherAttractorsOutOfTheCore(LevelSetSearch search) {
        RegionProblem problem = search.problem;
        Convergence convergence = new Convergence(problem.field, problem.space, problem.restPoint, x -> true);
        while (search.band().isPresent()) {
            int inCore = search.ranks.rank(search.band().get().core());
            int[] places = Indices.spread(inCore, CORE_TRAJECTORIES);
            int[] order = search.ranks.probes(0, inCore);
            double core = search.band().get().core();
            int[] failing = Indices.where(
                    search.suspects.size(),
                    i -> search.level(search.suspects, i) < core
                            && search.suspects.cause(i, search.beta).isPresent());
            Points starts = problem.probes
                    .points()
                    .select(Arrays.stream(places).map(r -> order[r]).toArray())
                    .concat(Points.of(
                            problem.dimension(),
                            Arrays.stream(Indices.spread(failing.length, CORE_TRAJECTORIES))
                                    .mapToObj(j -> search.suspects.point(failing[j]))
                                    .toList()));
            IntPredicate arrives = convergence.arrives(starts, x -> false, problem.work);
            List<Violation> strays = IntStream.range(0, starts.size())
                    .filter(arrives.negate())
                    .mapToObj(i -> search.at(Vector.of(starts.point(i)), true))
                    .toList();
            if (strays.isEmpty()) {
                return;
            }
            search.reconsider(strays);
        }
    }

    private Verdict conclude(Region.TrialFindings findings, Optional<Region.FreshStarts> starts) {
        LevelRange band = search.band().orElseThrow();
        Optional<Proof> proof = attempt.flatMap(Prover.Attempt::proof);
        SublevelSet set = new SublevelSet(
                proof.<RegionShape>map(own -> new RegionShape.Grid(own.spline().grid(), own.cover()))
                        .orElseGet(() -> search.sublevelSet.shape(band.level())),
                band.level(),
                band.core());
        boolean restObserved = problem.data.support().covers(problem.rest);
        if (!restObserved && lingers(set)) {
            return new Refusal(
                    Cause.LIMIT_CYCLE,
                    "the data settle on an orbit around " + problem.data.space().describe(problem.equilibrium.state())
                            + " and never come near rest.");
        }
        double gap = search.steps().stream()
                .flatMapToDouble(readings -> IntStream.range(0, readings.size())
                        .filter(i -> readings.gap(i) > 0
                                && band.holds(problem.byRays ? readings.value(i) : search.level(readings, i)))
                        .mapToDouble(readings::gap))
                .reduce(0, Math::max);
        RegionSize size = new RegionSize(search, set);
        return new Region(
                set,
                search.ranks.merit(band),
                search.beta,
                check,
                size.region(),
                size.core(),
                band.limit().map(limit -> limit(band, limit)),
                touchedLimits(band),
                gap,
                restObserved,
                problem.restPoint,
                findings,
                starts,
                proof);
    }

    /** A function that fills the basin nearly fails in many places, so the first failure need not be at the limit that shaped it. */
    private List<String> touchedLimits(LevelRange band) {
        List<Vector> breaking = search.violations().stream()
                .filter(violation -> violation.cause() == LimitingCause.LIMIT)
                .map(Violation::state)
                .toList();
        Points nearer = Points.of(
                breaking.size(),
                problem.dimension(),
                (i, k) -> (1 - TOUCHING) * breaking.get(i).get(k) + TOUCHING * problem.rest[k]);
        double[] values = search.function.values(nearer, problem.work);
        return IntStream.range(0, values.length)
                .filter(i -> values[i] <= band.level()
                        && search.sublevelSet.level(nearer.point(i), values[i]) <= band.level())
                .boxed()
                .flatMap(i -> problem.field.limits().brokenAt(breaking.get(i).toArray()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private boolean lingers(SublevelSet set) {
        Points some = Points.some(problem.data.sites(), 2000);
        double[] values = search.function.values(some, problem.work);
        return IntStream.range(0, values.length)
                        .filter(i -> set.locate(some.point(i), values[i], search.function) == Membership.CORE)
                        .count()
                > LINGERING * values.length;
    }

    /** The first point to fail always does so by its margin alone, so the cause is told by dropping the margin. */
    private Violation limit(LevelRange band, Violation limit) {
        Optional<String> objection = limit.objection().or(() -> problem.anomalyAt(limit.state()));
        if (objection.isPresent() && limit.cause() != LimitingCause.DATA && limit.cause() != LimitingCause.LIMIT) {
            return limit.because(limit.cause(), objection);
        }
        if (limit.cause() != LimitingCause.NOISE && limit.cause() != LimitingCause.FLOW) {
            return limit;
        }
        if (!problem.data.isExact() && returnsFromBeyondTheData(limit.state(), band)) {
            return limit.because(LimitingCause.DATA, Optional.empty());
        }
        boolean noise = !problem.data.isExact()
                && limit.cause() == LimitingCause.NOISE
                && search.bandAt(0).map(b -> search.ranks.volume(b.level())).orElse(0.0)
                        > NOISE_LIMITED * search.ranks.volume(band.level());
        return limit.because(noise ? LimitingCause.NOISE : LimitingCause.FLOW, Optional.empty());
    }

    /**
     * Says whether the learned flow from just beyond a state of the edge comes back, by a way on which there are no data. V was then
     * shaped to end there for want of data, and not by the flow.
     */
    private boolean returnsFromBeyondTheData(Vector edge, LevelRange band) {
        double[] start = Vector.of(edge.size(), k -> edge.get(k) + TOUCHING * (edge.get(k) - problem.rest[k]))
                .toArray();
        Predicate<double[]> known =
                x -> problem.box.contains(x) && problem.data.support().allows(problem.rest, x);
        boolean[] strayed = {!known.test(start)};
        boolean[] returned = {false};
        problem.field
                .motion(problem.field, problem.box, TOUCHING)
                .follow(
                        Points.single(start),
                        MOST_STEPS,
                        (any, from, to, duration) -> {
                            strayed[0] |= !known.test(to);
                            returned[0] = problem.box.contains(to)
                                    && search.at(Vector.of(to), false).high() <= band.level();
                            return !returned[0] && problem.distanceToRest(to) < 1;
                        },
                        problem.work);
        return strayed[0] && returned[0];
    }
}
