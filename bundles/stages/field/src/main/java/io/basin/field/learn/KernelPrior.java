package io.basin.field.learn;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.NewtonBasis;

/**
 * A kernel's Gaussian process over a box, for a fit to something other than the function's values: an affine trend with
 * no prior, and then functions whose coefficients are independent and have variance 1.
 */
public final class KernelPrior {
    private final NewtonBasis basis;
    private final int rank;

    public KernelPrior(RadialProfile kernel, Vector radii, Box box, int mostRank, Work work) {
        basis = new NewtonBasis(kernel, radii, box, true, work);
        rank = Math.min(mostRank, basis.rank());
    }

    /** Returns the number of functions, with the trend's. */
    public int size() {
        return trendSize() + rank;
    }

    public int trendSize() {
        return basis.trendSize();
    }

    /** Returns the most variance that the functions leave out. */
    public double residual() {
        return basis.residual(rank);
    }

    public Features functions() {
        return basis.features(rank, basis.rows(rank));
    }

    /** Returns the combination of the functions with these coefficients. */
    public KernelExpansion function(double[] coefficients) {
        double[] terms = expanded(coefficients);
        return KernelExpansion.of(
                basis.radii(),
                basis.centres(rank),
                Vector.of(rank, j -> terms[trendSize() + j]),
                Polynomial.affine(terms[0], Vector.of(trendSize() - 1, k -> terms[1 + k])));
    }

    /** Returns the error that is a sum of these combinations, each with a standard Gaussian factor. */
    public Uncertainty uncertainty(double[][] combinations, double floor) {
        double[][] factor = new double[combinations.length][];
        for (int i = 0; i < factor.length; i++) {
            factor[i] = expanded(combinations[i]);
        }
        return new Uncertainty(basis.radii(), basis.centres(rank), Matrix.ofRows(factor), floor);
    }

    private double[] expanded(double[] coefficients) {
        double[][] rows = basis.rows(rank);
        double[] terms = new double[size()];
        for (int j = 0; j < rows.length; j++) {
            for (int c = 0; c < rows[j].length; c++) {
                terms[c] += coefficients[j] * rows[j][c];
            }
        }
        return terms;
    }
}
