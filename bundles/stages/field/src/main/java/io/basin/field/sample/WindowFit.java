package io.basin.field.sample;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A least-squares polynomial through a window of rows, on their true time stamps, read at its centre or focus. It is
 * expanded in polynomials that are orthonormal on those stamps, so that the fit of every lower degree comes with it.
 */
final class WindowFit {
    /** A polynomial whose norm falls below this depends on the ones before it: the stamps repeat. */
    private static final double DEGENERATE = 1e-6;

    /** The centre, and then the middle of each quarter of the window, which runs from −1 to 1. */
    private static final double[] PLACES = {0, -0.75, -0.25, 0.25, 0.75};

    /** How many places along the window can be read, besides its centre. */
    static final int QUARTERS = PLACES.length - 1;

    private final int from;
    private final double time;
    private final double[] places;
    private final double[][] polynomials;
    /** For each polynomial, its value and its first two derivatives at each place in turn. */
    private final double[][] jets;

    private final int degree;

    WindowFit(Vector times, int from, int to, OptionalInt focus, int mostDegree) {
        this.from = from;
        int n = to - from;
        double half = (times.get(to - 1) - times.get(from)) / 2;
        double centre = times.get(from) + half;
        time = focus.isPresent() ? times.get(focus.getAsInt()) : centre;
        double span = focus.isPresent() ? 1.0 / (n - 1) : 1;
        places = Arrays.stream(PLACES)
                .map(place -> Math.max(-1, Math.min(1, (time - centre) / half + span * place)))
                .toArray();
        double[] u = Vector.of(n, i -> (times.get(from + i) - centre) / half).toArray();
        polynomials = new double[mostDegree + 1][n];
        jets = new double[mostDegree + 1][3 * PLACES.length];
        Arrays.fill(polynomials[0], 1 / Math.sqrt(n));
        IntStream.range(0, PLACES.length).forEach(place -> jets[0][3 * place] = 1 / Math.sqrt(n));
        int j = 0;
        while (j < Math.min(mostDegree, n - 1) && extend(j, u, half)) {
            j++;
        }
        degree = j;
    }

    /** Makes polynomial j + 1 from u times polynomial j, which Stieltjes's recurrence needs only two others to do. */
    private boolean extend(int j, double[] u, double half) {
        double[] next = polynomials[j + 1];
        Loops.addProduct(1, u, polynomials[j], next);
        double[] jet = new double[jets[j].length];
        Arrays.setAll(jet, e -> places[e / 3] * jets[j][e] + (e % 3 == 0 ? 0 : e % 3 * jets[j][e - 1] / half));
        for (int earlier = Math.max(0, j - 1); earlier <= j; earlier++) {
            double overlap = Loops.dot(next, polynomials[earlier]);
            Loops.addScaled(-overlap, polynomials[earlier], next);
            Loops.addScaled(-overlap, jets[earlier], jet);
        }
        double norm = Loops.norm(next);
        Loops.scale(1 / norm, next);
        Loops.scale(1 / norm, jet);
        jets[j + 1] = jet;
        return norm > DEGENERATE;
    }

    /** Returns the time at which it is read. */
    double time() {
        return time;
    }

    /** Returns the highest degree that the stamps allow. */
    int degree() {
        return degree;
    }

    /** One column's fit. */
    final class Curve {
        private final double[] coefficients;
        private final double[] residuals;

        private Curve(double[] values, int mostDegree) {
            residuals = values;
            coefficients = new double[Math.min(degree, mostDegree) + 1];
            for (int j = 0; j < coefficients.length; j++) {
                coefficients[j] = Loops.dot(residuals, polynomials[j]);
                Loops.addScaled(-coefficients[j], polynomials[j], residuals);
            }
        }

        /** Returns the derivative of this order at that time. */
        double derivative(int order) {
            return terms(order, 0, coefficients.length);
        }

        /** Returns the same in the middle of one quarter of the window. */
        double derivative(int order, int quarter) {
            return terms(3 * (quarter + 1) + order, 0, coefficients.length);
        }

        /** Returns its variance, for noise of variance 1. */
        double variance(int order) {
            return IntStream.range(0, coefficients.length)
                    .mapToDouble(j -> jets[j][order] * jets[j][order])
                    .sum();
        }

        /** Returns what the last two degrees add to that derivative, or the two before them. */
        double correction(int order, int pairsBack) {
            int end = coefficients.length - 2 * pairsBack;
            return end - 2 > order ? terms(order, end - 2, end) : 0;
        }

        /** Returns the variance of the noise, as the residuals show it; NaN if there are none. */
        double noiseVariance() {
            int free = residuals.length - coefficients.length;
            return free == 0 ? Double.NaN : Loops.dot(residuals, residuals) / free;
        }

        private double terms(int order, int first, int end) {
            double sum = 0;
            for (int j = first; j < end; j++) {
                sum += coefficients[j] * jets[j][order];
            }
            return sum;
        }
    }

    Curve curve(Matrix states, int column, int mostDegree) {
        return curve(
                Vector.of(polynomials[0].length, i -> states.get(from + i, column))
                        .toArray(),
                mostDegree);
    }

    /** Takes a value for each row of the window, and overwrites them. */
    Curve curve(double[] values, int mostDegree) {
        return new Curve(values, mostDegree);
    }
}
