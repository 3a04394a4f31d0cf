package io.basin.field.estimate;

import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What is taken to be known of some parameters before the log: that each is about as large as its first guess. It matters only where the
 * log says next to nothing.
 *
 * @param sizes that of each guess or, for a guess of 0, the value at which the parameter would matter as much as all the rest
 */
record ParameterPrior(Vector guesses, Vector sizes) {
    /** A guess may be off by this factor, which counts as one standard deviation. */
    static final double FACTOR = 2;

    /** A guess of 0 says less, so its standard deviation is this many times its size. */
    private static final double OF_ZERO = 10;

    static ParameterPrior of(StateLayout layout, Work work) {
        ParametricSystem system = layout.system();
        Vector guesses = system.guesses();
        Points sites = layout.trialSites();
        Function<Vector, Points> at = values -> layout.field(values)
                .values(sites, work)
                .withAxes(layout.outputs(values).map(h -> h.values(sites, work)).orElse(Points.NONE));
        Points values = at.apply(guesses);
        // Another guess of 0 may switch a parameter off, so its use is tried with all of them moved a little.
        Vector moved = Vector.of(guesses.size(), j -> guesses.get(j) == 0 ? ParametricField.STEP : guesses.get(j));
        Points near = at.apply(moved);
        return new ParameterPrior(guesses, Vector.of(guesses.size(), j -> {
            Points other = at.apply(Vector.of(moved.size(), k -> moved.get(k) / (k == j ? FACTOR : 1)));
            double effect = size(Points.of(sites.size(), near.dimension(), (i, k) -> near.get(i, k) - other.get(i, k)));
            if (effect == 0) {
                throw new InvalidInputException("\"" + system.parameters().get(j)
                        + "\" is to be fitted, but neither the equations nor the logged outputs depend on it within the domain."
                        + " Leave it out, or use it in an equation.");
            }
            return guesses.get(j) != 0
                    ? Math.abs(guesses.get(j))
                    : size(values) / effect * moved.get(j) * (1 - 1 / FACTOR);
        }));
    }

    /** Returns the root of the sum of squares of the values that are finite. */
    static double size(Points values) {
        return Math.sqrt(Arrays.stream(values.axes())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .sum());
    }

    /** Returns the standard deviations. They grow with an estimate, so that a guess that was far too small does not pull on it. */
    Vector deviations(Vector estimate) {
        return Vector.of(
                guesses.size(),
                j -> Math.max(Math.abs(estimate.get(j)), sizes.get(j) * (guesses.get(j) == 0 ? OF_ZERO : 1)));
    }

    /** Returns some share of a guess's size, or the whole size of a guess of 0. */
    double leastUnit(int parameter, double share) {
        return sizes.get(parameter) * (guesses.get(parameter) == 0 ? 1 : share);
    }

    List<Vector> starts(int others) {
        int p = guesses.size();
        return Stream.concat(
                        Stream.of(guesses), Sobol.directions(p, others).stream().map(direction -> {
                            double longest = Arrays.stream(direction)
                                    .map(Math::abs)
                                    .max()
                                    .orElseThrow();
                            return Vector.of(p, j -> guesses.get(j) * Math.pow(FACTOR, direction[j] / longest));
                        }))
                .distinct()
                .toList();
    }
}
