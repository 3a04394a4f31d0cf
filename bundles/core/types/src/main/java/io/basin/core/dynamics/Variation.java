package io.basin.core.dynamics;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.Arrays;

/**
 * What a field can do within a cell, by component. A bound is infinite where the field may not be defined.
 *
 * @param lowest its least value
 * @param highest its greatest
 * @param bends by component and axis, the spread of its slopes times the cell's width; infinite across a jump
 */
@SuppressWarnings("ArrayRecordComponent") // It is made for every cell, and never compared.
public record Variation(double[] lowest, double[] highest, double[][] bends) {
    /**
     * Returns how far a component can be from what linear interpolation between the cell's 3^d nodes gives. A function
     * whose slopes lie between a and b leaves its chord over a length h by at most (b − a) h / 4.
     */
    public double hidden(int component) {
        double sum = 0;
        for (double bend : bends[component]) {
            sum += bend / 8;
        }
        return Math.min(sum, highest[component] - lowest[component]);
    }

    /** Returns the most that can be hidden, as a share of the greatest speed; or 1 if the field may not be defined. */
    public double hiddenShare() {
        double hidden = 0;
        double speed = Double.MIN_NORMAL;
        for (int k = 0; k < lowest.length; k++) {
            hidden = Math.max(hidden, hidden(k));
            speed = Math.max(speed, Math.max(-lowest[k], highest[k]));
        }
        return Double.isFinite(speed) ? hidden / speed : 1;
    }

    /** Returns what this field or another can do. */
    public Variation or(Variation other) {
        int d = lowest.length;
        return new Variation(
                Vector.of(d, k -> Math.min(lowest[k], other.lowest[k])).toArray(),
                Vector.of(d, k -> Math.max(highest[k], other.highest[k])).toArray(),
                Matrix.of(bends[0].length, d, (l, k) -> Math.max(bends[k][l], other.bends[k][l]))
                        .toColumnArrays());
    }

    public boolean isContinuous() {
        return Arrays.stream(bends).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** Returns the largest ⟨g, f⟩. */
    public double largestProduct(double[] g) {
        double sum = 0;
        for (int k = 0; k < g.length; k++) {
            sum += g[k] * (g[k] > 0 ? highest[k] : lowest[k]);
        }
        return sum;
    }

    /** Returns the largest part of ⟨g, f⟩ that can be hidden. */
    public double hiddenProduct(double[] g) {
        double sum = 0;
        for (int k = 0; k < g.length; k++) {
            sum += Math.abs(g[k]) * hidden(k);
        }
        return sum;
    }
}
