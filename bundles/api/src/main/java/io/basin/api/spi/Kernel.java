package io.basin.api.spi;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** A family of radial kernels. The radius and the scaling of the states are the caller's. */
@ConsumerType
public interface Kernel {
    /**
     * Returns one member of the family.
     *
     * @param dimension the number of states
     * @param parameters a value for each key of {@link #defaults}, and no others
     * @throws io.basin.api.InvalidInputException if a value is out of range
     */
    RadialProfile profile(int dimension, Map<String, String> parameters);

    /**
     * Returns every parameter, with the values that come nearest to giving this many continuous derivatives. A family
     * with one member has none.
     */
    default Map<String, String> defaults(int dimension, int smoothness) {
        return Map.of();
    }

    /** Returns a number that its author raises whenever the formula changes. Saved models record it. */
    default int revision() {
        return 1;
    }
}
