package io.basin.trial;

import io.basin.api.Vector;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.innovations.Chronology;
import io.basin.core.innovations.Innovations;
import io.basin.core.levels.LevelSets;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.TrialStage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns what one view of a fit's data showed into anomalies and barriers. */
final class Misfits {
    /** Steps are so precise that they also show each ripple of a sensor. A force below this share of the speed turns no trajectory aside. */
    static final double RIPPLE = 0.04;

    /**
     * A force that acts within fewer steps than this may be far narrower and stronger than it seems. If it moves the state by
     * this share of its range, it could stop the flow.
     */
    private static final double RESOLVED_STEPS = 3;

    private static final double LEAST_KICK = 2e-3;

    /** The widths that are tried differ by factors of 2, so a feature may be this much wider than the one that fits best. */
    private static final double BETWEEN_WIDTHS = Math.sqrt(2);

    private final Innovations data;
    private final List<Finding> selected;

    /** The share of the speed below which a force is a ripple. In steps with only a few findings, the faintest may be the flank of a trap. */
    private final double ripple;

    Misfits(Innovations data, ScoreTest.Result result) {
        this.data = data;
        this.selected = result.selected();
        this.ripple = data.areSteps() && result.findings().size() <= TrialStage.FEW ? 0 : RIPPLE;
    }

    /** Returns the anomaly of a place. Data that are too few to surround a peak may have touched only its flank, so nothing is known of its strength. */
    Optional<Anomaly> anomaly(Shape.Place place, Finding finding) {
        int[] inside = finding.within(data, 0.5);
        int[] some = Finding.some(inside);
        Points change = netChange(finding, some);
        Anomaly bump = (place.slopes().isEmpty() ? place.bump() : finding.centred(data, place.bump()))
                .stretched(BETWEEN_WIDTHS);
        Anomaly anomaly = at(
                bump,
                k -> Arrays.stream(change.axis(k)).map(Math::abs).max().orElse(0),
                k -> Arrays.stream(change.axis(k)).average().orElse(0),
                inside,
                finding);
        double force = Loops.norm(anomaly.deviation().toArray()) / ErrorTerms.SHARE_OF_MISFIT;
        Points flow = data.rates().select(some);
        boolean deflects = force > ripple * Finding.speed(flow);
        int bounded =
                (int) place.bump().sharpness().stream().filter(each -> each > 0).count();
        boolean glimpsed = data.looks(inside) < Anomaly.enclosing(bounded);
        // Many passes show how wide a ball is across their way. Nothing but the steps shows the width of a slab.
        if ((glimpsed && deflects) || ((glimpsed || bounded == 1) && mayStopTheFlow(inside, force))) {
            Anomaly anyWay =
                    at(bump, k -> data.components().contains(k) ? force : 0, anomaly.residual()::get, inside, finding);
            return Optional.of(data.widened(anyWay).unresolved(flow));
        }
        return Optional.of(anomaly).filter(any -> deflects || !data.areSteps());
    }

    /** Overlapping places may have large amplitudes that cancel. So the change of each is scaled down to the peak of their sum. */
    private Points netChange(Finding finding, int[] instants) {
        Points own = finding.change(data, instants);
        if (!selected.contains(finding)) {
            return own;
        }
        Points sum = Points.zeros(data.states(), instants.length);
        for (Finding each : selected) {
            if (each.shape() instanceof Shape.Place) {
                Points change = each.change(data, instants);
                IntStream.range(0, data.states()).forEach(k -> Loops.addScaled(1, change.axis(k), sum.axis(k)));
            }
        }
        double share = Math.min(1, peak(sum) / (peak(own) + Double.MIN_NORMAL));
        return Points.of(instants.length, data.states(), (i, k) -> share * own.get(i, k));
    }

    private static double peak(Points change) {
        return change.stream().mapToDouble(Loops::norm).max().orElse(0);
    }

    /** Returns the slab in which a force may have any value up to its jump, as it has while dry friction holds the state. */
    Anomaly anomaly(Shape.Jump jump, Finding finding) {
        return at(
                jump.slab(),
                k -> k == jump.state() ? Math.abs(finding.amplitudes().get(0)) : 0,
                k -> 0,
                finding.within(data, 0.5),
                finding);
    }

    /** Takes the misfit's peak and its mean in each state. */
    private Anomaly at(
            Anomaly bump, IntToDoubleFunction peak, IntToDoubleFunction mean, int[] inside, Finding finding) {
        int axes = data.sites().dimension();
        return new Anomaly(
                bump.centre(),
                bump.sharpness(),
                Vector.of(axes, k -> k < data.states() ? ErrorTerms.SHARE_OF_MISFIT * peak.applyAsDouble(k) : 0),
                Vector.of(axes, k -> k < data.states() ? mean.applyAsDouble(k) : 0),
                (int) Arrays.stream(Indices.select(data.counts(), inside)).sum(),
                finding.score());
    }

    /** Returns a shell as a barrier, if its outward force could hold a run. */
    Optional<Measurements.Barrier> barrier(Shape.Shell shell, Finding finding) {
        int[] inside = finding.within(data, 0.5);
        int[] some = Finding.some(inside);
        Points normals = shell.family().normals().select(some);
        Function<Points, DoubleStream> outwards = vectors ->
                IntStream.range(0, some.length).mapToDouble(j -> Loops.dot(vectors.point(j), normals.point(j)));
        double force = outwards.apply(finding.change(data, some)).max().orElse(0);
        double inwards = -outwards.apply(data.rates().select(some)).average().orElse(0);
        return LevelSets.PEAK * force > Math.max(0, inwards)
                        || mayStopTheFlow(inside, force)
                        || (force > 0 && separatesTheRuns(shell))
                ? Optional.of(new Measurements.Barrier(data.sites().select(extent(shell, finding)), finding.score()))
                : Optional.empty();
    }

    /** Returns the instants in a shell, and the nearest on each side of it. A feature may reach as far as the data that did not show it. */
    private int[] extent(Shape.Shell shell, Finding finding) {
        IntToDoubleFunction offset = i -> shell.family().radii().get(i) - shell.radius();
        IntStream nearest = IntStream.of(-1, 1)
                .flatMap(side -> Arrays.stream(data.known())
                        .filter(i -> shell.weight(i) == 0 && side * offset.applyAsDouble(i) > 0)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> side * offset.applyAsDouble(i)))
                        .stream()
                        .mapToInt(Integer::intValue));
        return IntStream.concat(Arrays.stream(finding.within(data, 0)), nearest).toArray();
    }

    /** Says whether there are runs on both sides of a shell, and none crosses it inwards. They then show only its flanks, and not its peak. */
    private boolean separatesTheRuns(Shape.Shell shell) {
        Optional<int[]> runs = data.chronology().filter(Chronology::hasTimes).map(Chronology::runs);
        if (runs.isEmpty()) {
            return false;
        }
        BitSet wereOutside = new BitSet();
        boolean anyInside = false;
        for (int i : data.known()) {
            double offset = (shell.family().radii().get(i) - shell.radius()) / shell.width();
            if (offset > 1) {
                wereOutside.set(runs.get()[i]);
            } else if (offset < -1 && wereOutside.get(runs.get()[i])) {
                return false;
            }
            anyInside |= offset < -1;
        }
        return anyInside && !wereOutside.isEmpty();
    }

    private boolean mayStopTheFlow(int[] instants, double force) {
        double passes = data.looks(instants);
        return instants.length < RESOLVED_STEPS * passes
                && force * Arrays.stream(Indices.select(data.steps(), instants)).sum() > LEAST_KICK * passes;
    }
}
