package io.basin.example.providers;

import io.basin.api.spi.FormulaLearner;
import io.basin.contract.FormulaLearnerContract;

class SparseRegressionTest extends FormulaLearnerContract {
    @Override
    protected FormulaLearner learner() {
        return new SparseRegression();
    }
}
