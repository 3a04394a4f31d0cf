package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.claim.Violation;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for failures between the probes, by an {@link Ascent} from many starts. Each failure is then followed into the range
 * of levels, to find where the failing set ends.
 */
public final class CounterexampleSearch {
    /** At most so many failures are followed, each from levels that are moved into the range by these shares. */
    private static final int FOLLOWED = 64;

    private static final double[] SHIFTS = {0.001, 0.005, 0.015, 0.04, 0.15, 0.4};

    /** The core's level is small, so it is moved by this many times those shares. */
    private static final double CORE_SHIFT = 5;

    private static final int MOST_PASSES = 30;

    private static final int STARTS_PER_STATE = 192;
    private static final int MOST_STARTS = 3072;
    private static final int LEAST_MOVES = 20;
    private static final int QUICK_STARTS_PER_STATE = 32;
    private static final int QUICK_MOVES = 6;

    /** In a narrow feature, the first step may be as small as this share of the usual one. */
    private static final double FINEST_SHARE = 1e-4;

    private final LevelSets sets;
    private final RegionProblem problem;
    private final SplittableRandom random = new SplittableRandom(2);

    public CounterexampleSearch(LevelSets sets) {
        this.sets = sets;
        this.problem = sets.problem;
    }

    /** Searches a proposal's range once, and returns what that leaves of it. */
    public Proposal round(Proposal proposal) {
        int d = problem.dimension();
        return round(proposal, Math.min(MOST_STARTS, STARTS_PER_STATE * d), LEAST_MOVES + d);
    }

    /** The same with less care, for an estimate. */
    public Proposal quickRound(Proposal proposal) {
        return round(proposal, QUICK_STARTS_PER_STATE * problem.dimension(), QUICK_MOVES + problem.dimension());
    }

    private Proposal round(Proposal proposal, int count, int moves) {
        if (proposal.band().isEmpty()) {
            return proposal;
        }
        LevelRange whole = proposal.band().get();
        Ascent ascent = new Ascent(problem, sets.function, sets.beta, whole.level(), problem.plan.isStar());
        double core = Math.max(Ascent.LOWEST_LEVEL, ascent.share(whole.core()));
        List<SearchPoint> ends = ascent.climb(
                Stream.of(
                                ascent.fresh(count, core, random),
                                amongProbes(whole, core, count / 4),
                                amongSuspects(proposal, core, count / 2))
                        .flatMap(List::stream)
                        .toList(),
                moves);
        Proposal left = proposal;
        for (int pass = 0; pass < MOST_PASSES && left.band().isPresent(); pass++) {
            Readings readings = problem.read(sets.function, SearchPoint.states(problem.dimension(), ends));
            List<Violation> found = sets.failures(readings, sets.beta).stream()
                    .filter(left.band().get()::isBrokenBy)
                    .toList();
            if (found.isEmpty()) {
                break;
            }
            left = left.avoiding(found);
            List<SearchPoint> failed = ends;
            ends = left.band()
                    .map(band -> ascent.climb(followed(failed, found, band, ascent), moves / 2))
                    .orElse(List.of());
        }
        return left;
    }

    /** Returns the nearest failures above a range and below it, moved further and further into it. */
    private static List<SearchPoint> followed(
            List<SearchPoint> ends, List<Violation> found, LevelRange band, Ascent ascent) {
        Map<Vector, SearchPoint> byState =
                ends.stream().collect(Collectors.toMap(SearchPoint::state, end -> end, (first, second) -> first));
        List<Violation> sorted = found.stream()
                .sorted(Comparator.comparingDouble(Violation::low))
                .toList();
        int below = (int)
                sorted.stream().filter(failure -> failure.low() <= band.core()).count();
        return IntStream.range(Math.max(0, below - FOLLOWED), Math.min(sorted.size(), below + FOLLOWED))
                .boxed()
                .flatMap(i -> Arrays.stream(SHIFTS)
                        .map(shift -> i < below
                                ? (1 + CORE_SHIFT * shift) * Math.max(Ascent.LOWEST_LEVEL, ascent.share(band.core()))
                                : (1 - shift) * ascent.share(band.level()))
                        .mapToObj(share -> Objects.requireNonNull(
                                        byState.get(sorted.get(i).state()))
                                .between(share, share)))
                .toList();
    }

    /** Starts from the worst probe of each of some layers of the range. They are thinnest at its ends, where failures are likeliest. */
    private List<SearchPoint> amongProbes(LevelRange band, double core, int layers) {
        SearchPoint[] worst = new SearchPoint[layers];
        double[] scores = new double[layers];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        int rank = 0;
        int lowest = sets.ranks.rank(band.core());
        int highest = sets.ranks.rank(band.level());
        for (Readings readings : sets.steps()) {
            for (int i = 0; i < readings.size(); i++, rank++) {
                if (rank >= lowest && rank < highest) {
                    double height = (rank - lowest + 0.5) / (highest - lowest);
                    int layer = (int) Math.max(
                            0,
                            Math.min(
                                    layers - 1,
                                    Math.acos(1 - 2 * height) / Math.PI * layers + 4 * random.nextGaussian()));
                    double score = readings.score(i, sets.beta) * (0.5 + random.nextDouble());
                    if (score > scores[layer]) {
                        scores[layer] = score;
                        worst[layer] = new SearchPoint(
                                Vector.of(readings.point(i)),
                                core,
                                1,
                                readings.nearestToFailing(i, sets.beta),
                                0,
                                SearchPoint.USUAL_STEP / 4);
                    }
                }
            }
        }
        return Arrays.stream(worst).filter(Objects::nonNull).toList();
    }

    /** Starts from narrow features, anomalies and the failures just beyond the range, with first steps of every size. */
    private List<SearchPoint> amongSuspects(Proposal proposal, double core, int most) {
        int d = problem.dimension();
        double level = proposal.band().orElseThrow().level();
        Points near = problem.suspects.concat(Points.of(
                d,
                Stream.concat(
                                proposal.violations().stream()
                                        .filter(failure -> failure.low() > level)
                                        .sorted(Comparator.comparingDouble(Violation::low))
                                        .limit(FOLLOWED)
                                        .map(Violation::state),
                                problem.data.anomalies().stream()
                                        .map(anomaly -> Vector.of(
                                                d,
                                                k -> anomaly.sharpness().get(k) > 0
                                                        ? anomaly.centre().get(k)
                                                        : problem.rest[k])))
                        .map(Vector::toArray)
                        .toList()));
        SearchObjective rise = new SearchObjective.Rise(
                random.nextInt(problem.field.variants().fields().size()));
        return Arrays.stream(random.ints(Math.min(most, 2 * near.size()), 0, Math.max(1, near.size()))
                        .toArray())
                .mapToObj(i -> new SearchPoint(
                        Vector.of(near.point(i)),
                        core,
                        1,
                        rise,
                        0,
                        SearchPoint.USUAL_STEP * Math.pow(FINEST_SHARE, random.nextDouble())))
                .toList();
    }
}
