package io.basin.api.spi;

import io.basin.api.Box;
import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A region that is proposed for a function V, in scaled states. The <em>level</em> of a state is the lowest at which
 * the connected sublevel set of V around the equilibrium holds it. The claim is that no state fails whose level is from
 * the core's to the region's, and that none fails on a wall or at a limit whose level is at most the region's. For a map, a state of the core fails if the next may be above the core's level.
 */
@ProviderType
public interface Claim {
    /** Returns the box that the region is confined to. */
    Box box();

    /** Returns the equilibrium that the core holds. */
    Vector equilibrium();

    /** Returns u₀. V is u₀ + ln Σ exp uᵢ over the {@link #parts}, or u₀ alone if there are none. */
    KernelExpansion function();

    /** Returns the parts whose soft maximum is added to the function. Most functions have none. */
    List<KernelExpansion> parts();

    /** Returns the kernel of V. */
    RadialProfile kernel();

    /** Returns the levels between which some thousands of fixed states pass. */
    Levels levels();

    /**
     * Tests each row of a matrix, on all cores. It is called by one thread at a time.
     *
     * @throws IllegalArgumentException if a state is not in the box
     */
    List<Reading> read(Matrix states);

    /** The levels of a core and of the region around it. */
    record Levels(double core, double region) {
        /** Refuses a core that is above the region. */
        public Levels {
            if (!(core <= region)) {
                throw new IllegalArgumentException(
                        "The core's level is " + core + ", and must be at most the region's, " + region + ".");
            }
        }
    }

    /**
     * The test of one state, with the margin for noise.
     *
     * @param level its level
     * @param score free of units, negative where the state passes, and rising towards where it fails
     * @param failure why it fails, if it does
     */
    record Reading(double level, double score, Optional<LimitingCause> failure) {}
}
