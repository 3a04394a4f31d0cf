package io.basin.kernel.matern;

import io.basin.api.spi.Formula;
import java.util.Arrays;

/** A multiple of mₚ(s) = e⁻ˢ θₚ(s) / θₚ(0), where θₚ is the reverse Bessel polynomial of degree p ≤ 4. */
final class DampedPolynomial {
    /**
     * Below this, the Taylor series is summed. Near 0 the two factors nearly undo each other, and the product of their
     * rounded values is off by several ulps and may exceed 1, which nearly flat kernel matrices cannot afford.
     */
    private static final double SERIES_LIMIT = 0.5;

    /** At the limit, the first term left out is below 10⁻¹⁸. */
    private static final int SERIES_TERMS = 18;

    /** Beyond this e⁻ˢ underflows to 0, and far beyond it the polynomial would overflow. */
    private static final double UNDERFLOW_LIMIT = 746;

    private final double[] polynomial;
    private final double[] series = new double[SERIES_TERMS];

    DampedPolynomial(int p, double factor) {
        // Whole numbers, so that the sums below are exact and the odd terms that should vanish do.
        double[] theta = new double[p + 1];
        theta[p] = 1;
        for (int j = p - 1; j >= 0; j--) {
            theta[j] = theta[j + 1] * (2 * p - j) * (j + 1) / (2 * (p - j));
        }
        polynomial = Arrays.stream(theta).map(c -> factor * (c / theta[0])).toArray();

        // Leibniz's rule: the k-th derivative of e⁻ˢ θ(s) at 0 is the sum over j of (−1)^(k−j) θⱼ k! / (k − j)!.
        double factorial = 1;
        for (int k = 0; k < SERIES_TERMS; k++) {
            double derivative = 0;
            double weight = k % 2 == 0 ? 1 : -1;
            for (int j = 0; j <= p; j++) {
                derivative += weight * theta[j];
                weight *= j - k;
            }
            series[k] = factor * (derivative / (theta[0] * factorial));
            factorial *= k + 1;
        }
    }

    double at(double s) {
        if (s < SERIES_LIMIT) {
            return horner(series, s);
        }
        return s > UNDERFLOW_LIMIT ? 0 : horner(polynomial, s) * Math.exp(-s);
    }

    /** Returns the function of r, where s = rate · r. */
    Formula formula(double rate) {
        double[] inR = new double[polynomial.length];
        Arrays.setAll(inR, j -> polynomial[j] * Math.pow(rate, j));
        return Formula.distance()
                .polynomial(inR)
                .times(Formula.distance().polynomial(0, -rate).exp());
    }

    private static double horner(double[] coefficients, double s) {
        double sum = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            sum = sum * s + coefficients[j];
        }
        return sum;
    }
}
