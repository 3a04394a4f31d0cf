package io.basin.trial;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Chronology;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Dense;
import io.basin.core.regression.Sweep;
import io.basin.core.stage.TrialStage;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries a model against other data than it was made from. A run differs if an affine function is missing from the field along it,
 * which is how a change of damping, stiffness or load shows, or if it goes through a place that stands out. The model's own error is
 * left free, within its prior.
 */
final class LogTrial {
    /** A misfit below this share of the field's size is a simulator's tolerance, and no change. */
    static final double NEGLIGIBLE = 1e-3;

    /** The model's error is allowed for this many times over, since the data that it was fitted to had their imperfections. */
    private static final double ALLOWED = 1.5;

    /** A place differs only by more than so many of the model's standard deviations. */
    private static final double BEYOND = 3;

    private final TrialStage.Log log;
    private final Innovations data;

    /** The model's errors, each with a standard Gaussian factor. */
    private final Changes errors;

    private LogTrial(TrialStage.Log log, Innovations data) {
        this.log = log;
        this.data = data;
        this.errors =
                Changes.joined(data.columns().stream().flatMap(this::errors).toList());
    }

    static Map<Integer, String> of(TrialStage.Log log, double chance, Work work) {
        Map<Integer, String> causes = new HashMap<>();
        List<LogTrial> views =
                log.views().stream().map(view -> new LogTrial(log, view)).toList();
        // Any value of a range that was not logged may have acted, and another in each run and at each place.
        boolean together = views.stream().noneMatch(LogTrial::hasRanges);
        for (LogTrial view : views) {
            view.data.chronology().ifPresent(when -> causes.putAll(view.byRun(when, together, chance / 2, work)));
        }
        int[] all = log.views().stream()
                .flatMap(view -> view.chronology().stream())
                .flatMapToInt(when -> Arrays.stream(when.runs()))
                .distinct()
                .toArray();
        for (LogTrial view : together ? views : List.<LogTrial>of()) {
            for (Finding finding : view.places(chance / 2)) {
                int[] inside = finding.within(view.data, 0.5);
                String cause = view.describe(finding, inside);
                view.data
                        .chronology()
                        .map(when -> Arrays.stream(inside).map(i -> when.runs()[i]))
                        .orElseGet(() -> Arrays.stream(all))
                        .forEach(run -> causes.putIfAbsent(run, cause));
            }
        }
        return causes;
    }

    private boolean hasRanges() {
        Points some = data.sites().select(Indices.spread(data.size(), Points.BLOCK));
        Matrix middle = log.field().values(some).toMatrix();
        return log.field().variants().fields().stream()
                .anyMatch(variant -> !variant.values(some).toMatrix().equals(middle));
    }

    private Stream<Changes> errors(int column) {
        int component = data.components().get(column);
        Dynamics field = log.field();
        Stream<Changes> ofTheFit = field.errors().stream()
                .filter(error -> error.component() == component)
                .map(error -> Changes.of(List.of(column), error.basis().size(), (from, to) -> {
                    double[][] values = error.basis().values(data.sites().slice(from, to));
                    Arrays.stream(values).forEach(row -> Loops.scale(ALLOWED, row));
                    return values;
                }));
        Stream<Changes> ofTheRanges = Arrays.stream(field.variants().grid().corners())
                .mapToObj(node -> Changes.of(List.of(column), 1, (from, to) -> {
                    Points sites = data.sites().slice(from, to);
                    double[] difference =
                            field.variants().fields().get(node).values(sites).axis(component);
                    Loops.addScaled(-1, field.values(sites).axis(component), difference);
                    return new double[][] {difference};
                }));
        return Stream.concat(ofTheFit, ofTheRanges);
    }

    /** Tests each run, and then the others together: many short runs may show what none does alone. */
    private Map<Integer, String> byRun(Chronology when, boolean together, double chance, Work work) {
        int[] starts = when.starts();
        int runs = starts.length - 1;
        Changes affine = Changes.of(
                data.columns(),
                1 + data.sites().dimension(),
                (from, to) -> Points.filled(1, to - from, 1)
                        .withAxes(data.sites().slice(from, to))
                        .axes());
        Changes all = Changes.joined(List.of(errors, affine));
        int order = all.columns().length + 1;
        DenseMatrix others = new DenseMatrix(order, order);
        Map<Integer, String> causes = new HashMap<>();
        BitSet agreeing = new BitSet();
        for (int run = 0; run < runs; run++) {
            work.checkpoint();
            int number = when.runs()[starts[run]];
            DenseMatrix sums = data.regression().sums(all, starts[run], starts[run + 1]);
            Optional<String> cause =
                    trend(sums, IntStream.range(starts[run], starts[run + 1]).toArray(), chance / 2 / runs);
            cause.ifPresent(clause -> causes.put(number, clause));
            if (cause.isEmpty()) {
                Loops.addScaled(1, sums.data(), others.data());
                agreeing.set(starts[run], starts[run + 1]);
            }
        }
        if (together && runs - causes.size() > 1) {
            trend(others, agreeing.stream().toArray(), chance / 2)
                    .ifPresent(clause -> agreeing.stream()
                            .forEach(i -> causes.putIfAbsent(
                                    when.runs()[i], "taken together with the other runs, " + clause)));
        }
        return causes;
    }

    /** Returns a clause on the affine function that some instants' sums show, unless noise would show one with more than some chance. */
    private Optional<String> trend(DenseMatrix sums, int[] instants, double chance) {
        int free = errors.columns().length;
        DenseMatrix withPrior = Dense.of(Dense.rows(sums));
        IntStream.range(0, free).forEach(j -> withPrior.set(j, j, sums.get(j, j) + 1));
        Sweep fit = new Sweep(withPrior, ScoreTest.ROUNDING);
        fit.enter(IntStream.range(0, free).toArray());
        int before = fit.size();
        double gain = fit.enter(IntStream.range(free, sums.rows() - 1).toArray());
        // The noise was fitted to the whole log, and these instants may be louder.
        double dispersion = Math.max(
                1,
                fit.misfit() / Math.max(1, instants.length * data.components().size()));
        if (fit.size() == before
                || Gaussian.ofChiSquared(gain / dispersion, fit.size() - before) < Gaussian.exceeded(chance)) {
            return Optional.empty();
        }
        int[] some = Finding.some(instants);
        Points terms = Points.filled(1, some.length, 1).withAxes(data.sites().select(some));
        Points change = Points.zeros(data.states(), some.length);
        for (int j = 0; j < sums.rows() - 1 - free; j++) {
            Loops.addScaled(
                    fit.coefficient(free + j),
                    terms.axis(j % terms.dimension()),
                    change.axis(data.components().get(j / terms.dimension())));
        }
        return Optional.of(change)
                .filter(any -> !(Finding.speed(change)
                        < NEGLIGIBLE * Finding.speed(data.rates().select(some))))
                .map(any -> describe(change, some));
    }

    private List<Finding> places(double chance) {
        Shapes shapes = new Shapes(data);
        return new ScoreTest(data, errors, Vector.of(errors.columns().length, j -> 1), shapes.chosen())
                .select(shapes.threshold(chance)).findings().stream()
                        .filter(finding -> finding.exceeds(
                                data, log.field(), BEYOND, data.areSteps() ? Misfits.RIPPLE : NEGLIGIBLE))
                        .toList();
    }

    private String describe(Finding finding, int[] inside) {
        int[] some = Finding.some(inside);
        return "in some of its states, " + describe(finding.change(data, some), some);
    }

    /** Names the component that changes most, at some instants. */
    private String describe(Points change, int[] instants) {
        int k = Collections.max(data.components(), Comparator.comparingDouble(each -> Loops.norm(change.axis(each))));
        double[] seen = Indices.select(data.rates().axis(k), instants);
        Loops.addScaled(1, change.axis(k), seen);
        return (log.field().isMap() ? "the step of " : "the derivative of ")
                + log.states().get(k).name()
                + " differs from the model's by "
                + Wording.percent(Loops.norm(change.axis(k)) / (Loops.norm(seen) + Double.MIN_NORMAL))
                + " of its size, which is more than noise and the model's uncertainty explain";
    }
}
