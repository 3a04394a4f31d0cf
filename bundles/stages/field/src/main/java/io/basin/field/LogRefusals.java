package io.basin.field;

import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Differentiator;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Estimator;
import io.basin.field.estimate.Forecasts;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses a log whose estimate shows that its columns are not the state of one system. */
final class LogRefusals {
    /** A state foretells at least this share of a column's mean square movement. */
    private static final double LEAST_FORETOLD = 0.5;

    private LogRefusals() {}

    static void ofInputs(Recording recording, Estimate sketch, RadialProfile kernel, Work work) {
        if (!recording.others().isEmpty() && (recording.isMap() || Differentiator.takes(recording))) {
            // An estimate may take a slow input for a sensor's drift, so these derivatives owe nothing to it.
            Sampled plain = Sampled.of(recording, true, kernel, work);
            Optional.of(plain.samples())
                    .filter(samples -> samples.size() > 0)
                    .flatMap(Samples::box)
                    .ifPresent(box -> UndeclaredInputs.refuse(
                            plain.recording(), plain.samples().scaled(Scaling.of(box)), Optional.empty()));
        }
        if (!recording.isMap()) {
            Vector resolution = NoiseAccount.resolution(sketch);
            UndeclaredInputs.refuse(
                    recording,
                    new EstimatedStates(sketch, Optional.empty()).alongThePath(),
                    Optional.of(k -> resolution.get(k) * sketch.scales().rate()));
        }
    }

    /** Takes the sketch of all the columns, that without the ones that are velocities, and the orders that the latter's columns were seen to have. */
    static void ofMissingStates(Recording recording, Estimate first, Estimate sketch, List<Integer> seen) {
        List<Integer> orders = new ArrayList<>(recording.orders());
        for (int c = 0; c < seen.size(); c++) {
            int column = first.variables().columnOf(sketch.variables().learned(c));
            orders.set(
                    column,
                    orders.get(column)
                            + seen.get(c)
                            - sketch.variables().orders().get(c));
        }
        if (!orders.equals(recording.orders())) {
            List<String> names = State.names(recording.columns());
            String option = orders.stream().distinct().count() == 1
                    ? orders.get(0).toString()
                    : IntStream.range(0, names.size())
                            .mapToObj(c -> names.get(c) + "=" + orders.get(c))
                            .collect(Collectors.joining(","));
            throw new NoRegionException(
                    Cause.MISSING_STATE,
                    "the log has more states than " + String.join(", ", State.names(recording.states()))
                            + ", as with a velocity that is not logged or a sensor's lag, so those are not the whole state."
                            + " A system that changed during the log can look the same.",
                    option);
        }
    }

    static void ofUnexplained(Estimate estimate) {
        double disturbed = estimate.disturbedShare();
        if (disturbed > Estimator.MOST_DISTURBED) {
            throw new NoRegionException(
                    Cause.DISTURBED,
                    Wording.percent(disturbed)
                            + " of the log contradicts the rest, so the data are not of one autonomous system.");
        }
        unforetold(estimate).ifPresent(column -> {
            throw new NoRegionException(
                    Cause.MISSING_STATE,
                    "the same states recur with different derivatives of \"" + column.name()
                            + "\", as they do if the columns are not the whole state.");
        });
    }

    /** Returns a column most of whose movement an estimate does not foretell, if there is one. */
    static Optional<State> unforetold(Estimate estimate) {
        Recording recording = estimate.timeline().recording();
        // Random disturbances may move a map as far in one step as it moves by itself.
        List<Forecasts> forecasts = recording.isMap() ? List.of() : Forecasts.of(estimate);
        return IntStream.range(0, forecasts.size())
                .filter(c -> forecasts.get(c).unexplained() > 1 - LEAST_FORETOLD)
                .mapToObj(recording.columns()::get)
                .findFirst();
    }
}
