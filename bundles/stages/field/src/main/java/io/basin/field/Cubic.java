package io.basin.field;

import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The polynomials of degree three at some sites: a fit too stiff to absorb what does not follow the state. */
final class Cubic {
    private static final int DEGREE = 3;

    /** Orthonormal vectors that span the polynomials' values. */
    private final double[][] polynomials;

    private final int terms;

    Cubic(Points sites) {
        List<double[]> monomials = new ArrayList<>();
        addMonomials(sites, Arrays.stream(sites.axis(0)).map(x -> 1).toArray(), 0, DEGREE, monomials);
        SmallMatrix.SingularValues svd =
                SmallMatrix.ofColumns(monomials.toArray(double[][]::new)).singularValues();
        polynomials = Arrays.copyOf(svd.left().transposed().toRows(), svd.rank());
        terms = monomials.size();
    }

    private static void addMonomials(Points sites, double[] monomial, int firstAxis, int degree, List<double[]> into) {
        into.add(monomial);
        for (int k = firstAxis; k < sites.dimension() && degree > 0; k++) {
            double[] product = new double[monomial.length];
            Loops.addProduct(1, monomial, sites.axis(k), product);
            addMonomials(sites, product, k, degree - 1, into);
        }
    }

    int terms() {
        return terms;
    }

    /** Returns what the best of them leaves of some values. */
    double[] remainder(double[] values) {
        double[] left = values.clone();
        Arrays.stream(polynomials).forEach(p -> Loops.addScaled(-Loops.dot(p, left), p, left));
        return left;
    }
}
