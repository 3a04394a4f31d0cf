package io.basin.field.scan;

import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The functions 1, x₁, …, x_d, made orthonormal over some weighted points. One that depends on others is left out. */
final class AffineBasis {
    /** A function depends on those before it if they leave less than this share of it. */
    private static final double DEPENDENT = 1e-6;

    /** Each function's values at the points, times their weights; and its coefficients. */
    private final List<double[]> values = new ArrayList<>();

    private final List<double[]> coefficients = new ArrayList<>();

    /** Takes the number of axes to use: all of them, or none for the constant alone. */
    AffineBasis(Points points, double[] weights, int axes) {
        for (int term = 0; term <= axes; term++) {
            double[] function = term == 0 ? weights.clone() : new double[weights.length];
            double[] own = new double[points.dimension() + 1];
            own[term] = 1;
            if (term > 0) {
                Loops.addProduct(1, weights, points.axis(term - 1), function);
            }
            double whole = Loops.norm(function);
            for (int j = 0; j < values.size(); j++) {
                double overlap = Loops.dot(function, values.get(j));
                Loops.addScaled(-overlap, values.get(j), function);
                Loops.addScaled(-overlap, coefficients.get(j), own);
            }
            double left = Loops.norm(function);
            if (left > DEPENDENT * whole) {
                Loops.scale(1 / left, function);
                Loops.scale(1 / left, own);
                values.add(function);
                coefficients.add(own);
            }
        }
    }

    int size() {
        return values.size();
    }

    /** Returns the coordinates in this basis of values that have been multiplied by the weights. */
    double[] project(double[] weighted) {
        double[] coordinates = new double[size()];
        Arrays.setAll(coordinates, j -> Loops.dot(values.get(j), weighted));
        return coordinates;
    }

    /** Returns the values of a combination at the points, times their weights. */
    double[] values(double[] coordinates) {
        return combination(coordinates, values);
    }

    /** Returns the constant and then the slopes of a combination. */
    double[] coefficients(double[] coordinates) {
        return combination(coordinates, coefficients);
    }

    private static double[] combination(double[] coordinates, List<double[]> parts) {
        double[] sum = new double[parts.get(0).length];
        for (int j = 0; j < coordinates.length; j++) {
            Loops.addScaled(coordinates[j], parts.get(j), sum);
        }
        return sum;
    }
}
