package io.basin.field;

import io.basin.api.spi.LearnedComponent;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Samples;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Widens the field's error where residuals last from one sample of a run to the next, as with a filtered sensor or an
 * input that was not logged. With correlation ρ, (1 + ρ) / (1 − ρ) samples are worth one independent sample.
 */
final class LastingErrors {
    /** Among n independent residuals, chance gives a correlation of 1 / √n, and this many times that once in 700. */
    private static final double SIGNIFICANT = 3;

    private LastingErrors() {}

    static List<LearnedComponent> allowedFor(
            List<LearnedComponent> components, Samples samples, Points residuals, BitSet outliers) {
        return IntStream.range(0, components.size())
                .mapToObj(k -> samples.hasRuns() && samples.velocities()[k] < 0
                        ? ErrorTerms.times(components.get(k), factor(samples, k, residuals.axis(k), outliers))
                        : components.get(k))
                .toList();
    }

    /** Returns by how much the error of a mean of one component's residuals exceeds that of independent ones. */
    static double factor(Samples samples, int component, double[] residuals, BitSet outliers) {
        double[] variances = samples.variances().axis(component);
        double squares = Double.MIN_NORMAL;
        double products = 0;
        int pairs = 0;
        for (int i = 1; i < samples.runs().length; i++) {
            if (samples.runs()[i] == samples.runs()[i - 1] && !outliers.get(i) && !outliers.get(i - 1)) {
                double now = residuals[i] / Math.sqrt(variances[i]);
                double before = residuals[i - 1] / Math.sqrt(variances[i - 1]);
                squares += (now * now + before * before) / 2;
                products += now * before;
                pairs++;
            }
        }
        double correlation = products / squares;
        return correlation > SIGNIFICANT / Math.sqrt(pairs)
                ? Math.sqrt(Math.min(pairs, (1 + correlation) / Math.max(0, 1 - correlation)))
                : 1;
    }
}
