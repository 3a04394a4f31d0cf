package io.basin.files.figure;

import java.util.Arrays;

/** Points in order, in the units of a figure's axes. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Curve(double[] x, double[] y) {
    public static Curve point(double x, double y) {
        return new Curve(new double[] {x}, new double[] {y});
    }

    /** Returns a horizontal line along the whole of an axis. */
    public static Curve level(Axis along, double y) {
        return new Curve(new double[] {along.lower(), along.upper()}, new double[] {y, y});
    }

    /** Returns the outline of the band between two functions of x. */
    public static Curve band(double[] x, double[] low, double[] high) {
        Curve band = new Curve(Arrays.copyOf(x, 2 * x.length), Arrays.copyOf(low, 2 * x.length));
        for (int i = 0; i < x.length; i++) {
            band.x[band.size() - 1 - i] = x[i];
            band.y[band.size() - 1 - i] = high[i];
        }
        return band;
    }

    /** Returns this with its first point again at the end. */
    public Curve closed() {
        Curve closed = new Curve(Arrays.copyOf(x, size() + 1), Arrays.copyOf(y, size() + 1));
        closed.x[size()] = x[0];
        closed.y[size()] = y[0];
        return closed;
    }

    public int size() {
        return x.length;
    }
}
