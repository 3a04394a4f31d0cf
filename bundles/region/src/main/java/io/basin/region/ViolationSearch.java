package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.PointSets;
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
final class ViolationSearch {
    private static final int WALKERS_PER_STATE = 48;
    private static final double FIRST_STEP = 0.02;

    /** In a narrow feature, the first step may be as small as this share of that. */
    private static final double FINEST_SHARE = 1e-4;

    /** With these, the step settles where about a fifth of the moves succeed. */
    private static final double AFTER_SUCCESS = 1.6;

    private static final double AFTER_FAILURE = 0.88;

    private final Trial trial;
    private final Setting setting;
    private final SplittableRandom random = new SplittableRandom(1);
    private double largestGap;
    private boolean floodWasWrong;

    ViolationSearch(Trial trial) {
        this.trial = trial;
        this.setting = trial.setting;
    }

    /** Returns the largest distance to a sample that a search met within its band. */
    double largestGap() {
        return largestGap;
    }

    /** Says whether V was seen below its bound in a cell outside the flood, which must then be run again. */
    boolean floodWasWrong() {
        return floodWasWrong;
    }

    private static final class Walker {
        double[] point;
        double step;
        /** Negative while the walker passes; once it fails, 1 plus how far into the band it is. */
        double fitness = Double.NEGATIVE_INFINITY;

        Optional<Finding> finding = Optional.empty();

        Walker(double[] point, double step) {
            this.point = point;
            this.step = step;
        }
    }

    /** Where a round's walkers start: among the probes, or among the fresh points of a {@link Scan}. */
    enum Start {
        PROBES,
        EDGE,
        WITHIN
    }

    /** Searches the trial's band once, and returns the failures in it. */
    List<Finding> round(Band band, Start start, int moves) {
        int count = WALKERS_PER_STATE * setting.dimension();
        List<double[]> starts = switch (start) {
            case PROBES -> amongProbes(band, count);
            case EDGE -> Scan.atEdge(trial, band, count, random);
            case WITHIN -> Scan.within(trial, band, count, random);
        };
        List<Walker> walkers = Stream.concat(
                        starts.stream()
                                .map(point -> new Walker(
                                        point,
                                        Math.min(
                                                FIRST_STEP,
                                                1e-3 + Boxes.relativeDistance(setting.box, point, setting.rest) / 4))),
                        amongSuspects(band, count))
                .toList();
        double middle = trial.ladder.level((trial.ladder.rung(band.core()) + trial.ladder.rung(band.level())) / 2);
        largestGap = 0;
        for (int move = 0; move <= moves; move++) {
            boolean first = move == 0;
            Readings readings = setting.read(
                    trial.function,
                    PointSets.of(
                            setting.dimension(),
                            walkers.stream()
                                    .map(w -> first ? w.point : propose(w))
                                    .toList()));
            for (int i = 0; i < walkers.size(); i++) {
                consider(walkers.get(i), readings, i, band, middle);
            }
        }
        return walkers.stream()
                .flatMap(w -> w.finding.stream())
                .filter(f -> band.holds(f.low()) || (f.fatal() && f.low() <= band.level()))
                .toList();
    }

    private void consider(Walker walker, Readings readings, int i, Band band, double middle) {
        double level = trial.level(readings, i);
        if (readings.value(i) <= band.level() && level > band.level()) {
            floodWasWrong |= trial.flood.observe(readings.point(i), readings.value(i));
        }
        Optional<Finding> finding = trial.finding(readings, i, trial.beta);
        double fitness = Double.NEGATIVE_INFINITY;
        if (finding.isPresent() && (band.holds(level) || walker.finding.isPresent() || walker.fitness == fitness)) {
            fitness = 1 + 1 / (1 + Math.abs(level - middle) / (band.level() - band.core()));
        } else if (band.holds(level)) {
            fitness = readings.score(i, trial.beta);
            largestGap = Math.max(largestGap, readings.gap(i));
        }
        if (fitness > walker.fitness) {
            walker.point = readings.point(i);
            walker.fitness = fitness;
            walker.finding = finding;
            walker.step *= AFTER_SUCCESS;
        } else {
            walker.step *= AFTER_FAILURE;
        }
    }

    private double[] propose(Walker walker) {
        Box box = setting.box;
        double size = walker.step / Math.sqrt(box.dimension());
        return Vector.of(
                        box.dimension(),
                        k -> Boxes.clamp(box, k, walker.point[k] + size * box.width(k) * random.nextGaussian()))
                .toArray();
    }

    /** Starts from the worst of each of some groups of the suspects in the band, with steps of every size. */
    private Stream<Walker> amongSuspects(Band band, int count) {
        Readings suspects = trial.suspects;
        return IntStream.range(0, suspects.size())
                .filter(i -> band.holds(trial.level(suspects, i)))
                .boxed()
                .collect(Collectors.toMap(
                        i -> random.nextInt(count),
                        i -> i,
                        BinaryOperator.maxBy(Comparator.comparingDouble(i -> suspects.score(i, trial.beta))),
                        TreeMap::new))
                .values()
                .stream()
                .map(i -> new Walker(suspects.point(i), FIRST_STEP * Math.pow(FINEST_SHARE, random.nextDouble())));
    }

    /** Starts from the failures next to the band, and from the worst of each of many random groups of its probes. */
    private List<double[]> amongProbes(Band band, int count) {
        List<Finding> sorted = trial.findings().stream()
                .sorted(Comparator.comparingDouble(Finding::low))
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
        int rung = 0;
        int lowest = trial.ladder.rung(band.core());
        int highest = trial.ladder.rung(band.level());
        for (Readings readings : trial.steps()) {
            for (int i = 0; i < readings.size(); i++, rung++) {
                if (rung >= lowest && rung < highest) {
                    // Groups are layers of the band, and thinnest at its edges, where failures are likeliest.
                    double height = (rung - lowest + 0.5) / (highest - lowest);
                    double layer = Math.acos(1 - 2 * height) / Math.PI * groups + 4 * random.nextGaussian();
                    int group = (int) Math.max(0, Math.min(groups - 1, layer));
                    double score = readings.score(i, trial.beta) * (0.5 + random.nextDouble());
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
