package io.basin.internal.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;

/** From a recording to a learned field. */
public interface FieldStage {
    /**
     * Learns the field.
     *
     * @throws NoRegionException if the data cannot support one
     */
    LearnedField learn(
            Recording recording, AnalysisRequest request, KernelUse kernel, Learner learner, Solver solver, Work work);
}
