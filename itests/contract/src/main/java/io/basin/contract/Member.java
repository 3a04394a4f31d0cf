package io.basin.contract;

import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * One member of a family of kernels.
 *
 * @param width the distance at which ψ has fallen to about ½. The checks are scaled by it, so any radius will do.
 */
record Member(int dimension, Map<String, String> parameters, RadialProfile profile, double width) {
    /** One of ψ, ψ₁ and ψ₂, with the name of its scalar method. */
    record Term(String name, DoubleUnaryOperator scalar, Block block) {
        double at(double r) {
            return scalar.applyAsDouble(r);
        }

        double[] at(double[] r) {
            double[] out = new double[r.length];
            block.fill(r, r.length, out);
            return out;
        }
    }

    interface Block {
        void fill(double[] r, int count, double[] out);
    }

    static Member of(Kernel kernel, int dimension, Map<String, String> parameters) {
        RadialProfile profile = kernel.profile(dimension, parameters);
        double width = DoubleStream.iterate(1e-6, r -> r < 1e6, r -> 1.1 * r)
                .filter(r -> profile.value(r) <= 0.5)
                .findFirst()
                .orElse(1);
        return new Member(dimension, parameters, profile, width);
    }

    /** Returns ψ, ψ₁ and ψ₂. */
    List<Term> terms() {
        return List.of(
                new Term("value", profile::value, profile::values),
                new Term("first", profile::first, profile::firsts),
                new Term("second", profile::second, profile::seconds));
    }

    /** Returns distances from a twentieth of the width to five widths. */
    double[] distances(int count, SplittableRandom random) {
        return random.doubles(count, 0.05 * width, 5 * width).toArray();
    }

    /** Returns a message that says which member is at fault. */
    String says(String fault) {
        return fault + " (dimension " + dimension + ", parameters " + parameters + ")";
    }
}
