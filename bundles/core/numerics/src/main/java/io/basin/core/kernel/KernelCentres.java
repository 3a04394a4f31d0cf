package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.spi.KernelGroup;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One group of kernel functions, on its own axes and in coordinates where every radius is 1. */
final class KernelCentres {
    /** The number of its first centre, among those of all groups. */
    final int first;

    final int[] axes;
    private final double[] radii;
    private final double[][] centres;

    private KernelCentres(KernelGroup group, Matrix all, int first) {
        this.first = first;
        this.axes = group.axes().stream().mapToInt(Integer::intValue).toArray();
        this.radii = group.radii().toArray();
        this.centres = new double[group.centres()][];
        Arrays.setAll(centres, j -> reduce(all, j));
    }

    static List<KernelCentres> of(List<KernelGroup> groups, Matrix centres) {
        List<KernelCentres> all = new ArrayList<>();
        int first = 0;
        for (KernelGroup group : groups) {
            all.add(new KernelCentres(group, centres, first));
            first += group.centres();
        }
        return List.copyOf(all);
    }

    int size() {
        return centres.length;
    }

    double radius(int index) {
        return radii[index];
    }

    double[] centre(int index) {
        return centres[index];
    }

    /** Returns, in those coordinates, the row that a matrix has for one of these centres; or zeros, if it has no rows. */
    double[] reduce(Matrix all, int index) {
        double[] row = new double[axes.length];
        Arrays.setAll(row, k -> all.rows() == 0 ? 0 : all.get(first + index, axes[k]) / radii[k]);
        return row;
    }

    /** Returns the points in those coordinates, followed by zeros up to a length. */
    double[][] reduce(Points points, int length) {
        double[][] reduced = new double[radii.length][length];
        for (int k = 0; k < radii.length; k++) {
            divide(points.axis(axes[k]), radii[k], reduced[k]);
        }
        return reduced;
    }

    private static void divide(double[] x, double divisor, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] / divisor;
        }
    }
}
