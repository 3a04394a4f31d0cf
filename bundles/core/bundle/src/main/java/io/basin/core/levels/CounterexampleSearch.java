package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.claim.Violation;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks between the probes. Many walkers climb the check's score at random, from the points of the band that came
 * nearest to failing. A walker that fails then pushes into the band for as long as it keeps failing, to find where the
 * failing set really ends.
 */
public final class CounterexampleSearch {
    private static final int WALKERS_PER_STATE = 48;
    private static final double FIRST_STEP = 0.02;

    /** In a narrow feature, the first step may be as small as this share of that. */
    private static final double FINEST_SHARE = 1e-4;

    /** With these, the step settles where about a fifth of the moves succeed. */
    private static final double AFTER_SUCCESS = 1.6;

    private static final double AFTER_FAILURE = 0.88;

    private final LevelSetSearch search;
    private final RegionProblem problem;
    private final SplittableRandom random = new SplittableRandom(1);

    public CounterexampleSearch(LevelSetSearch search) {
        this.search = search;
        this.problem = search.problem;
    }

    private static final class Walker {
        double[] point;
        double step;
        /** Negative while the walker passes; once it fails, 1 plus how far into the band it is. */
        double fitness = Double.NEGATIVE_INFINITY;

        Optional<Violation> violation = Optional.empty();

        Walker(double[] point, double step) {
            this.point = point;
            this.step = step;
        }
    }

    /** Where a round's walkers start. */
    @FunctionalInterface
    public interface Starts {
        List<double[]> of(LevelRange band, int count, SplittableRandom random);
    }

    /** Searches a range of levels once, and returns the failures in it. */
    public List<Violation> round(LevelRange band, Starts from, int moves) {
        int count = WALKERS_PER_STATE * problem.dimension();
        List<double[]> starts = from.of(band, count, random);
        List<Walker> walkers = Stream.concat(
                        starts.stream()
                                .map(point -> new Walker(
                                        point, Math.min(FIRST_STEP, 1e-3 + problem.distanceToRest(point) / 4))),
                        amongSuspects(band, count))
                .toList();
        double middle = search.ranks.level((search.ranks.rank(band.core()) + search.ranks.rank(band.level())) / 2);

        for (int move = 0; move <= moves; move++) {
            boolean first = move == 0;
            Readings readings = problem.read(
                    search.function,
                    Points.of(
                            problem.dimension(),
                            walkers.stream()
                                    .map(w -> first ? w.point : propose(w))
                                    .toList()));
            for (int i = 0; i < walkers.size(); i++) {
                consider(walkers.get(i), readings, i, band, middle);
            }
        }
        return walkers.stream()
                .flatMap(w -> w.violation.stream())
                .filter(f -> band.isBrokenBy(f))
                .toList();
    }

    private void consider(Walker walker, Readings readings, int i, LevelRange band, double middle) {
        double level = search.observedLevel(readings, i, band.level());
        Optional<Violation> violation = search.violation(readings, i, search.beta, level);
        double fitness = Double.NEGATIVE_INFINITY;
        if (violation.isPresent() && (band.holds(level) || walker.violation.isPresent() || walker.fitness == fitness)) {
            fitness = 1 + 1 / (1 + Math.abs(level - middle) / (band.level() - band.core()));
        } else if (band.holds(level)) {
            fitness = readings.score(i, search.beta);
        }
        if (fitness > walker.fitness) {
            walker.point = readings.point(i);
            walker.fitness = fitness;
            walker.violation = violation;
            walker.step *= AFTER_SUCCESS;
        } else {
            walker.step *= AFTER_FAILURE;
        }
    }

    private double[] propose(Walker walker) {
        Box box = problem.box;
        double size = walker.step / Math.sqrt(box.dimension());
        return Vector.of(
                        box.dimension(),
                        k -> Boxes.clamp(box, k, walker.point[k] + size * box.width(k) * random.nextGaussian()))
                .toArray();
    }

    /** Starts from the worst of each of some groups of the suspects in the band, with steps of every size. */
    private Stream<Walker> amongSuspects(LevelRange band, int count) {
        Readings suspects = search.suspects;
        return IntStream.range(0, suspects.size())
                .filter(i -> band.holds(search.level(suspects, i)))
                .boxed()
                .collect(Collectors.toMap(
                        i -> random.nextInt(count),
                        i -> i,
                        BinaryOperator.maxBy(Comparator.comparingDouble(i -> suspects.score(i, search.beta))),
                        TreeMap::new))
                .values()
                .stream()
                .map(i -> new Walker(suspects.point(i), FIRST_STEP * Math.pow(FINEST_SHARE, random.nextDouble())));
    }

    /** Starts from the failures next to the band, and from the worst of each of many random groups of its probes. */
    public List<double[]> amongProbes(LevelRange band, int count, SplittableRandom random) {
        List<Violation> sorted = search.violations().stream()
                .sorted(Comparator.comparingDouble(Violation::low))
                .toList();
        int below = (int) sorted.stream().filter(f -> f.low() < band.core()).count();
        List<double[]> points =
                sorted.subList(Math.max(0, below - count / 12), Math.min(sorted.size(), below + count / 4)).stream()
                        .map(f -> f.state().toArray())
                        .collect(Collectors.toCollection(ArrayList::new));
        int groups = count - points.size();
        double[][] worst = new double[groups][];
        double[] scores = new double[groups];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        int rank = 0;
        int lowest = search.ranks.rank(band.core());
        int highest = search.ranks.rank(band.level());
        for (Readings readings : search.steps()) {
            for (int i = 0; i < readings.size(); i++, rank++) {
                if (rank >= lowest && rank < highest) {
                    // Groups are layers of the band, and thinnest at its edges, where failures are likeliest.
                    double height = (rank - lowest + 0.5) / (highest - lowest);
                    double layer = Math.acos(1 - 2 * height) / Math.PI * groups + 4 * random.nextGaussian();
                    int group = (int) Math.max(0, Math.min(groups - 1, layer));
                    double score = readings.score(i, search.beta) * (0.5 + random.nextDouble());
                    if (score > scores[group]) {
                        scores[group] = score;
                        worst[group] = readings.point(i);
                    }
                }
            }
        }
        Arrays.stream(worst).filter(Objects::nonNull).forEach(points::add);
        return points;
    }
}
