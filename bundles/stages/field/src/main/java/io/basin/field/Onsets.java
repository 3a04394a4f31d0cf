package io.basin.field;

import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.stage.TrialStage;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Interruptions;
import io.basin.field.estimate.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the places at which a disturbance may be the system's own doing. A stop or a catch upsets every pass through its
 * place, as a hand does not. Nothing is known of its strength.
 */
final class Onsets {
    /** A disturbance began within this many scaled units of the last state before it showed, or within a step of that. */
    private static final double NEAR = 0.02;

    private static final int LINKS = 4;

    /** What is over within a few readings may be a feature this narrow, so only passes as near speak against that, unless the log is often upset. */
    private static final double NARROWEST = 0.001;

    /** It came from outside if the other passes through its place outnumber the disturbed ones by this factor.  */
    private static final int OUTNUMBERED = 2;

    /** Wild readings at the ends of runs are taken for spikes if the sensor's other spikes would put so many there. */
    private static final double EXPECTED_SPIKES = 0.2;

    private final Estimate estimate;
    private final Timeline timeline;
    private final Interruptions found;
    private final Points sites;
    private final Points states;

    /** The last instant before something acted, and whether it may have been a single push. */
    private record Onset(int instant, boolean brief) {}

    Onsets(Estimate estimate) {
        this.estimate = estimate;
        this.timeline = estimate.timeline();
        this.found = estimate.interruptions();
        this.sites = estimate.sites();
        this.states = sites.firstAxes(estimate.variables().states());
    }

    List<Anomaly> anomalies(Innovations innovations) {
        return anomalies(innovations, any -> false);
    }

    /** Takes a test of the last undisturbed instant before a disturbance, which says that it surely came from outside. */
    List<Anomaly> anomalies(Innovations innovations, IntPredicate external) {
        List<Onset> onsets = onsets().stream()
                .filter(onset -> !external.test(found.disturbed().previousClearBit(onset.instant())))
                .toList();
        Map<Boolean, List<Onset>> outside =
                onsets.stream().collect(Collectors.partitioningBy(onset -> isOutnumbered(onset, onsets)));
        List<Onset> doubtful = outside.getOrDefault(false, List.of());
        // Where most lasting disturbances are seen to come from outside, so did one that is alone at its place, and
        // passed.
        boolean handled = outside.getOrDefault(true, List.of()).stream()
                        .filter(onset -> !onset.brief())
                        .count()
                > Math.max(1, doubtful.stream().filter(onset -> !onset.brief()).count());
        BitSet passing = found.passing(timeline, 0);
        return doubtful.stream()
                .filter(onset ->
                        !(handled && !onset.brief() && passing.get(onset.instant() + 1) && upset(onset, onsets) == 1))
                .flatMap(onset -> places(onset.instant(), innovations))
                .toList();
    }

    private double radius(int place) {
        return Math.max(NEAR, timeline.recording().isMap() ? 0 : states.distance(place, place + 1));
    }

    private long upset(Onset onset, List<Onset> all) {
        return all.stream()
                .filter(other -> states.distance(other.instant(), onset.instant()) < radius(onset.instant()))
                .count();
    }

    private boolean isOutnumbered(Onset onset, List<Onset> all) {
        boolean seldom = found.onsets().length + found.spikes().cardinality() <= TrialStage.FEW;
        return passes(onset.instant(), onset.brief() && seldom ? NARROWEST : radius(onset.instant()))
                >= OUTNUMBERED * upset(onset, all);
    }

    /** A long step gets a chain of places, since one ball around it would reach far to its sides. */
    private Stream<Anomaly> places(int place, Innovations innovations) {
        int d = states.dimension();
        int m = sites.dimension();
        int links = timeline.recording().isMap() ? 0 : (int) Math.min(LINKS, states.distance(place, place + 1) / NEAR);
        Points flow = Points.single(estimate.field().at(sites.point(place)));
        return IntStream.rangeClosed(0, links)
                .mapToObj(link -> new Anomaly(
                        Vector.of(
                                m,
                                k -> sites.get(place, k)
                                        + (sites.get(place + 1, k) - sites.get(place, k)) * link / Math.max(1, links)),
                        Vector.of(m, k -> k < d ? 1 / Math.max(NEAR, radius(place) / (1 + links)) : 0),
                        Vector.of(m, k -> k < d ? Math.ulp(1.0) : 0),
                        Vector.of(new double[m]),
                        1,
                        Interruptions.WILD))
                .map(anomaly -> innovations.widened(anomaly).unresolved(flow));
    }

    /** At either end of a stretch, no readings on both sides tell a spike from a push. A lasting force at its start is a release. */
    private List<Onset> onsets() {
        int[] last = found.spikes().stream().filter(this::endsItsStretch).toArray();
        boolean spikes = (found.spikes().cardinality() - last.length) * (Interruptions.LOST + 1.0) * timeline.pieces()
                > EXPECTED_SPIKES * timeline.size();
        return Stream.concat(
                        Arrays.stream(found.onsets())
                                .filter(onset ->
                                        timeline.continues(onset) || (!spikes && found.isBrief(onset, timeline)))
                                .mapToObj(
                                        onset -> new Onset(found.firstWild(onset) - 1, found.isBrief(onset, timeline))),
                        Arrays.stream(last)
                                .filter(spike -> !spikes && !found.spikes().get(spike - 1))
                                .mapToObj(spike -> new Onset(spike - 1, true)))
                .filter(onset -> timeline.continues(onset.instant() + 1))
                .toList();
    }

    private boolean endsItsStretch(int instant) {
        return IntStream.iterate(instant + 1, timeline::continues, i -> i + 1)
                        .filter(i -> timeline.count(i) > 0)
                        .limit(Interruptions.LOST)
                        .count()
                < Interruptions.LOST;
    }

    /** Counts how often the undisturbed path goes through a ball around one of its states, and out again. */
    private int passes(int centre, double radius) {
        IntPredicate follows = i -> timeline.continues(i)
                && !found.disturbed().get(i - 1)
                && !found.disturbed().get(i)
                && !found.spikes().get(i);
        IntPredicate near = i -> {
            double length = states.distance(i - 1, i);
            double before = states.distance(i - 1, centre);
            double after = states.distance(i, centre);
            // The law of cosines gives the foot of the perpendicular on the step.
            double foot = (before * before + length * length - after * after) / (2 * length + Double.MIN_NORMAL);
            double beyond = foot - Math.max(0, Math.min(length, foot));
            return before * before - foot * foot + beyond * beyond < radius * radius;
        };
        return Indices.where(
                        states.size() - 1,
                        i -> follows.test(i) && near.test(i) && follows.test(i + 1) && !near.test(i + 1))
                .length;
    }
}
