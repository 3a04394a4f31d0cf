package io.basin.field;

import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.ScoreTest;
import io.basin.field.estimate.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what a fit to a log was seen to miss into a wider error of its field. */
final class Misfits {
    /**
     * A force that acts within fewer steps than this may be far narrower and stronger than it seems. If it moves the state by
     * this share of its range, it could stop the flow.
     */
    private static final double RESOLVED_STEPS = 3;

    private static final double LEAST_KICK = 2e-3;

    private final Estimate estimate;
    private final ScoreTest.Result tested;
    private final PhaseVariables variables;

    Misfits(Estimate estimate, ScoreTest.Result tested) {
        this.estimate = estimate;
        this.tested = tested;
        this.variables = estimate.variables();
    }

    /** Returns each column's learned component. Its error holds for the system both during and outside each period that differs. */
    List<LearnedComponent> components() {
        List<LearnedComponent> components = new ArrayList<>(tested.learned());
        for (ScoreTest.Finding finding : tested.findings()) {
            if (finding.shape() instanceof Shape.Period period) {
                Vector function = Vector.of(
                        1 + variables.states(),
                        j -> j == 0 ? (period.slope() < 0 ? 1 : -period.origin()) : j - 1 == period.slope() ? 1 : 0);
                components.set(
                        period.column(),
                        ErrorTerms.plus(
                                components.get(period.column()),
                                function,
                                ScoreTest.SHARE_OF_MISFIT * period.reach() * finding.amplitude()));
            }
        }
        return components;
    }

    /** Returns a clause on the period that differs most clearly, if one does. */
    Optional<String> change() {
        return tested.findings().stream()
                .flatMap(finding -> finding.shape() instanceof Shape.Period period
                        ? Stream.of(period.when() + ", the states move otherwise than in the other data, by "
                                + Math.round(finding.score()) + " standard deviations")
                        : Stream.empty())
                .findFirst();
    }

    /** Returns the places that differ, and those where a disturbance may be the system's own doing. */
    List<Anomaly> anomalies() {
        return Stream.concat(
                        tested.findings().stream()
                                .flatMap(finding -> finding.shape() instanceof Shape.Place place
                                        ? anomaly(place, finding).stream()
                                        : Stream.empty()),
                        new Onsets(estimate).anomalies())
                .toList();
    }

    /** Passes that are too few to surround a peak may have touched only its flank, so nothing is known of its strength. */
    private Optional<Anomaly> anomaly(Shape.Place place, ScoreTest.Finding finding) {
        int learned = variables.learned(place.column());
        DoubleFunction<Vector> only = value -> Vector.of(variables.arguments(), k -> k == learned ? value : 0);
        Anomaly anomaly = new Anomaly(
                place.bump().centre(),
                place.bump().sharpness(),
                only.apply(ScoreTest.SHARE_OF_MISFIT * Math.abs(finding.amplitude())),
                only.apply(finding.amplitude()),
                place.bump().samples(),
                finding.score());
        int[] inside = within(i -> anomaly.weight(estimate.middles(), i));
        double force = Math.abs(finding.amplitude());
        double[] flow = estimate.field().at(anomaly.centre().toArray());
        boolean deflects = force > FitValidation.DEFLECTING * Loops.norm(flow);
        if (mayStopTheFlow(inside, force) || (deflects && passes(inside) < Anomaly.enclosing(variables.states()))) {
            Anomaly anyWay = new Anomaly(
                    anomaly.centre(),
                    anomaly.sharpness(),
                    Vector.of(
                            variables.arguments(),
                            k -> k < variables.states() && variables.velocity(k) < 0
                                    ? anomaly.deviation().get(learned)
                                    : 0),
                    anomaly.residual(),
                    anomaly.samples(),
                    anomaly.score());
            return Optional.of(new Onsets(estimate)
                    .widened(anyWay, inside)
                    .unresolved(
                            inside.length == 0
                                    ? Points.single(flow)
                                    : estimate.field().values(estimate.middles().select(inside))));
        }
        return Optional.of(place.narrowest() ? anomaly.glimpsed(flow) : anomaly).filter(any -> deflects);
    }

    /** Returns the shells whose outward push could hold a run. */
    List<Measurements.Barrier> barriers() {
        Points middles = estimate.middles();
        List<Measurements.Barrier> barriers = new ArrayList<>();
        for (ScoreTest.Finding finding : tested.findings()) {
            if (finding.shape() instanceof Shape.Shell shell) {
                int[] inside = within(i -> shell.weight(middles, i));
                Points sites = middles.select(inside);
                Points flow = estimate.field().values(sites);
                double inwards = IntStream.range(0, inside.length)
                        .mapToDouble(j -> -Loops.dot(flow.point(j), shell.normal(sites, j)))
                        .average()
                        .orElse(Double.NaN);
                if (LevelSetSearch.PEAK * finding.amplitude() > Math.max(0, inwards)
                        || mayStopTheFlow(inside, finding.amplitude())) {
                    barriers.add(new Measurements.Barrier(
                            middles.select(Arrays.stream(estimate.known())
                                    .filter(i -> shell.weight(middles, i) > 0)
                                    .toArray()),
                            finding.score()));
                }
            }
        }
        return barriers;
    }

    /** Returns the instants at which a shape has at least half of its weight. */
    private int[] within(IntToDoubleFunction weight) {
        return Arrays.stream(estimate.known())
                .filter(i -> weight.applyAsDouble(i) > 0.5)
                .toArray();
    }

    private static long passes(int[] instants) {
        return IntStream.range(0, instants.length)
                .filter(j -> j == 0 || instants[j] > instants[j - 1] + 1)
                .count();
    }

    private boolean mayStopTheFlow(int[] instants, double force) {
        long passes = passes(instants);
        return instants.length < RESOLVED_STEPS * passes
                && force
                                * Arrays.stream(instants)
                                        .mapToDouble(estimate.timeline()::step)
                                        .sum()
                        > LEAST_KICK * passes;
    }
}
