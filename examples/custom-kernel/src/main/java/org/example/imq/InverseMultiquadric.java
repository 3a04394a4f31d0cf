package org.example.imq;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** The kernel ψ(r) = 1 / √(1 + r²). It has no parameters, so the family and its one member are the same object. */
@Component(service = Kernel.class)
@BasinName("imq")
public final class InverseMultiquadric implements Kernel, RadialProfile {
    @Override
    public RadialProfile profile(int dimension, Map<String, String> parameters) {
        return this;
    }

    @Override
    public double value(double r) {
        return 1 / Math.sqrt(1 + r * r);
    }

    /** ψ'(r) / r = −ψ³. */
    @Override
    public double first(double r) {
        return -value(r) / (1 + r * r);
    }

    /** ψ₁'(r) / r = 3ψ⁵. */
    @Override
    public double second(double r) {
        return -3 * first(r) / (1 + r * r);
    }

    @Override
    public int smoothness() {
        return Integer.MAX_VALUE;
    }
}
