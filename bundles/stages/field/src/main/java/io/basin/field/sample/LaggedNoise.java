package io.basin.field.sample;

import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.List;

/**
 * In a map's log, noise on a row enters both the state and the step from it, and makes the map seem to contract more than
 * it does. The residual of the step before holds that same noise, so a fit to −J times it measures the bias, where J is
 * the map's Jacobian. Noise that drives the plant causes no bias and is counted all the same.
 */
public final class LaggedNoise {
    private LaggedNoise() {}

    public static Points biases(Samples samples, Points residuals, Dynamics field, Work work) {
        List<List<Jets>> blocks = samples.sites().inBlocks(Points.BLOCK, work, field::jets);
        int[] rows = samples.origins().rows();
        return Points.of(
                samples.size(),
                samples.dimension(),
                (i, k) -> i == 0 || samples.runs()[i] != samples.runs()[i - 1] || rows[i] != rows[i - 1] + 1
                        ? 0
                        : -residuals.get(i - 1, k)
                                - Loops.dot(
                                        blocks.get(i / Points.BLOCK).get(k).gradient(i % Points.BLOCK),
                                        residuals.point(i - 1)));
    }
}
