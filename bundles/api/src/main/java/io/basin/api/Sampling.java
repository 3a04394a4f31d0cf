package io.basin.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** How to draw data from a system. The same seed gives the same data. */
@ProviderType
public sealed interface Sampling {
    /**
     * States drawn uniformly from the domain, with their derivatives.
     *
     * @param count how many
     * @param noise the standard deviation of the Gaussian noise that is added to each derivative
     * @param seed the seed of the random numbers
     */
    record Pairs(int count, double noise, long seed) implements Sampling {
        /** Refuses a count or a noise that is out of range. */
        public Pairs {
            Settings.positive("The number of samples", count);
            Settings.notNegative("The noise", noise);
        }
    }

    /**
     * Trajectories from states drawn uniformly from the domain. One that leaves the domain ends there, and the
     * table's {@link Table#notes} say how many did.
     *
     * @param count how many
     * @param duration how long each is
     * @param step the time between rows
     * @param noise the standard deviation of the Gaussian noise that is added to each state
     * @param seed the seed of the random numbers
     * @param start the state at which each begins, in place of a random one
     */
    record Runs(int count, double duration, double step, double noise, long seed, Optional<Vector> start)
            implements Sampling {
        /** Makes runs from random states. */
        public Runs(int count, double duration, double step, double noise, long seed) {
            this(count, duration, step, noise, seed, Optional.empty());
        }

        /** Refuses a count, a time or a noise that is out of range. */
        public Runs {
            Settings.positive("The number of runs", count);
            Settings.positive("The duration", duration);
            Settings.positive("The time step", step);
            Settings.notNegative("The noise", noise);
        }
    }
}
