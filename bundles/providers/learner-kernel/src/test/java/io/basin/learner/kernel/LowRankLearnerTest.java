package io.basin.learner.kernel;

import io.basin.api.spi.Learner;
import io.basin.contract.LearnerContract;

class LowRankLearnerTest extends LearnerContract {
    @Override
    protected Learner learner() {
        return new LowRankLearner();
    }
}
