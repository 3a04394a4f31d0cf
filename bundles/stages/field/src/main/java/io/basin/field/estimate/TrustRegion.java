package io.basin.field.estimate;

import io.basin.core.numerics.Points;

/**
 * The scaled states that a log can vouch for: those near its box, and between two readings near the chord that joins them. A
 * field that is still wrong may predict states far beyond, and a filter that was linearised there would never come back.
 */
final class TrustRegion {
    /** The box has sides of 1 around 0. A clipped sensor or a hidden state may go this far. */
    private static final double FARTHEST = 1.5;

    /** A swing across the whole box leaves its chord by this much in two radians. */
    private static final double FROM_THE_CHORD = 0.25;

    private TrustRegion() {}

    /** Returns the nearest such states. It changes none that is inside. */
    static Points project(Points states, Timeline timeline) {
        return Points.byAxis(states.dimension(), k -> project(states.axis(k), timeline));
    }

    private static double[] project(double[] values, Timeline timeline) {
        double[] near = new double[values.length];
        for (int i = 0, last = 0; i < values.length; i++) {
            if (timeline.count(i) > 0) {
                near[i] = within(values[i], 0, FARTHEST);
                for (int j = last + 1; j < i; j++) {
                    near[j] = within(
                            values[j], near[last] + (near[i] - near[last]) * (j - last) / (i - last), FROM_THE_CHORD);
                }
                last = i;
            }
        }
        return near;
    }

    private static double within(double value, double middle, double distance) {
        return Double.isNaN(value) ? middle : Math.max(middle - distance, Math.min(middle + distance, value));
    }
}
