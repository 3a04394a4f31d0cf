package io.basin.core.data;

import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.dynamics.Dynamics;
import java.util.Map;

/**
 * A field to find the region of.
 *
 * @param data what is known of it, which a result may keep
 * @param dynamics its values, which may hold a kernel or a host's system, and so end with the job
 * @param changes the same for other values of its inputs and parameters
 */
public record Field(KnownField data, Dynamics dynamics, Changes changes) {
    /** Makes a field of which nothing is known for other values. */
    public Field(KnownField data, Dynamics dynamics) {
        this(data, dynamics, (values, fitted) -> {
            throw new NoRegionException(Cause.INPUT_NOT_LOGGED, "the field is known for the claim's values only.");
        });
    }

    /** Gives a field while some of its names have other values, as during a fault. */
    public interface Changes {
        /**
         * Takes the values of any fitted parameters too.
         *
         * @throws NoRegionException if nothing is known of the field for those values
         */
        Changed under(Map<String, Double> values, Vector fitted);
    }

    /** A field for other values, and the states at which it is known. */
    public record Changed(Dynamics dynamics, DataSupport support) {}
}
