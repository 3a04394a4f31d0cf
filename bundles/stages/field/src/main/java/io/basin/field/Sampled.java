package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Scaling;
import io.basin.field.estimate.Differentiator;
import io.basin.field.sample.Samples;
import io.basin.field.sample.Standstills;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A recording's samples of the field, in the user's units.
 *
 * @param recording the rows that they come from, less long standstills
 * @param differentiator what made them, unless derivatives or steps were measured
 */
record Sampled(Recording recording, Samples samples, Optional<Differentiator> differentiator) {
    private static final int TRIAL_SAMPLES = 4000;

    /** Takes whether a pair that only repeats the one before counts again. The kernel is not used. */
    static Sampled of(Recording whole, boolean repeats, RadialProfile kernel, Work work) {
        if (whole.hasDerivatives()) {
            Recording pairs = repeats
                    ? whole
                    : whole.with(whole.stretches().stream()
                            .map(Sampled::withoutRepeats)
                            .toList());
            return new Sampled(pairs, Samples.measured(pairs), Optional.empty());
        }
        Recording rows = Standstills.shortened(whole);
        if (rows.isMap()) {
            Recording steps = inSteps(rows);
            return new Sampled(steps, Samples.measured(steps), Optional.empty());
        }
        Differentiator differentiator = new Differentiator(rows, kernel, work);
        List<Samples> ways = differentiator.samples(
                rows.hasSteadyInputs()
                        ? List.of(InputSignal.HELD)
                        : List.of(InputSignal.HELD, new InputSignal(false, 0)));
        return new Sampled(
                rows, Collections.min(ways, Comparator.comparingDouble(Sampled::misfit)), Optional.of(differentiator));
    }

    /** Drops the pairs that only repeat the row before, as when a logger polls faster than the sensors read. */
    private static Recording.Stretch withoutRepeats(Recording.Stretch pairs) {
        List<Matrix> parts = List.of(pairs.states(), pairs.derivatives(), pairs.inputs());
        int[] fresh = Indices.where(
                pairs.states().rows(),
                i -> i == 0
                        || pairs.times().size() > 0
                        || pairs.states().get(i, 0) != pairs.states().get(i - 1, 0)
                        || parts.stream().anyMatch(part -> !part.row(i).equals(part.row(i - 1))));
        return fresh.length == pairs.states().rows() ? pairs : pairs.select(fresh);
    }

    /** Gives each row of a map's log, but for the last of a stretch, the step to the next. */
    private static Recording inSteps(Recording log) {
        List<Recording.Stretch> steps = log.stretches().stream()
                .filter(stretch -> stretch.states().rows() > 1)
                .map(stretch -> {
                    Matrix x = stretch.states();
                    Recording.Stretch from = stretch.part(0, x.rows() - 1);
                    return from.with(
                            from.states(),
                            Matrix.of(x.rows() - 1, x.columns(), (i, k) -> x.get(i + 1, k) - x.get(i, k)));
                })
                .toList();
        if (steps.isEmpty()) {
            throw new NoRegionException(
                    Cause.TOO_FEW_DATA, "no run has two rows in a row, so the log shows no step of the map.");
        }
        return log.with(steps);
    }

    /** Returns the logarithm of what a cubic leaves of the derivatives. An input that is half a row late leaves more. */
    private static double misfit(Samples all) {
        Samples some = all.select(Indices.spread(all.size(), TRIAL_SAMPLES));
        return some.size() == 0
                ? 0
                : some.box()
                        .map(box -> {
                            Cubic cubic = new Cubic(Scaling.of(box).toScaled(some.sites()));
                            return Arrays.stream(some.unknown())
                                    .mapToDouble(k -> {
                                        double[] left =
                                                cubic.remainder(some.values().axis(k));
                                        return Math.log(IntStream.range(0, left.length)
                                                .mapToDouble(i -> left[i]
                                                        * left[i]
                                                        / some.variances().get(i, k))
                                                .sum());
                                    })
                                    .sum();
                        })
                        .orElse(0.0);
    }
}
