package io.basin.field.sample;

import io.basin.api.Vector;

/** What an input does between two rows. */
public enum InputCourse {
    HELD,
    STRAIGHT;

    /**
     * Returns the input that goes with a window's derivative. That derivative is a weighted mean over the window, so the
     * input is integrated and put through the same filter. Where it acts affinely, that is exact however fast it changes.
     */
    double during(Window window, WindowFit fit, int input, int order, int degree) {
        Vector times = window.stretch().times();
        Vector values = window.stretch().inputs().column(input);
        double first = values.get(window.from());
        double[] once = new double[window.rows()];
        double[] twice = new double[window.rows()];
        for (int j = 1; j < once.length; j++) {
            int row = window.from() + j;
            double step = times.get(row) - times.get(row - 1);
            double start = values.get(row - 1) - first;
            double end = this == HELD ? start : values.get(row) - first;
            once[j] = once[j - 1] + step * (start + end) / 2;
            twice[j] = twice[j - 1] + step * once[j - 1] + step * step * (2 * start + end) / 6;
        }
        return first + fit.curve(order == 1 ? once : twice, degree).derivative(order);
    }
}
