package io.basin.field;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the learned flow leaves of each step from one sample of a run to the next. A window's derivative says little of
 * what happens near its ends, whereas these steps miss nothing. They also show how precise the states are.
 */
final class Innovations {
    /** A step that needs more than this many of the integrator's is too long to say where its misfit arose. */
    private static final int MOST_STEPS = 24;

    private static final double STRIDE = 1;

    /** The first sample of each step. */
    private final int[] starts;

    private final double[] durations;
    private final Samples steps;
    private final Residuals residuals;
    private final double[] lengths;

    private Innovations(
            Samples samples, int[] starts, Points middles, Points ends, Dynamics field, Box box, Work work) {
        this.starts = starts;
        int d = samples.dimension();
        int n = starts.length;
        durations = durations(samples, starts);
        Points rates = field.values(middles, work);
        for (int k = 0; k < samples.states(); k++) {
            for (int j = 0; j < n; j++) {
                rates.axis(k)[j] += (samples.sites().get(starts[j] + 1, k) - ends.get(j, k)) / durations[j];
            }
        }
        int[] rows = samples.origins().lengths();
        double[] variances = new double[n];
        Arrays.setAll(
                variances,
                j -> (rows.length == 0 ? 2 : 1.0 / rows[starts[j]] + 1.0 / rows[starts[j] + 1])
                        / (durations[j] * durations[j]));
        Samples first = samples.select(starts);
        steps = new Samples(
                middles,
                rates,
                Points.byAxis(d, k -> variances),
                Points.NONE,
                Points.NONE,
                first.origins(),
                first.velocities());
        residuals = new Residuals(steps.withNothingExact(), field, box, work);
        lengths = Arrays.stream(starts)
                .mapToDouble(i -> samples.sites().distance(i, i + 1))
                .toArray();
    }

    /** Returns those of the steps that start at some samples, if enough of them can be followed. */
    static Optional<Innovations> of(Samples samples, int[] starts, Dynamics field, Box box, Work work) {
        int d = samples.dimension();
        double[] halves = durations(samples, starts);
        Loops.scale(0.5, halves);
        Flow flow = new Flow(field::values, box, STRIDE);
        Points sites = samples.sites();
        int states = samples.states();
        Points withMeanInputs = Points.of(
                starts.length,
                d,
                (j, k) -> k < states
                        ? sites.get(starts[j], k)
                        : (sites.get(starts[j], k) + sites.get(starts[j] + 1, k)) / 2);
        Points middles = flow.advance(withMeanInputs, halves, MOST_STEPS, work);
        Points ends = flow.advance(middles, halves, MOST_STEPS, work);
        int[] followed = Indices.where(starts.length, j -> Double.isFinite(ends.get(j, 0)));
        return followed.length < StateChecks.leastSamples(d)
                ? Optional.empty()
                : Optional.of(new Innovations(
                        samples,
                        Arrays.stream(followed).map(j -> starts[j]).toArray(),
                        middles.select(followed),
                        ends.select(followed),
                        field,
                        box,
                        work));
    }

    private static double[] durations(Samples samples, int[] starts) {
        return Arrays.stream(starts)
                .mapToDouble(i -> samples.times()[i + 1] - samples.times()[i])
                .toArray();
    }

    /** Returns the steps as samples of the derivative, each at its middle. */
    Samples samples() {
        return steps;
    }

    Residuals residuals() {
        return residuals;
    }

    /** Returns the steps that start or end at one of some samples. */
    BitSet touching(BitSet samples) {
        BitSet touching = new BitSet();
        IntStream.range(0, starts.length)
                .forEach(j -> touching.set(j, samples.get(starts[j]) || samples.get(starts[j] + 1)));
        return touching;
    }

    /** Returns half the length of a typical step. */
    double blur() {
        return Indices.quantile(lengths, 0.5) / 2;
    }

    double length(int step) {
        return lengths[step];
    }

    /** Returns the standard deviation of each state of this many samples: that of the steps beside it, or a typical one. */
    Points stateDeviations(int count) {
        Points ofRates = residuals.deviations();
        Points ofStates = Points.zeros(ofRates.dimension(), count);
        for (int k = 0; k < ofRates.dimension(); k++) {
            double[] misses = new double[starts.length];
            Loops.addProduct(1, residuals.values().axis(k), durations, misses);
            // Errors that neighbours share, such as a window's truncation, show only in the steps' own sizes.
            Arrays.fill(ofStates.axis(k), Residuals.scale(misses));
            for (int j = 0; j < starts.length; j++) {
                for (int i = starts[j]; i <= starts[j] + 1; i++) {
                    ofStates.axis(k)[i] = Math.max(ofStates.get(i, k), ofRates.get(j, k) * durations[j]);
                }
            }
        }
        return ofStates;
    }
}
