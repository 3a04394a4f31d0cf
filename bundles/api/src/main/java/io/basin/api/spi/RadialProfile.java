package io.basin.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The profile ψ of a positive definite kernel K(x, y) = ψ(‖x − y‖), with ψ(0) = 1. Implementations are immutable and
 * safe to share between threads.
 *
 * <p>Basin calls the block methods, which a provider may override to vectorise. They must agree with the scalar ones.
 */
@ConsumerType
public interface RadialProfile {
    /** Returns ψ(r), for r ≥ 0 in units of the kernel's radius. */
    double value(double r);

    /** Returns ψ₁(r) = ψ'(r) / r, continued to r = 0, so that ∇ₓK = ψ₁ · (x − y). */
    double first(double r);

    /** Returns ψ₂(r) = ψ₁'(r) / r, continued to r = 0. If it is singular there, return 0: its term vanishes. */
    double second(double r);

    /** Returns how many continuous derivatives K has, or {@link Integer#MAX_VALUE} if it has all. Basin needs two. */
    int smoothness();

    /** Returns the distance beyond which ψ is zero. */
    default double support() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the largest dimension in which K is positive definite. */
    default int maxDimension() {
        return Integer.MAX_VALUE;
    }

    /**
     * Returns ψ and ψ₁ as formulas, without which a model cannot be exported as source. They are refused unless they
     * agree with {@link #value} and {@link #first} to 1e-12 of the values at 0.
     */
    default Optional<ClosedForm> closedForm() {
        return Optional.empty();
    }

    /** Sets {@code out[i]} to ψ({@code r[i]}) for each i below {@code count}. The two arrays are distinct. */
    default void values(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = value(r[i]);
        }
    }

    /** As {@link #values}, for ψ₁. */
    default void firsts(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = first(r[i]);
        }
    }

    /** As {@link #values}, for ψ₂. */
    default void seconds(double[] r, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = second(r[i]);
        }
    }
}
