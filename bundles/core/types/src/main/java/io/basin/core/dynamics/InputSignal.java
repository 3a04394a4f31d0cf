package io.basin.core.dynamics;

import io.basin.core.numerics.Indices;

/**
 * How logged inputs act between their rows.
 *
 * @param held whether each keeps its value until the next row. If not, it follows a polynomial through the rows around
 * @param delay the time from a logged value to its effect
 * @param longestDelay the longest that the data do not rule out
 */
public record InputSignal(boolean held, double delay, double longestDelay) {
    /** Takes a delay that is known. */
    public InputSignal(boolean held, double delay) {
        this(held, delay, delay);
    }

    /** Inputs that are held from row to row, and act at once. */
    public static final InputSignal HELD = new InputSignal(true, 0);

    /** With so many rows, the polynomial errs by about 0.2% at four rows to a period. */
    private static final int ROWS = 14;

    /** Gauss's rule with three points, on −1 to 1. */
    private static final double[] PLACES = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};

    private static final double[] WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};

    /**
     * Returns, at the start, the middle and the end of a time step, the quadratic that is nearest to an input over that
     * step. It has the input's mean and first two moments, so a step may span rows, and jumps between them.
     */
    public double[] over(double[] times, double[] values, double from, double to) {
        double start = from - delay;
        double end = to - delay;
        double[] legendre = new double[3];
        int row = Indices.countBelow(times, Math.nextUp(start)) - 1;
        for (double left = start; left < end; row++) {
            double right = row + 1 < times.length ? Math.min(end, times[row + 1]) : end;
            for (int g = 0; g < PLACES.length; g++) {
                double time = (left + right + PLACES[g] * (right - left)) / 2;
                double s = 2 * (time - start) / (end - start) - 1;
                double share = WEIGHTS[g] / 2 * (right - left) / (end - start) * at(times, values, row, time);
                legendre[0] += share;
                legendre[1] += 3 * share * s;
                legendre[2] += 5 * share * (3 * s * s - 1) / 2;
            }
            left = right;
        }
        return new double[] {
            legendre[0] - legendre[1] + legendre[2],
            legendre[0] - legendre[2] / 2,
            legendre[0] + legendre[1] + legendre[2]
        };
    }

    /** Takes the last row that is not after a time, which is −1 before the log. */
    private double at(double[] times, double[] values, int row, double time) {
        if (held || row < 0 || row == times.length - 1) {
            return values[Math.max(0, row)];
        }
        int side = Math.min(ROWS / 2, Math.min(row + 1, times.length - 1 - row));
        // Lagrange's polynomial in the row number, since that in uneven times can swing wildly.
        double place = row + (time - times[row]) / (times[row + 1] - times[row] + Double.MIN_NORMAL);
        double sum = 0;
        for (int j = row + 1 - side; j <= row + side; j++) {
            double term = values[j];
            for (int other = row + 1 - side; other <= row + side; other++) {
                term *= other == j ? 1 : (place - other) / (j - other);
            }
            sum += term;
        }
        return sum;
    }
}
