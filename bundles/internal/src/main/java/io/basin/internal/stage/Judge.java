package io.basin.internal.stage;

import io.basin.api.Box;
import io.basin.internal.math.Expansion;
import java.util.List;
import java.util.Optional;

/** Finds the region that a function gives around one equilibrium. It is used by one thread at a time. */
public interface Judge {
    /** Returns the box that regions are confined to. */
    Box box();

    /** Returns a quick, optimistic assessment, for comparing functions and for improving them. */
    Assessment estimate(Expansion function);

    /** As {@link #estimate}, from the full check. */
    default Assessment scrutinise(Expansion function) {
        return estimate(function);
    }

    /** Returns the assessment that a claim may rest on. */
    Verdict verify(Expansion function);

    /**
     * What an estimate found.
     *
     * @param volume the region's share of the box, or 0 if there is none
     * @param merit the volume, less a charge for the core
     * @param level the region's level
     * @param beta the multiple of the standard deviation that the check allowed for
     * @param violations states at which the check fails, nearest to rest first
     */
    record Assessment(double volume, double merit, double level, double beta, List<Violation> violations) {}

    /** What the full check found. */
    sealed interface Verdict permits Region, Refusal {}

    /**
     * No region.
     *
     * @param reason words that can follow "No region: "
     * @param violation the state that prevents one, if it is one state
     * @param refutesTheField whether the data show that the system is not as it was learned, whatever the function
     */
    record Refusal(String reason, Optional<Violation> violation, boolean refutesTheField) implements Verdict {
        public Refusal(String reason, Optional<Violation> violation) {
            this(reason, violation, false);
        }
    }
}
