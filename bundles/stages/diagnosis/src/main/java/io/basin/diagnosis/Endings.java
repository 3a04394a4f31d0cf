package io.basin.diagnosis;

import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Outcome;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where and how the runs come to a standstill. */
final class Endings {
    /** A run has settled if its last quarter stays within this share of each range, beyond the noise. */
    private static final double STILL = 0.015;

    /** A state that drifts steadily spreads over 7% of its own way in a quarter of the time. */
    private static final double OF_ITS_OWN = 0.04;

    /** What varies by more than this share of the range from row to row is motion, and no noise. */
    private static final double LOUDEST = 0.12;

    /** "The runs" are this share of them. */
    private static final double MOST = 0.8;

    /** A run that has gone this share of its way after two steps was not followed by its rows. */
    private static final double ABRUPT = 0.8;

    /** Ends are apart if they differ by this many of their standard deviations, and by {@link #STILL}. */
    private static final double APART = 5;

    /** An equilibrium within this share of each range may be what a run has stopped at. */
    private static final double NEARBY = 0.05;

    /** Runs that stop in this many places have not found as many equilibria. */
    private static final int MANY_PLACES = 4;

    /** A place in which a run stands still, and how far it may be from the true one. */
    record End(Vector place, double doubt) {
        double distance(double[] other) {
            return IntStream.range(0, other.length)
                    .mapToDouble(k -> Math.abs(other[k] - place.get(k)))
                    .max()
                    .orElseThrow();
        }
    }

    private Endings() {}

    /** Returns the ends of those runs that settle. */
    static List<End> of(Runs runs) {
        return runs.all().stream().map(Endings::of).flatMap(Optional::stream).toList();
    }

    /** Returns the ends, if all but a few runs settle. */
    static Optional<List<End>> ofAll(Runs runs) {
        return Optional.of(of(runs))
                .filter(ends -> ends.size() >= MOST * runs.all().size());
    }

    private static Optional<End> of(Points run) {
        Points tail = run.slice(run.size() - Math.max(4, run.size() / 4), run.size());
        double doubt = 0;
        Points late = run.slice(run.size() / 2, run.size());
        for (int k = 0; k < run.dimension(); k++) {
            double[] x = tail.axis(k);
            double noise = Math.min(Runs.noise(late.axis(k)), LOUDEST * LOUDEST);
            double still = Math.min(STILL, OF_ITS_OWN * range(run.axis(k)));
            if (Runs.variance(x) > still * still + noise * (1 + 3 * Math.sqrt(2.0 / x.length))) {
                return Optional.empty();
            }
            doubt = Math.max(doubt, Math.sqrt(Runs.variance(x) / x.length + Math.max(0, Runs.variance(x) - noise)));
        }
        return Optional.of(new End(Vector.of(run.dimension(), k -> Runs.mean(tail.axis(k))), doubt));
    }

    private static double range(double[] x) {
        return Indices.quantile(x, 1) - Indices.quantile(x, 0);
    }

    static Optional<Finding> abrupt(Runs runs) {
        long abrupt = runs.all().stream()
                .filter(run -> of(run).filter(end -> end.distance(run.point(2))
                                        < (1 - ABRUPT) * end.distance(run.point(0)) + APART * end.doubt()
                                && end.distance(run.point(0)) > 2 * APART * end.doubt() + STILL)
                        .isPresent())
                .count();
        return runs.recording().isMap()
                        || runs.recording().hasDerivatives()
                        || 2 * abrupt <= runs.all().size()
                ? Optional.empty()
                : Optional.of(new Finding(
                        Cause.COARSE_SAMPLING,
                        "the rows are too far apart for a derivative: " + abrupt + " of "
                                + runs.all().size() + " runs have all but come to rest by their third row."));
    }

    /**
     * Finds runs that stop in many places. Close to an equilibrium they may still be creeping towards it, so there they must be
     * further apart. Under an input that no law gives, each run may have its own rest.
     */
    static Optional<Finding> scattered(Runs runs, Outcome outcome) {
        List<String> byLaw =
                outcome.field().map(field -> field.operating().fedBack()).orElse(List.of());
        return ofAll(runs)
                .filter(any -> byLaw.containsAll(State.names(runs.recording().inputs())))
                .flatMap(ends -> {
                    List<End> places = new ArrayList<>();
                    for (End end : ends) {
                        boolean adrift = outcome.field()
                                .filter(field -> outcome.equilibria().stream()
                                        .noneMatch(each -> end.distance(runs.columnsOf(field, each.state())) < NEARBY))
                                .isPresent();
                        if ((adrift || byLaw.isEmpty())
                                && places.stream()
                                        .allMatch(other ->
                                                other.distance(end.place().toArray())
                                                        > (adrift ? STILL / 10 : STILL)
                                                                + APART * Math.hypot(end.doubt(), other.doubt()))) {
                            places.add(end);
                        }
                    }
                    places.sort(Comparator.comparingDouble(end -> end.place().get(0)));
                    return places.size() < MANY_PLACES
                            ? Optional.empty()
                            : Optional.of(new Finding(
                                    Cause.STICKING,
                                    "the runs stop, but in " + places.size() + " different places, from "
                                            + runs.describe(
                                                    places.get(0).place().toArray()) + " to "
                                            + runs.describe(places.get(places.size() - 1)
                                                    .place()
                                                    .toArray()) + ". So there is no one rest that they come back to."));
                });
    }
}
