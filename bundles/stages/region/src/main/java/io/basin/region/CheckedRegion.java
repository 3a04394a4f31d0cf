package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Membership;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.ProofAttempt;
import io.basin.api.spi.Prover;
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
import io.basin.core.levels.CounterexampleSearch;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.ProposedClaim;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.stage.RegionStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Proposes a function's region to a verifier, and tries what that passes against the data. */
final class CheckedRegion implements RegionStage.Checked {
    private static final int CORE_TRAJECTORIES = 64;
    private static final int MOST_STEPS = 1000;

    /** The noise limits a region if the learned flow returns from this share beyond its edge, and may be turned there by this angle. */
    private static final double NOISE_LIMITED = 0.02;

    /** Data that spend this share of their time in the core, and never come near rest, have found something else. */
    private static final double LINGERING = 0.2;

    /** A region comes up against a limit that is broken within this share of the way from rest beyond its edge. */
    private static final double TOUCHING = 0.05;

    private final RegionProblem problem;
    private final LevelSets sets;
    private final Proposal verified;
    private final String check;
    private final Optional<Proof> proof;

    /** A clause on what stopped a prover, and where. */
    private final Optional<String> obstacle;

    private CheckedRegion(
            Proposal proposed, Verification verification, Optional<Proof> proof, Optional<String> obstacle) {
        this.sets = proposed.sets();
        this.problem = sets.problem;
        this.verified = proposed.narrowed(
                verification.levels(),
                verification.counterexamples().stream()
                        .map(each -> problem.violation(each.state().toArray(), each.low(), each.high(), each.cause()))
                        .toList());
        this.check = verification.check();
        this.proof = proof;
        this.obstacle = obstacle;
    }

    /** Takes failures that bound the proposal. */
    static CheckedRegion of(RegionProblem problem, Expansion function, Verifier verifier, List<Violation> bounds) {
        Proposal proposed = proposal(
                LevelSets.of(
                        problem,
                        verifier instanceof Prover prover
                                ? ProposedProof.substitute(function, prover, problem)
                                : function),
                bounds);
        if (proposed.band().isPresent() && verifier instanceof Prover prover) {
            ProposedProof conjecture = new ProposedProof(proposed);
            ProofAttempt attempt = prover.prove(conjecture, problem.work);
            return new CheckedRegion(
                    proposed,
                    conjecture.forTheModel(attempt.verification()),
                    conjecture.proof(attempt),
                    Optional.of(attempt.obstacle()
                            + (attempt.place().equals(problem.equilibrium.state()) ? " at the equilibrium " : " near ")
                            + problem.space.describe(attempt.place())));
        }
        return new CheckedRegion(
                proposed,
                proposed.band().isPresent()
                        ? verifier.verify(new ProposedClaim(proposed), problem.work)
                        : new Verification("", Optional.empty(), List.of()),
                Optional.empty(),
                Optional.empty());
    }

    static Verdict estimate(RegionProblem problem, Expansion function) {
        LevelSets sets = LevelSets.estimate(problem, function);
        Proposal searched = new CounterexampleSearch(sets).quickRound(proposal(sets, List.of()));
        return new CheckedRegion(
                        searched,
                        new Verification("estimate", searched.band().map(LevelRange::levels), List.of()),
                        Optional.empty(),
                        Optional.empty())
                .tried(false);
    }

    @Override
    public Assessment assessment() {
        return verified.assessment();
    }

    @Override
    public Verdict againstTheData() {
        return tried(problem.plan.isStar());
    }

    private Verdict tried(boolean withFreshStarts) {
        if (verified.band().isEmpty()) {
            return obstacle.map(clause -> new Refusal(Cause.NO_PROOF, "nothing could be proved: " + clause + "."))
                    .orElseGet(() -> Refusals.of(verified));
        }
        RegionValidation tried = new RegionValidation(verified);
        if (tried.refusal().isPresent()) {
            return tried.refusal().get();
        }
        FreshStarts.Passed passed =
                withFreshStarts ? FreshStarts.of(tried.left()) : new FreshStarts.Passed(tried.left(), Optional.empty());
        return passed.proposal().band().isEmpty()
                ? Refusals.of(passed.proposal())
                : conclude(passed.proposal(), tried.findings(), passed.starts());
    }

    /** Returns the best range of levels whose core holds no other attractor, and is a neighbourhood of rest. */
    private static Proposal proposal(LevelSets sets, List<Violation> bounds) {
        List<Violation> known = new ArrayList<>(bounds);
        Proposal proposal = sets.propose(known);
        while (proposal.band().isPresent()
                && known.addAll(strays(sets, proposal.band().get().core()))) {
            proposal = sets.propose(known);
        }
        // No trajectory reaches rest itself, and rounding decides whether a core that is only a point holds even that.
        double atRest = sets.at(sets.problem.equilibrium.state(), false).high();
        return proposal.narrowed(
                proposal.band()
                        .map(band ->
                                new Claim.Levels(atRest + Ascent.LOWEST_LEVEL * (band.level() - atRest), band.level())),
                List.of());
    }

    /** Returns states of a core that do not come to rest. Nothing is claimed inside it, but one that holds a cycle would not be "rest". */
    private static List<Violation> strays(LevelSets sets, double core) {
        RegionProblem problem = sets.problem;
        int[] order = sets.ranks.probes(0, sets.ranks.rank(core));
        int[] failing = Indices.where(
                sets.suspects.size(),
                i -> sets.level(sets.suspects, i) < core
                        && sets.suspects.cause(i, sets.beta).isPresent());
        Points starts = problem.probes
                .points()
                .select(Arrays.stream(Indices.spread(order.length, CORE_TRAJECTORIES))
                        .map(r -> order[r])
                        .toArray())
                .concat(Points.of(
                        problem.dimension(),
                        Arrays.stream(Indices.spread(failing.length, CORE_TRAJECTORIES))
                                .mapToObj(j -> sets.suspects.point(failing[j]))
                                .toList()));
        IntPredicate arrives = new Convergence(problem.field, problem.space, problem.restPoint, x -> true)
                .arrives(starts, x -> false, problem.work);
        return IntStream.range(0, starts.size())
                .filter(arrives.negate())
                .mapToObj(i -> sets.at(Vector.of(starts.point(i)), true))
                .toList();
    }

    private Verdict conclude(Proposal left, Region.TrialFindings findings, Optional<Region.FreshStarts> starts) {
        LevelRange band = left.band().orElseThrow();

        SublevelSet set = new SublevelSet(
                proof.<RegionShape>map(own -> new RegionShape.Grid(own.spline().grid(), own.cover()))
                        .orElseGet(() -> sets.sublevelSet.shape(band.level())),
                band.level(),
                band.core());
        boolean restObserved = problem.data.support().covers(problem.rest);
        if (!restObserved && lingers(set)) {
            return new Refusal(
                    Cause.LIMIT_CYCLE,
                    "the data settle on an orbit around " + problem.data.space().describe(problem.equilibrium.state())
                            + " and never come near rest.");
        }
        double gap = sets.steps().stream()
                .flatMapToDouble(readings -> IntStream.range(0, readings.size())
                        .filter(i -> readings.gap(i) > 0
                                && band.holds(problem.plan.isStar() ? readings.value(i) : sets.level(readings, i)))
                        .mapToDouble(readings::gap))
                .reduce(0, Math::max);
        RegionSize size = new RegionSize(sets, set);
        return new Region(
                set,
                sets.ranks.merit(band),
                sets.beta,
                problem.plan,
                check,
                size.region(),
                size.core(),
                band.limit().map(limit -> limit(band, limit)),
                touchedLimits(left, band),
                gap,
                restObserved,
                problem.restPoint,
                findings,
                starts,
                proof);
    }

    /** A function that fills the basin nearly fails in many places, so the first failure need not be at the limit that shaped it. */
    private List<String> touchedLimits(Proposal left, LevelRange band) {
        List<Vector> breaking = left.violations().stream()
                .filter(violation -> violation.cause() == LimitingCause.LIMIT)
                .map(Violation::state)
                .toList();
        Points nearer = Points.of(
                breaking.size(),
                problem.dimension(),
                (i, k) -> (1 - TOUCHING) * breaking.get(i).get(k) + TOUCHING * problem.rest[k]);
        double[] values = sets.function.values(nearer, problem.work);
        return IntStream.range(0, values.length)
                .filter(i ->
                        values[i] <= band.level() && sets.sublevelSet.level(nearer.point(i), values[i]) <= band.level())
                .boxed()
                .flatMap(i -> problem.field.limits().brokenAt(breaking.get(i).toArray()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private boolean lingers(SublevelSet set) {
        Points some = Points.some(problem.data.sites(), 2000);
        double[] values = sets.function.values(some, problem.work);
        return IntStream.range(0, values.length)
                        .filter(i -> set.locate(some.point(i), values[i], sets.function) == Membership.CORE)
                        .count()
                > LINGERING * values.length;
    }

    /** The first point to fail always does so by its margin alone, so the cause is told by following the flow from beyond it. */
    private Violation limit(LevelRange band, Violation limit) {
        Optional<String> objection = limit.objection().or(() -> problem.anomalyAt(limit.state()));
        if (objection.isPresent() && limit.cause() != LimitingCause.DATA && limit.cause() != LimitingCause.LIMIT) {
            return limit.because(limit.cause(), objection);
        }
        if (limit.cause() != LimitingCause.NOISE && limit.cause() != LimitingCause.FLOW) {
            return limit;
        }
        if (problem.data.isExact()) {
            return limit.because(LimitingCause.FLOW, Optional.empty());
        }
        if (fromBeyond(limit.state(), TOUCHING, band) == Way.BACK_WITHOUT_DATA) {
            return limit.because(LimitingCause.DATA, Optional.empty());
        }
        Points edge = Points.single(limit.state().toArray());
        double[] none = new double[problem.dimension()];
        boolean noise = sets.beta
                                * problem.space.distance(
                                        problem.field.deviations(edge).point(0), none)
                        > NOISE_LIMITED
                                * problem.space.distance(
                                        problem.field.values(edge).point(0), none)
                && fromBeyond(limit.state(), NOISE_LIMITED, band) != Way.AWAY;
        return limit.because(noise ? LimitingCause.NOISE : LimitingCause.FLOW, Optional.empty());
    }

    /** Where the learned flow takes a state outside the region. If it comes back, V was shaped to end there by something else than the flow. */
    private enum Way {
        AWAY,
        BACK,
        BACK_WITHOUT_DATA
    }

    /**
     * Follows it from some share of the way from rest beyond a state of the edge.
     */
    private Way fromBeyond(Vector edge, double share, LevelRange band) {
        double[] start = Vector.of(edge.size(), k -> edge.get(k) + share * (edge.get(k) - problem.rest[k]))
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
                                    && sets.at(Vector.of(to), false).high() <= band.level();
                            return !returned[0] && problem.distanceToRest(to) < 1;
                        },
                        problem.work);
        return !returned[0] ? Way.AWAY : strayed[0] ? Way.BACK_WITHOUT_DATA : Way.BACK;
    }
}
