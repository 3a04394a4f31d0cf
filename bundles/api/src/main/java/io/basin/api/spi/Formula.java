package io.basin.api.spi;

import io.basin.api.Vector;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A function of the distance r, as data that can be written in any language. For example, exp(−r² / 2) is
 * {@code distance().polynomial(0, 0, -0.5).exp()}. Later releases may add kinds.
 */
@ProviderType
public sealed interface Formula {
    /** Returns r itself. */
    static Formula distance() {
        return new Distance();
    }

    /** Returns the value at a distance. */
    double at(double r);

    /** Returns c₀ + c₁ x + c₂ x² + …, where x is this. With one coefficient it is a constant. */
    default Formula polynomial(double... coefficients) {
        return new Series(this, Vector.of(coefficients));
    }

    /** Returns the sum of this and another. */
    default Formula plus(Formula other) {
        return new Sum(this, other);
    }

    /** Returns the product of this and another. */
    default Formula times(Formula other) {
        return new Product(this, other);
    }

    /** Returns this to a constant power. */
    default Formula power(double exponent) {
        return new Power(this, exponent);
    }

    /** Returns e to the power of this. */
    default Formula exp() {
        return new Exponential(this);
    }

    /** r. */
    record Distance() implements Formula {
        @Override
        public double at(double r) {
            return r;
        }
    }

    /** A polynomial in its argument, with finite coefficients from the constant upwards. */
    record Series(Formula argument, Vector coefficients) implements Formula {
        /** Checks the coefficients. */
        public Series {
            if (coefficients.size() == 0 || !coefficients.stream().allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "A polynomial has the coefficients " + coefficients + ". Give one or more finite numbers.");
            }
        }

        @Override
        public double at(double r) {
            double x = argument.at(r);
            double sum = 0;
            for (int j = coefficients.size() - 1; j >= 0; j--) {
                sum = coefficients.get(j) + x * sum;
            }
            return sum;
        }
    }

    /** left + right. */
    record Sum(Formula left, Formula right) implements Formula {
        @Override
        public double at(double r) {
            return left.at(r) + right.at(r);
        }
    }

    /** left · right. */
    record Product(Formula left, Formula right) implements Formula {
        @Override
        public double at(double r) {
            return left.at(r) * right.at(r);
        }
    }

    /** A base to a finite power. */
    record Power(Formula base, double exponent) implements Formula {
        /** Checks the exponent. */
        public Power {
            if (!Double.isFinite(exponent)) {
                throw new IllegalArgumentException("An exponent is " + exponent + ". Give a finite number.");
            }
        }

        @Override
        public double at(double r) {
            return Math.pow(base.at(r), exponent);
        }
    }

    /** e to the power of its argument. */
    record Exponential(Formula argument) implements Formula {
        @Override
        public double at(double r) {
            return Math.exp(argument.at(r));
        }
    }
}
