package io.basin.core.numerics;

import io.basin.api.spi.Work;

/** Follows many trajectories at once. */
public interface Motion {
    /** Follows a block of trajectories until the observer ends each, or it has tried this many steps. */
    void follow(Points starts, int mostSteps, Observer observer, Work work);

    /** Watches the trajectories. */
    @FunctionalInterface
    interface Observer {
        /** Is told of a step of one trajectory, and says whether to follow it further. */
        boolean stepped(int trajectory, double[] from, double[] to, double duration);
    }
}
