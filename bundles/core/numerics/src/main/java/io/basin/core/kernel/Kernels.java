package io.basin.core.kernel;

import io.basin.api.spi.RadialProfile;

/** What can be read off any kernel's profile. */
public final class Kernels {
    private Kernels() {}

    /**
     * Returns the radius at which a kernel falls like exp(−r² / 2ℓ²) near its centre. Tuning works in ℓ, so that one
     * search serves every kernel.
     */
    public static double radius(RadialProfile kernel, double length) {
        return length * Math.sqrt(-kernel.first(0));
    }
}
