package io.basin.trial;

import io.basin.api.Vector;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.TrialStage;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries equations against the log that their parameters were fitted to. They have no kernel to follow a smooth force, so monomials join the shapes. */
final class EquationTrial {
    private static final int HIGHEST_DEGREE = 3;
    private static final int HIGHEST_POWER = 5;

    /** A scaled input that moves by less than this is constant. */
    private static final double ROUNDING = 1e-9;

    private final TrialStage.Equations fit;
    private final Innovations data;
    private final int[] instants;

    /** Each state and input is measured from 0 if that is among its usual values, and otherwise from its median. */
    private final Vector centre;

    /** The root mean square of each, from there. A hidden state's scale says nothing of how far it moves. */
    private final Vector units;

    private record Tested(Finding finding, double threshold) {
        double margin() {
            return finding.score() - threshold;
        }
    }

    private EquationTrial(TrialStage.Equations fit) {
        this.fit = fit;
        this.data = fit.innovations();
        this.instants = data.known();
        this.centre = Vector.of(data.sites().dimension(), k -> {
            double[] values = Indices.select(data.sites().axis(k), instants);
            double zero = fit.scaling().toScaled(k, 0);
            return Indices.quantile(values, 0.25) <= zero && zero <= Indices.quantile(values, 0.75)
                    ? zero
                    : Indices.quantile(values, 0.5);
        });
        Points sites = data.sites().select(instants);
        this.units = Vector.of(
                centre.size(),
                k -> Math.sqrt(Arrays.stream(sites.axis(k))
                                .map(x -> Math.pow(x - centre.get(k), 2))
                                .average()
                                .orElseThrow())
                        + ROUNDING);
    }

    /** Half of the false alarms go to the monomials, and half to the other shapes. Of two findings, that is named which is further beyond its threshold. */
    static Optional<String> of(TrialStage.Equations fit) {
        EquationTrial trial = new EquationTrial(fit);
        return Stream.of(trial.ofPlacesAndTimes(), trial.ofTerms())
                .flatMap(Optional::stream)
                .filter(test ->
                        test.margin() > 0 && test.finding().exceeds(trial.data, fit.field(), 0, LogTrial.NEGLIGIBLE))
                .max(Comparator.comparingDouble(Tested::margin))
                .map(test -> trial.describe(test.finding()));
    }

    private Optional<Finding> best(List<Shape> shapes) {
        return new ScoreTest(data, Changes.joined(List.of()), Vector.of(), shapes).best();
    }

    private Optional<Tested> ofPlacesAndTimes() {
        Shapes shapes = new Shapes(data)
                .andThoseOf(fit.field(), fit.space(), fit.field().isMap());
        return best(shapes.chosen()).map(finding -> new Tested(finding, shapes.threshold(TrialStage.FALSE_ALARM / 2)));
    }

    /** Process noise may have grown to stand in for a smooth force, and then hides it from the score. So the likeliest term is also judged by a new fit. */
    private Optional<Tested> ofTerms() {
        List<Shape> terms = terms();
        double threshold = Gaussian.exceeded(TrialStage.FALSE_ALARM / 2 / terms.size());
        return best(terms).map(finding -> {
            Shape.Term term = (Shape.Term) finding.shape();
            double gain = finding.score() > threshold
                    ? 0
                    : fit.refit().applyAsDouble(data.components().get(term.column()), term::at);
            double score = Math.max(finding.score(), gain > 0 ? Gaussian.ofChiSquared(2 * gain, 1) : 0);
            return new Tested(new Finding(term, finding.amplitudes(), score), threshold);
        });
    }

    /** Returns the monomials of each degree in turn, for as long as they fit in the budget, and higher powers of each state. */
    private List<Shape> terms() {
        List<List<Integer>> all = new ArrayList<>();
        List<List<Integer>> degree = List.of(List.of());
        for (int power = 0;
                power <= HIGHEST_DEGREE
                        && (all.size() + degree.size()) * data.columns().size() <= Shapes.MOST_REGRESSORS;
                power++) {
            all.addAll(degree);
            degree = degree.stream()
                    .flatMap(factors -> IntStream.range(factors.isEmpty() ? 0 : Collections.max(factors), centre.size())
                            .mapToObj(k -> Stream.concat(factors.stream(), Stream.of(k))
                                    .toList()))
                    .toList();
        }
        // These stand for what acts only where the log goes furthest, and that decides a claim beyond it.
        for (int power = HIGHEST_DEGREE + 1; power <= HIGHEST_POWER; power++) {
            for (int k = 0; k < data.states(); k++) {
                all.add(Collections.nCopies(power, k));
            }
        }
        return data.columns().stream()
                .<Shape>flatMap(column ->
                        all.stream().map(factors -> new Shape.Term(data.sites(), column, factors, centre, units)))
                .toList();
    }

    private String describe(Finding finding) {
        int[] some = Finding.some(finding.within(data, finding.shape() instanceof Shape.Period ? 0 : 0.5));
        Points change = finding.change(data, some);
        int state = Collections.max(data.components(), Comparator.comparingDouble(k -> Loops.norm(change.axis(k))));
        int worst = some[
                Indices.order(
                        Arrays.stream(change.axis(state)).map(x -> -Math.abs(x)).toArray())[0]];
        String place = fit.space()
                .describe(Vector.of(data.sites().firstAxes(data.states()).point(worst)));
        String what;
        if (finding.shape() instanceof Shape.Term term) {
            what = "lacks a term, most like " + monomial(term) + ", that shows most near " + place;
        } else if (finding.shape() instanceof Shape.Jump) {
            what = "lacks a jump where " + name(state) + " changes sign, as dry friction gives";
        } else if (finding.shape() instanceof Shape.Period period) {
            what = "misses a change " + period.when();
        } else {
            what = "misses a force around " + place;
        }
        return "the equation of " + name(state) + " " + what + ", by " + Math.round(finding.score())
                + " standard deviations";
    }

    private String monomial(Shape.Term term) {
        return term.factors().isEmpty()
                ? "a constant"
                : term.factors().stream()
                        .distinct()
                        .map(k -> {
                            int power = Collections.frequency(term.factors(), k);
                            return factor(k) + (power > 1 ? "^" + power : "");
                        })
                        .collect(Collectors.joining("*"));
    }

    private String factor(int axis) {
        double middle = fit.scaling().toUser(centre).get(axis);
        return centre.get(axis) == fit.scaling().toScaled(axis, 0)
                ? name(axis)
                : "(" + name(axis) + (middle < 0 ? " + " : " - ") + Wording.number(Math.abs(middle)) + ")";
    }

    private String name(int axis) {
        return fit.arguments().get(axis).name();
    }
}
