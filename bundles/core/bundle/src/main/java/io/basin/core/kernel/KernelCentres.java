package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Points;

/** The centres and radii of a set of kernel functions, in coordinates where every radius is 1. */
final class KernelCentres {
    private final double[] radii;
    private final double[][] centres;

    KernelCentres(Vector radii, Matrix centres) {
        this.radii = radii.toArray();
        this.centres = new double[centres.rows()][radii.size()];
        for (int j = 0; j < centres.rows(); j++) {
            for (int k = 0; k < radii.size(); k++) {
                this.centres[j][k] = centres.get(j, k) / radii.get(k);
            }
        }
    }

    int size() {
        return centres.length;
    }

    double radius(int axis) {
        return radii[axis];
    }

    double[] centre(int index) {
        return centres[index];
    }

    /** Returns the points in those coordinates, followed by zeros up to a length. */
    double[][] reduce(Points points, int length) {
        double[][] reduced = new double[radii.length][length];
        for (int k = 0; k < radii.length; k++) {
            divide(points.axis(k), radii[k], reduced[k]);
        }
        return reduced;
    }

    private static void divide(double[] x, double divisor, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] / divisor;
        }
    }
}
