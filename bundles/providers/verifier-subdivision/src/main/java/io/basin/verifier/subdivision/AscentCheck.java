package io.basin.verifier.subdivision;

import io.basin.api.Vector;
import io.basin.core.claim.Violation;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches a star-shaped region for its own failure, by ascents from many starts, until several rounds in a row find none. */
final class AscentCheck {
    private static final int CLIMBERS_PER_STATE = 192;
    private static final int MOST_CLIMBERS = 3072;
    private static final int LEAST_MOVES = 20;
    private static final int CLEAN_ROUNDS = 4;
    private static final int MOST_SETBACKS = 30;

    /** At most so many failures are followed into the region, each from levels that are moved by these shares. */
    private static final int FOLLOWED = 64;

    private static final double[] SHIFTS = {0.005, 0.015, 0.04, 0.1, 0.2, 0.4};

    /** After a failure the level gives way by this share, and by more with each setback. */
    private static final double RETREAT = 0.004;

    /** In a narrow feature, the first step may be as small as this share of the usual one. */
    private static final double FINEST_SHARE = 1e-4;

    private final LevelSetSearch search;
    private final RegionProblem problem;
    private final int searchPoints;
    private final int moves;
    private final SplittableRandom random = new SplittableRandom(2);

    AscentCheck(LevelSetSearch search) {
        this.search = search;
        this.problem = search.problem;
        this.searchPoints = Math.min(MOST_CLIMBERS, CLIMBERS_PER_STATE * problem.dimension());
        this.moves = LEAST_MOVES + problem.dimension();
    }

    /** Narrows the search's range, and says whether what is left of it was found clean. */
    boolean run() {
        for (int clean = 0, setbacks = 0;
                setbacks < MOST_SETBACKS && search.band().isPresent(); ) {
            LevelRange band = search.band().get();
            Ascent ascent = new Ascent(problem, search.function, search.beta, band.level());
            List<SearchPoint> failed = failing(ascent.climb(starts(ascent, band), moves), band);
            if (failed.isEmpty() && ++clean == CLEAN_ROUNDS) {
                return true;
            }
            if (!failed.isEmpty()) {
                follow(failed, band, ascent);
                retreat(band, RETREAT * ++setbacks);
                clean = 0;
            }
        }
        return false;
    }

    private List<SearchPoint> starts(Ascent ascent, LevelRange band) {
        double core = band.core() / band.level();
        List<SearchPoint> starts = new ArrayList<>(ascent.fresh(searchPoints, core, random));
        Points near = problem.suspects
                .concat(Points.of(
                        problem.dimension(),
                        search.violations().stream()
                                .filter(f -> f.low() > band.level())
                                .sorted(Comparator.comparingDouble(Violation::low))
                                .limit(FOLLOWED)
                                .map(f -> f.state().toArray())
                                .toList()))
                .concat(Points.of(
                        problem.dimension(),
                        problem.data.anomalies().stream()
                                .map(anomaly -> Vector.of(
                                                problem.dimension(),
                                                k -> anomaly.sharpness().get(k) > 0
                                                        ? anomaly.centre().get(k)
                                                        : problem.rest[k])
                                        .toArray())
                                .toList()));
        int nodes = problem.field.variants().fields().size();
        int node = random.nextInt(nodes);
        random.ints(Math.min(searchPoints / 2, 2 * near.size()), 0, Math.max(1, near.size()))
                .forEach(i -> starts.add(new SearchPoint(
                        Vector.of(near.point(i)),
                        Math.max(core, Ascent.LOWEST_LEVEL),
                        1,
                        new SearchObjective.Rise(node),
                        0,
                        SearchPoint.USUAL_STEP * Math.pow(FINEST_SHARE, random.nextDouble()))));
        return starts;
    }

    /** Tells the search of the failures among some search points, and returns those search points that failed within a band. */
    private List<SearchPoint> failing(List<SearchPoint> ends, LevelRange band) {
        Readings readings = problem.read(search.function, SearchPoint.states(problem.dimension(), ends));
        List<Violation> found = search.failures(readings, search.beta).stream()
                .filter(f -> band.isBrokenBy(f))
                .toList();
        search.add(found);
        Set<Vector> places = found.stream().map(Violation::state).collect(Collectors.toSet());
        return IntStream.range(0, ends.size())
                .filter(i -> places.contains(ends.get(i).state()))
                .boxed()
                .sorted(Comparator.comparingDouble(readings::value))
                .map(i -> ends.get(i).between(readings.value(i) / band.level(), readings.value(i) / band.level()))
                .toList();
    }

    /** Finds where the failing sets end: from the nearest failures above and below, at levels further and further into the band. */
    private void follow(List<SearchPoint> first, LevelRange whole, Ascent ascent) {
        List<SearchPoint> failed = first;
        for (int pass = 0;
                pass < MOST_SETBACKS && !failed.isEmpty() && search.band().isPresent();
                pass++) {
            LevelRange band = search.band().get();
            Map<Boolean, List<SearchPoint>> above = failed.stream()
                    .collect(Collectors.partitioningBy(each -> each.high() * whole.level() > band.core()));
            List<SearchPoint> below = above.getOrDefault(false, List.of());
            List<SearchPoint> tried = Stream.concat(
                            above.getOrDefault(true, List.of()).stream()
                                    .limit(FOLLOWED)
                                    .flatMap(
                                            each -> shifted(each, shift -> (1 - shift) * band.level() / whole.level())),
                            below.stream()
                                    .skip(Math.max(0, below.size() - FOLLOWED))
                                    .flatMap(each ->
                                            shifted(each, shift -> (1 + 5 * shift) * band.core() / whole.level())))
                    .toList();
            failed = failing(ascent.climb(tried, moves / 2), band).stream()
                    .map(each -> each.between(
                            each.low() * band.level() / whole.level(), each.high() * band.level() / whole.level()))
                    .toList();
        }
    }

    private static Stream<SearchPoint> shifted(SearchPoint searchPoint, DoubleUnaryOperator level) {
        return Arrays.stream(SHIFTS).map(level).mapToObj(share -> searchPoint.between(share, share));
    }

    /** An ascent only comes near the end of a failing set, so whichever edge of the band moved gives up some more. */
    private void retreat(LevelRange before, double share) {
        search.band()
                .ifPresent(band -> search.narrow(
                        band.core() > before.core() ? (1 + 25 * share) * band.core() : band.core(),
                        band.level() < before.level() ? (1 - share) * band.level() : band.level()));
    }
}
