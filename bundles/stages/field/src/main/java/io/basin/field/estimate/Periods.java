package io.basin.field.estimate;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** The changes with time that a fit is tested for: late in the log, in one run, and in the course of every run. */
final class Periods {
    /** The log's last half, quarter and so on are tried. */
    private static final int ENDINGS = 5;

    /** Runs are tried in at most so many groups. */
    private static final int GROUPS = 10;

    /** A drift within the runs is taken to go on for as many time constants as it takes to settle to 1%. */
    private static final double SETTLING = 4.6;

    /** That is at most so many times the longest run. */
    private static final double FURTHEST = 10;

    /** Speeds within this factor are alike. Those below this share of the fast ones are at rest, where friction may hold a state. */
    private static final double ALIKE = 1.5;

    private static final double RESTING = 0.03;

    private final Estimate estimate;
    private final Timeline timeline;

    /** The class of each instant by its speed, or 0 at rest. */
    private final int[] classes;

    private final List<Shape> shapes = new ArrayList<>();

    private Periods(Estimate estimate) {
        this.estimate = estimate;
        this.timeline = estimate.timeline();
        double[] squares = estimate.filtered.filter().motion.speeds;
        double slowest = RESTING * RESTING * Indices.quantile(squares, 0.99) + Double.MIN_NORMAL;
        this.classes = Arrays.stream(squares)
                .mapToInt(square -> (int) Math.max(0, Math.ceil(Math.log(square / slowest) / 2 / Math.log(ALIKE))))
                .toArray();
    }

    static List<Shape> of(Estimate estimate) {
        Periods periods = new Periods(estimate);
        periods.addAll();
        return periods.shapes;
    }

    private void addAll() {
        int n = timeline.size();
        IntUnaryOperator runOf = timeline::run;
        int[] firsts = Indices.where(
                n + 1,
                i -> i == 0 || i == n || (timeline.step(i - 1) == 0 && runOf.applyAsInt(i) != runOf.applyAsInt(i - 1)));
        for (int ending = 1; ending <= ENDINGS; ending++) {
            int from = n - Math.max(1, n >> ending);
            span(from, n, "from time " + Wording.number(timeline.time(from)) + " in " + label(from) + " on");
        }
        int runs = firsts.length - 1;
        int groups = runs > 1 ? Math.min(runs, GROUPS) : 0;
        for (int group = 0; group < groups; group++) {
            int from = firsts[group * runs / groups];
            int to = firsts[(group + 1) * runs / groups];
            span(
                    from,
                    to,
                    label(from).equals(label(to - 1))
                            ? "in " + label(from)
                            : "from " + label(from) + " to " + label(to - 1));
        }
        if (runs > 1) {
            drift(firsts);
        }
    }

    /** Along one decay, time and place go together. So only the instants count whose speed also occurs at other times. */
    private void span(int from, int to, String when) {
        BitSet elsewhere = new BitSet();
        Arrays.stream(estimate.known())
                .filter(i -> (i < from || i >= to) && classes[i] > 0)
                .forEach(i -> elsewhere.set(classes[i]));
        add(i -> from <= i && i < to && elsewhere.get(classes[i]) ? 1 : 0, 1, when);
    }

    /** Adds the time since each run began, as when a part warms up. It takes the first instant of each run. */
    private void drift(int[] firsts) {
        double[] ages = new double[timeline.size()];
        for (int run = 0; run + 1 < firsts.length; run++) {
            for (int i = firsts[run]; i < firsts[run + 1]; i++) {
                ages[i] = timeline.time(i) - timeline.time(firsts[run]);
            }
        }
        double longest = Arrays.stream(ages).max().orElseThrow();
        double mean = Arrays.stream(ages).average().orElseThrow();
        double settling = SETTLING / Math.max(estimate.typicalDecay(), SETTLING / (FURTHEST * longest));
        add(
                i -> classes[i] > 0 ? (ages[i] - mean) / longest : 0,
                (Math.max(longest, settling) - mean) / longest,
                "as each run goes on");
    }

    private String label(int instant) {
        return timeline.stretch(timeline.pieceOf(instant)).label();
    }

    private void add(IntToDoubleFunction course, double reach, String when) {
        Points middles = estimate.middles();
        int[] during = Indices.where(timeline.size(), i -> course.applyAsDouble(i) != 0);
        for (int slope = -1; slope < estimate.variables().states(); slope++) {
            double origin = slope < 0
                    ? 0
                    : Arrays.stream(Indices.select(middles.axis(slope), during))
                            .average()
                            .orElse(0);
            for (int column = 0; column < estimate.variables().columns(); column++) {
                shapes.add(new Shape.Period(column, course, reach, when, slope, origin));
            }
        }
    }
}
