package io.basin.field;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import io.basin.core.numerics.Thinning;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
            Samples samples, int[] starts, double[][] middles, double[][] ends, Dynamics field, Box box, Work work) {
        this.starts = starts;
        int d = samples.dimension();
        int n = starts.length;
        durations = durations(samples, starts);
        double[][] rates = field.values(middles, work);
        for (int k = 0; k < d; k++) {
            for (int j = 0; j < n; j++) {
                rates[k][j] += (samples.sites()[k][starts[j] + 1] - ends[k][j]) / durations[j];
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
                Collections.nCopies(d, variances).toArray(double[][]::new),
                new double[0][],
                new double[0][],
                first.origins(),
                first.velocities());
        residuals = new Residuals(steps.withNothingExact(), field, box, work);
        lengths = Arrays.stream(starts)
                .mapToDouble(i -> Thinning.distance(samples.sites(), i, i + 1))
                .toArray();
    }

    /** Returns those of the steps that start at some samples, if enough of them can be followed. */
    static Optional<Innovations> of(Samples samples, int[] starts, Dynamics field, Box box, Work work) {
        int d = samples.dimension();
        double[] halves = durations(samples, starts);
        Loops.scale(0.5, halves);
        double[][] rows = Arrays.copyOf(PointSets.select(samples.sites(), starts), d + 1);
        rows[d] = halves;
        Flow flow = new Flow(field::values, box, STRIDE);
        double[][] reached = PointSets.map(rows, 2 * d, work, block -> {
            double[][] both = Arrays.copyOf(flow.advance(Arrays.copyOf(block, d), block[d], MOST_STEPS, work), 2 * d);
            System.arraycopy(flow.advance(Arrays.copyOf(both, d), block[d], MOST_STEPS, work), 0, both, d, d);
            return both;
        });
        int[] followed = PointSets.where(starts.length, j -> Double.isFinite(reached[d][j]));
        double[][] kept = PointSets.select(reached, followed);
        return followed.length < StateChecks.leastSamples(d)
                ? Optional.empty()
                : Optional.of(new Innovations(
                        samples,
                        Arrays.stream(followed).map(j -> starts[j]).toArray(),
                        Arrays.copyOf(kept, d),
                        Arrays.copyOfRange(kept, d, 2 * d),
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
        return PointSets.quantile(lengths, 0.5) / 2;
    }

    double length(int step) {
        return lengths[step];
    }

    /** Returns the standard deviation of each state of this many samples: that of the steps beside it, or a typical one. */
    double[][] stateDeviations(int count) {
        double[][] ofRates = residuals.deviations();
        double[][] ofStates = new double[ofRates.length][count];
        for (int k = 0; k < ofRates.length; k++) {
            double[] misses = new double[starts.length];
            Loops.addProduct(1, residuals.values()[k], durations, misses);
            // Errors that neighbours share, such as a window's truncation, show only in the steps' own sizes.
            Arrays.fill(ofStates[k], Residuals.scale(misses));
            for (int j = 0; j < starts.length; j++) {
                for (int i = starts[j]; i <= starts[j] + 1; i++) {
                    ofStates[k][i] = Math.max(ofStates[k][i], ofRates[k][j] * durations[j]);
                }
            }
        }
        return ofStates;
    }
}
