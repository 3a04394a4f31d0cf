package io.basin.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A system x' = f(x) that can be asked for its derivative at any state. Basin calls it from one thread at a time, even for several jobs. A host
 * may pass one in a request, or register one as a service with a {@code basin.name}.
 *
 * <p>A system that gives the same answer twice is taken to be exact. It is then asked wherever the check looks, which
 * may be a million states. Give the request a number of samples to have it asked only so often.
 */
@ConsumerType
public interface DynamicalSystem extends AutoCloseable {
    /** Returns the names of the states. */
    List<String> states();

    /** Returns f(x), which may be noisy. A NaN in it says that f is not defined at this state. */
    double[] derivative(double[] state);

    /**
     * Returns f at each row of a matrix, as the rows of another. Basin asks through this method, which a system whose
     * calls are costly may override. It must agree with {@link #derivative}.
     */
    default Matrix derivatives(Matrix states) {
        double[][] rows = new double[states.rows()][];
        Arrays.setAll(rows, i -> derivative(states.row(i).toArray()));
        return Matrix.ofRows(rows);
    }

    /** Says whether this is a map. Then {@link #derivative} returns the next state in place of a derivative. */
    default boolean isDiscrete() {
        return false;
    }

    /** Returns the box to sample where the request gives none. */
    default Optional<Box> domain() {
        return Optional.empty();
    }

    /** Releases what the system holds. Basin closes only the systems that it opened from files. */
    @Override
    default void close() {}
}
