package io.basin.report.geometry;

import io.basin.files.figure.Curve;

/** The nodes where some values of x meet some values of y. They are numbered with x running fastest. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Lattice(double[] x, double[] y) {
    static double[] nodes(double lower, double upper, int count) {
        double[] nodes = new double[count];
        for (int i = 0; i < count; i++) {
            nodes[i] = lower + (upper - lower) * i / (count - 1);
        }
        return nodes;
    }

    public int size() {
        return x.length * y.length;
    }

    public Curve points() {
        Curve points = new Curve(new double[size()], new double[size()]);
        for (int node = 0; node < size(); node++) {
            points.x()[node] = x[node % x.length];
            points.y()[node] = y[node / x.length];
        }
        return points;
    }

    /** Returns the rectangle around the nodes. */
    public Curve rim() {
        double right = x[x.length - 1];
        double top = y[y.length - 1];
        return new Curve(new double[] {x[0], right, right, x[0]}, new double[] {y[0], y[0], top, top});
    }
}
