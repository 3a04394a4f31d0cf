package io.basin.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of some fitted parameters that the data allow: an ellipsoid around their estimate θ̂. Its points have the offsets
 * o = r L z, for ‖z‖ ≤ 1. A parameter is θ̂ + o or, where the data fix a product better than its factors, θ̂ exp(o / θ̂).
 *
 * @param names the parameters
 * @param values θ̂
 * @param logarithmic for each, whether it has the second form, which keeps its sign
 * @param factor the lower triangle L, for which L Lᵀ is the covariance of the offsets
 * @param radius r, in standard deviations
 */
public record ParameterSet(List<String> names, Vector values, List<Boolean> logarithmic, Matrix factor, double radius) {
    /** Refuses parts that differ in size. */
    public ParameterSet {
        names = List.copyOf(names);
        logarithmic = List.copyOf(logarithmic);
        int p = names.size();
        if (values.size() != p || logarithmic.size() != p || factor.rows() != p || factor.columns() != p) {
            throw new IllegalArgumentException("A set of " + p + " parameters needs parts of that size.");
        }
        for (int j = 0; j < p; j++) {
            if (!(radius > 0
                    && factor.get(j, j) > 0
                    && factor.row(j).stream().skip(j + 1L).allMatch(x -> x == 0))) {
                throw new IllegalArgumentException(
                        "A set of parameters needs a positive radius, and a lower triangle with a positive diagonal.");
            }
        }
    }

    /** Returns the number of parameters. */
    public int size() {
        return names.size();
    }

    /** Returns the standard deviation of the parameter at some position. */
    public double deviation(int parameter) {
        return Math.sqrt(covariance(parameter, parameter));
    }

    /** Returns the correlation of the parameters at two positions. */
    public double correlation(int first, int second) {
        return covariance(first, second) / deviation(first) / deviation(second);
    }

    private double covariance(int first, int second) {
        return IntStream.range(0, size())
                .mapToDouble(k -> factor.get(first, k) * factor.get(second, k))
                .sum();
    }

    /** Returns the parameters at a point z. Those of the set are at the points of the unit ball. */
    public Vector at(Vector point) {
        return Vector.of(size(), j -> {
            double offset = radius
                    * IntStream.rangeClosed(0, j)
                            .mapToDouble(k -> factor.get(j, k) * point.get(k))
                            .sum();
            return logarithmic.get(j) ? values.get(j) * Math.exp(offset / values.get(j)) : values.get(j) + offset;
        });
    }

    /** Returns the parameters of the set at which one of them is least, for a side of −1, or greatest, for 1. */
    public Vector extreme(int parameter, int side) {
        return at(Vector.of(size(), k -> side * factor.get(parameter, k) / deviation(parameter)));
    }

    /** Says whether the set holds these values of the parameters. */
    public boolean contains(Vector parameters) {
        double[] point = new double[size()];
        double square = 0;
        for (int j = 0; j < point.length; j++) {
            double offset = logarithmic.get(j)
                    ? values.get(j) * Math.log(parameters.get(j) / values.get(j))
                    : parameters.get(j) - values.get(j);
            for (int k = 0; k < j; k++) {
                offset -= factor.get(j, k) * point[k];
            }
            point[j] = offset / factor.get(j, j);
            square += point[j] * point[j];
        }
        return square <= radius * radius;
    }
}
