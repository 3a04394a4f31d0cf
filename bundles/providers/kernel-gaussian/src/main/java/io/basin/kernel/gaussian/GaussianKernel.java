package io.basin.kernel.gaussian;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.Formula;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The Gaussian kernel. It has no parameters, and is positive definite in every dimension. */
@Component(property = "service.ranking:Integer=50")
@BasinName("gaussian")
public final class GaussianKernel implements Kernel {
    @Override
    public RadialProfile profile(int dimension, Map<String, String> parameters) {
        return new Profile();
    }

    /** ψ = exp(−r²/2), so ψ₁ = −ψ and ψ₂ = ψ. Each is good to 1 + r²/2 ulps, the second term from rounding r². */
    private static final class Profile implements RadialProfile {
        @Override
        public double value(double r) {
            return Math.exp(-0.5 * r * r);
        }

        @Override
        public double first(double r) {
            return -value(r);
        }

        @Override
        public double second(double r) {
            return value(r);
        }

        @Override
        public Optional<ClosedForm> closedForm() {
            Formula value = Formula.distance().polynomial(0, 0, -0.5).exp();
            return Optional.of(new ClosedForm(value, value.polynomial(0, -1)));
        }

        @Override
        public int smoothness() {
            return Integer.MAX_VALUE;
        }
    }
}
