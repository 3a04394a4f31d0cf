package io.basin.trial;

import io.basin.api.Vector;
import io.basin.api.spi.Polynomial;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Chronology;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The changes with time that a fit is tested for: late in the data, in one run, and in the course of every run. */
final class Periods {
    /** The last half of the data, the last quarter and so on are tried. */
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

    private final Innovations data;
    private final Chronology when;
    private final int[] known;

    /** The class of each instant by its speed, or 0 at rest. */
    private final int[] classes;

    private final List<Shape> shapes = new ArrayList<>();

    private Periods(Innovations data, Chronology when) {
        this.data = data;
        this.when = when;
        this.known = data.known();
        double[] speeds = data.rates().stream().mapToDouble(Loops::norm).toArray();
        double slowest = RESTING * Indices.quantile(speeds, 0.99) + Double.MIN_NORMAL;
        this.classes = Arrays.stream(speeds)
                .mapToInt(speed -> (int) Math.max(0, Math.ceil(Math.log(speed / slowest) / Math.log(ALIKE))))
                .toArray();
    }

    static List<Shape> of(Innovations data, Dynamics field) {
        return data.chronology().map(when -> new Periods(data, when).all(field)).orElse(List.of());
    }

    private List<Shape> all(Dynamics field) {
        int n = data.size();
        for (int ending = 1; ending <= ENDINGS; ending++) {
            int from = n - Math.max(1, n >> ending);
            span(
                    i -> when.order()[i] >= from,
                    when.hasTimes()
                            ? "from time " + Wording.number(when.times()[from]) + " in "
                                    + when.label().apply(from) + " on"
                            : "in the last " + (when.rows() >> ending) + " rows");
        }
        int[] starts = when.starts();
        int runs = starts.length - 1;
        int groups = runs > 1 ? Math.min(runs, GROUPS) : 0;
        for (int group = 0; group < groups; group++) {
            int from = starts[group * runs / groups];
            int to = starts[(group + 1) * runs / groups];
            String first = when.label().apply(from);
            String last = when.label().apply(to - 1);
            span(i -> from <= i && i < to, first.equals(last) ? "in " + first : "from " + first + " to " + last);
        }
        if (runs > 1 && when.hasTimes()) {
            drift(starts, field);
        }
        return shapes;
    }

    /** Along one decay, time and place go together. So only the instants count whose speed also occurs at other times. */
    private void span(IntPredicate during, String words) {
        BitSet elsewhere = new BitSet();
        Arrays.stream(known).filter(i -> !during.test(i) && classes[i] > 0).forEach(i -> elsewhere.set(classes[i]));
        add(Vector.of(data.size(), i -> during.test(i) && elsewhere.get(classes[i]) ? 1 : 0), 1, words);
    }

    /** Adds the time since each run began, as when a part warms up. It counts from the usual time at each speed, for the same reason. */
    private void drift(int[] starts, Dynamics field) {
        double[] ages = new double[data.size()];
        for (int run = 0; run + 1 < starts.length; run++) {
            for (int i = starts[run]; i < starts[run + 1]; i++) {
                ages[i] = when.times()[i] - when.times()[starts[run]];
            }
        }
        double longest = Arrays.stream(ages).max().orElseThrow() + Double.MIN_NORMAL;
        double mean = Arrays.stream(ages).average().orElseThrow();
        double settling = SETTLING / Math.max(typicalDecay(field), SETTLING / (FURTHEST * longest));
        Map<Integer, Double> usual = IntStream.range(0, ages.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> classes[i], Collectors.averagingDouble(i -> ages[i])));
        add(
                Vector.of(
                        ages.length,
                        i -> classes[i] > 0 ? (ages[i] - usual.getOrDefault(classes[i], mean)) / longest : 0),
                (Math.max(longest, settling) - mean) / longest,
                "as each run goes on");
    }

    /** Returns the mean rate at which the field's modes decay, at a typical instant. */
    private double typicalDecay(Dynamics field) {
        Points some = data.sites()
                .select(Arrays.stream(Indices.spread(known.length, Points.BLOCK))
                        .map(j -> known[j])
                        .toArray());
        List<Jets> jets = field.jets(some);
        double[] decays = new double[some.size()];
        IntStream.range(0, data.states())
                .forEach(k -> Loops.addScaled(
                        -1.0 / data.states(), jets.get(k).gradients().axis(k), decays));
        return Indices.quantile(decays, 0.5);
    }

    /** Adds a constant and a slope along each state. The course loses its mean, which the fit has taken in. */
    private void add(Vector course, double reach, String words) {
        Points sites = data.sites();
        int[] during = Indices.where(course.size(), i -> course.get(i) != 0);
        double mean = course.stream().average().orElseThrow();
        Vector contrast = Vector.of(course.size(), i -> course.get(i) - mean);
        for (int slope :
                IntStream.range(-1, during.length == 0 ? -1 : data.states()).toArray()) {
            Polynomial function = Polynomial.affine(
                    slope < 0
                            ? 1
                            : -Arrays.stream(Indices.select(sites.axis(slope), during))
                                    .average()
                                    .orElseThrow(),
                    Vector.of(sites.dimension(), k -> k == slope ? 1 : 0));
            data.columns()
                    .forEach(column -> shapes.add(new Shape.Period(sites, column, contrast, reach, words, function)));
        }
    }
}
