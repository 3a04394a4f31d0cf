package io.basin.diagnosis;

import io.basin.core.numerics.Loops;
import java.util.ArrayList;
import java.util.List;

/** The linear combinations of some columns. */
final class Span {
    /** A column adds nothing if the others leave this share of it. */
    private static final double DEPENDENT = 1e-9;

    private final List<double[]> orthonormal;

    private Span(List<double[]> orthonormal) {
        this.orthonormal = orthonormal;
    }

    static Span of(List<double[]> columns) {
        return new Span(List.of()).and(columns);
    }

    Span and(List<double[]> columns) {
        Span wider = new Span(new ArrayList<>(orthonormal));
        for (double[] column : columns) {
            double[] left = wider.remainder(wider.remainder(column));
            double size = Loops.norm(left);
            if (size > DEPENDENT * Loops.norm(column)) {
                Loops.scale(1 / size, left);
                wider.orthonormal.add(left);
            }
        }
        return wider;
    }

    int size() {
        return orthonormal.size();
    }

    /** Returns the sum of squares that the best combination leaves of some values. */
    double unexplained(double[] values) {
        double[] left = remainder(values);
        return Loops.dot(left, left);
    }

    private double[] remainder(double[] values) {
        double[] left = values.clone();
        orthonormal.forEach(unit -> Loops.addScaled(-Loops.dot(unit, left), unit, left));
        return left;
    }
}
