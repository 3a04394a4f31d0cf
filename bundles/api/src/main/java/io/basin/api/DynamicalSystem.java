package io.basin.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A system x' = f(x) that can be asked for its derivative at any state. A job calls it from one thread at a time. A host
 * may pass one in a request, or register one as a service with a {@code basin.name}.
 */
@ConsumerType
public interface DynamicalSystem extends AutoCloseable {
    /** Returns the names of the states. */
    List<String> states();

    /** Returns f(x), which may be noisy. A NaN in it says that f is not defined at this state. */
    double[] derivative(double[] state);

    /** Returns the box to sample where the request gives none. */
    default Optional<Box> domain() {
        return Optional.empty();
    }

    /** Releases what the system holds. Basin closes only the systems that it opened from files. */
    @Override
    default void close() {}
}
