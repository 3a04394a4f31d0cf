package io.basin.internal.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;

/** From a recording to a learned field. */
public interface FieldStage {
    /** The checks look at a fixed number of points, which is too few to say anything beyond this many states. */
    int MOST_STATES = 6;

    /**
     * Learns the field.
     *
     * @throws NoRegionException if the data cannot support one
     */
    KnownField learn(
            Recording recording, AnalysisRequest request, KernelUse kernel, Learner learner, Solver solver, Work work);
}
