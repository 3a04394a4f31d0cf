package io.basin.core.export;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How far a copy of a kernel is from the kernel, as in exported source or in a report's page. The copy's test for
 * "inside" lowers its levels by the {@linkplain #margin margin}, so that it admits no state that the model does not.
 *
 * @param value the largest error that was found in ψ
 * @param first the same for ψ₁, relative to ψ₁(0)
 */
public record Discrepancy(double value, double first) {
    /** Errors are found at some distances only, and may be this much larger between them. */
    private static final double SAFETY = 2;

    /** What each term may differ by, for its size, through another order of operations or another maths library. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** Compares copies of ψ and ψ₁ with a kernel at some distances. One value that is NaN makes its error NaN. */
    public static Discrepancy of(
            RadialProfile kernel, DoubleUnaryOperator value, DoubleUnaryOperator first, double[] distances) {
        double inValue = 0;
        double inFirst = 0;
        for (double r : distances) {
            inValue = Math.max(inValue, Math.abs(value.applyAsDouble(r) - kernel.value(r)));
            inFirst = Math.max(inFirst, Math.abs(first.applyAsDouble(r) - kernel.first(r)));
        }
        return new Discrepancy(inValue, inFirst / Math.abs(kernel.first(0)));
    }

    /** Returns the largest distance, in radii, from a function's centres to a state in a box. */
    public static double reach(KernelExpansion function, Box box) {
        double most = 0;
        for (int j = 0; j < function.centres().rows(); j++) {
            double sum = 0;
            Vector radii = function.radii(j);
            for (int k = 0; k < box.dimension(); k++) {
                double offset = farthest(box, k, function.centres().get(j, k)) / radii.get(k);
                sum += offset * offset;
            }
            most = Math.max(most, sum);
        }
        return Math.sqrt(most);
    }

    private static double farthest(Box box, int axis, double from) {
        return Math.max(
                Math.abs(box.lower().get(axis) - from), Math.abs(box.upper().get(axis) - from));
    }

    public boolean within(double tolerance) {
        return value <= tolerance && first <= tolerance;
    }

    /** Returns how far the copy of V can be from it within a box, if every term of u₀ and of its parts errs to the same side. */
    public double margin(List<KernelExpansion> expansions, RadialProfile kernel, Box box) {
        return expansions.stream()
                .mapToDouble(each -> margin(each, kernel, box))
                .sum();
    }

    private double margin(KernelExpansion function, RadialProfile kernel, Box box) {
        Polynomial trend = function.trend();
        double weights = 0;
        double dipoles = 0;
        double polynomial = Math.abs(trend.constant());
        for (int j = 0; j < function.weights().size(); j++) {
            weights += Math.abs(function.weights().get(j));
        }
        for (int k = 0; k < box.dimension(); k++) {
            for (int j = 0; j < function.dipoles().rows(); j++) {
                double radius = function.radii(j).get(k);
                dipoles += Math.abs(function.dipoles().get(j, k))
                        * farthest(box, k, function.centres().get(j, k))
                        / (radius * radius);
            }
            polynomial += Math.abs(trend.linear().get(k)) * farthest(box, k, 0);
            for (int l = 0; l < box.dimension(); l++) {
                polynomial += Math.abs(trend.quadratic().get(k, l)) * farthest(box, k, 0) * farthest(box, l, 0);
            }
        }
        return (SAFETY * value + ROUNDING) * weights
                + (SAFETY * first + ROUNDING) * Math.abs(kernel.first(0)) * dipoles
                + ROUNDING * polynomial;
    }
}
