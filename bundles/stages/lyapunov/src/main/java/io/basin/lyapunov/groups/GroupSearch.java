package io.basin.lyapunov.groups;

import io.basin.api.LimitingCause;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.core.claim.Candidate;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchPoint;
import io.basin.core.levels.SublevelComponent;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovSettings;
import io.basin.core.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Grows a function in groups from the quadratic one for as long as that pays, and mends it where a verifier objects. */
public final class GroupSearch implements LyapunovStage.Search {
    private static final int MOST_ROUNDS = 60;

    /** The rays are pushed by at most this share in a round. The push shrinks while more than the second share of ascents fail. */
    private static final double MOST_PUSH = 0.12;

    private static final double TOLERATED = 0.2;

    private static final double EASING = 0.75;
    private static final double URGING = 1.12;

    /** A margin is set by one place, where all of a push then acts. A longer one would carry the edge past the basin's. */
    private static final double MARGIN_PUSH = 0.04;

    /** Growth ends once so many rounds have gained less than this share. */
    private static final int PATIENCE = 7;

    private static final double GAIN = 0.003;

    /** Then the push dies away, until so many rounds in a row find no failure. */
    private static final int CLEAN_ROUNDS = 3;

    private static final double DYING = 0.8;
    private static final int MOST_MENDING_ROUNDS = 32;

    /** The same for the quadratic functions, which come first. */
    private static final int QUADRATIC_ROUNDS = 60;

    private static final double QUADRATIC_PUSH = 0.08;
    private static final int QUADRATIC_PATIENCE = 4;
    private static final double QUADRATIC_GAIN = 0.02;

    /** The shares of the stage's time at which each of the two growths ends. */
    private static final double QUADRATIC_SHARE = 0.1;

    private static final double GROWN_SHARE = 0.75;

    private static final int MOST_HALVINGS = 16;
    private static final int SAFETY_CLIMBERS = 256;
    private static final int SAFETY_MOVES = 20;
    private static final double LEAST_PUSH = 0.005;
    private static final int MOST_OFFERS = 5;

    /** A function that keeps this share of its level under the verifier is not mended. */
    private static final double KEPT = 0.96;

    /** The conditions allow for a little more noise than the check. */
    private static final double EXTRA_NOISE = 1.1;

    private final RegionProblem problem;
    private final Interpolator interpolator;
    private final Solver solver;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double beta;
    private final boolean margin;
    private RegionEnlargement enlargement;
    private RegionEnlargement plain;
    private int offers;

    /** The best quadratic function with its likely merit, until it has been offered. */
    private Optional<Candidate> reserve = Optional.empty();

    private double reserveMerit;
    private double verifiedMerit;

    public GroupSearch(LyapunovProblem given, Interpolator interpolator, Solver solver) {
        this.interpolator = interpolator;
        this.solver = solver;
        this.problem = given.region().orElseThrow();
        Expansion quadratic = new Expansion(
                KernelExpansion.of(Linearisation.quadratic(given.restPoint())),
                given.kernel().profile());
        LevelSetSearch probed = new LevelSetSearch(problem, quadratic, SublevelComponent.of(problem, quadratic));
        double safe = safe(
                quadratic, probed.band().map(LevelRange::level).orElse(probed.ranks.level(probed.ranks.size() / 2)));
        this.beta = EXTRA_NOISE * probed.beta;
        this.margin = given.settings().kinds().contains(LyapunovSettings.Kind.MARGIN);
        this.enlargement = enlargement(new GroupBasis(problem, quadratic, safe));
        this.plain = enlargement;
    }

    /** Halves a level until no ascent on its edge fails, since the probes alone miss the first failures. */
    private double safe(Expansion quadratic, double guess) {
        return DoubleStream.iterate(guess / 2, level -> level / 2)
                .limit(MOST_HALVINGS)
                .filter(level -> {
                    Ascent ascent = new Ascent(problem, quadratic, 0, level);
                    Readings readings = problem.read(
                            quadratic,
                            SearchPoint.states(
                                    problem.dimension(),
                                    ascent.climb(ascent.fresh(SAFETY_CLIMBERS, 1, random), SAFETY_MOVES)));
                    return IntStream.range(0, readings.size())
                            .allMatch(i -> readings.cause(i, 0)
                                    .filter(cause -> cause != LimitingCause.DATA)
                                    .isEmpty());
                })
                .findFirst()
                .orElse(guess / 2);
    }

    private double mostPush() {
        return margin ? MARGIN_PUSH : MOST_PUSH;
    }

    private RegionEnlargement enlargement(GroupBasis basis) {
        return new RegionEnlargement(problem, basis, beta, margin, interpolator, solver, random);
    }

    @Override
    public Optional<Candidate> first() {
        if (!grow(QUADRATIC_ROUNDS, QUADRATIC_PUSH, QUADRATIC_PATIENCE, QUADRATIC_GAIN, 0, QUADRATIC_SHARE)) {
            return Optional.empty();
        }
        Expansion quadratic = enlargement.function();
        reserve = Optional.of(asQuadratic(quadratic));
        reserveMerit = new LevelSetSearch(problem, quadratic, SublevelComponent.of(problem, quadratic))
                .ranks.volume(enlargement.level());
        plain = enlargement;
        enlargement = enlargement(new GroupBasis(problem, quadratic, enlargement.level(), random))
                .after(plain);
        grow(MOST_ROUNDS, mostPush(), PATIENCE, GAIN, QUADRATIC_SHARE, GROWN_SHARE);
        return offer();
    }

    /** Grows the region until that gains too little, and then mends it. Says whether the interpolator took a single round. */
    private boolean grow(int mostRounds, double mostPush, int patience, double gain, double from, double to) {
        List<Double> sizes = new ArrayList<>();
        double push = mostPush;
        while (sizes.size() < mostRounds && !stalled(sizes, patience, gain)) {
            Optional<RegionEnlargement.Standing> standing = enlargement.round(push, RegionEnlargement.Effort.SHORT);
            if (standing.isEmpty()) {
                break;
            }
            sizes.add(standing.get().size());
            push = standing.get().failing() > TOLERATED ? EASING * push : Math.min(mostPush, URGING * push);
            problem.work.progress(from + (to - from) * sizes.size() / mostRounds);
        }
        mend(push);
        problem.work.progress(to);
        return !sizes.isEmpty();
    }

    /** Goes back to the best quadratic function if the other has come to less. */
    private Optional<Candidate> offer() {
        enlargement = enlargement.size() > plain.size() ? enlargement : plain;
        offers++;
        Expansion function = enlargement.function();
        return Optional.of(
                function.parts().isEmpty() && function.data().centres().rows() == 0
                        ? asQuadratic(function)
                        : Candidate.of(function.data(), function.parts(), "groups", "relative"));
    }

    private static Candidate asQuadratic(Expansion function) {
        return Candidate.of(KernelExpansion.of(function.data().trend()), List.of(), "quadratic", "relative");
    }

    private static boolean stalled(List<Double> sizes, int patience, double gain) {
        int n = sizes.size();
        return n >= 2 * patience
                && mean(sizes.subList(n - patience, n))
                        < (1 + gain) * mean(sizes.subList(n - 2 * patience, n - patience));
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    private void mend(double push) {
        RegionEnlargement.Effort effort = RegionEnlargement.Effort.LONG;
        for (int round = 0, clean = 0; round < MOST_MENDING_ROUNDS && clean < CLEAN_ROUNDS; round++) {
            Optional<RegionEnlargement.Standing> standing =
                    enlargement.round(push * Math.pow(DYING, round + 1), effort);
            if (standing.isEmpty()) {
                break;
            }
            clean = standing.get().clean() ? clean + 1 : 0;
            effort = clean > 0 ? RegionEnlargement.Effort.MANY : effort;
        }
    }

    @Override
    public Optional<Candidate> next(Assessment verified) {
        verifiedMerit = Math.max(verifiedMerit, verified.merit());
        boolean cutShort = verified.violations().stream()
                .anyMatch(failure -> failure.low() > verified.level() && failure.low() < KEPT * enlargement.level());
        if (offers < MOST_OFFERS && cutShort) {
            enlargement.learnFrom(verified.violations());
            // With no push at all, mending would give up any amount of the region. With much, it would make new
            // failures.
            mend(LEAST_PUSH);
            return offer();
        }
        Optional<Candidate> last = reserve.filter(any -> margin ? cutShort : reserveMerit > verifiedMerit);
        reserve = Optional.empty();
        offers = MOST_OFFERS;
        return last;
    }
}
