package io.basin.trial;

import java.util.ArrayList;
import java.util.Arrays;
import io.basin.core.innovations.Changes;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import io.basin.core.numerics.Indices;
import io.basin.core.innovations.Innovations;
import java.util.stream.IntStream;
import java.util.List;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.stream.Stream;
import io.basin.core.stage.TrialStage;
import io.basin.api.Vector;
import io.basin.core.text.Wording;

/** Tries equations against the log that their parameters were fitted to. They have no kernel to follow a smooth force, so monomials join the shapes. */
final class EquationTrial {
    private static final int HIGHEST_DEGREE = 3;

    private final TrialStage.Equations fit;
    private final Innovations data;
    private final int[] instants;

    /** Each state and input is measured from 0 if the log passes that, and otherwise from the middle of its range. */
    private final Vector centre;

    private EquationTrial(TrialStage.Equations fit) {
        this.fit = fit;
        this.data = fit.innovations();
        this.instants = data.known();
        this.centre = Vector.of(data.sites().dimension(), k -> {
            DoubleSummaryStatistics values =
                    Arrays.stream(Indices.select(data.sites().axis(k), instants)).summaryStatistics();
            double zero = fit.scaling().toScaled(k, 0);
            return values.getMin() <= zero && zero <= values.getMax() ? zero : (values.getMin() + values.getMax()) / 2;
        });
    }

    static List<String> of(TrialStage.Equations fit) {
        return new EquationTrial(fit).clauses();
    }

    /** Only the first finding is named. The later ones mostly make up for its shape, or for what it does to other equations. */
    private List<String> clauses() {
        Shapes shapes = new Shapes(data).andThoseOf(fit.field(), fit.space(), fit.field().isMap()).and(terms());
        List<Finding> findings = new ScoreTest(data, Changes.joined(List.of()), Vector.of(), shapes.chosen())
                .select(shapes.threshold(TrialStage.FALSE_ALARM))
                .selected();
        return findings.stream()
                .filter(finding ->
                        finding.exceeds(data, fit.field(), 0, LogTrial.NEGLIGIBLE))
                .findFirst()
                .map(this::describe)
                .stream()
                .toList();
    }

    /** Returns the monomials of each degree in turn, for as long as they fit in the budget. */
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
                            .mapToObj(k -> Stream.concat(factors.stream(), Stream.of(k)).toList()))
                    .toList();
        }
        return data.columns().stream()
                .<Shape>flatMap(column -> all.stream().map(factors -> new Shape.Term(data.sites(), column, factors, centre)))
                .toList();
    }

    private String describe(Finding finding) {
        int[] some = Finding.some(finding.within(data, finding.shape() instanceof Shape.Period ? 0 : 0.5));
        Points change = finding.change(data, some);
        int state = Collections.max(data.components(), Comparator.comparingDouble(k -> Loops.norm(change.axis(k))));
        int worst = some[Indices.order(Arrays.stream(change.axis(state)).map(x -> -Math.abs(x)).toArray())[0]];
        String place = fit.space().describe(Vector.of(data.sites().firstAxes(data.states()).point(worst)));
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
