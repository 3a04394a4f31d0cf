package io.basin.api.spi;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Fits a vector field to samples. */
@ConsumerType
public interface Learner {
    /** Returns a component for each of the problem's targets, in their order. */
    List<LearnedComponent> learn(LearningProblem problem, RadialProfile kernel, Solver solver, Work work);

    /** The same, with the names and the scaling of the states. Basin calls this one, which a learner that uses them overrides. */
    default List<LearnedComponent> learn(
            LearningProblem problem, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        return learn(problem, kernel, solver, work);
    }

    /**
     * Returns a component for each target of a log's measurements, with its uncertainty. A learner that can only fit values at
     * points returns nothing, as the default does, and is then given the log's smoothed states and derivatives.
     */
    default Optional<List<LearnedComponent>> learn(
            LinearMeasurements measurements, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        return Optional.empty();
    }

    /**
     * Returns the learner that one job asks, from one thread, about the same samples as their weights and outliers settle. It may
     * keep what it found from one call to the next. The default keeps nothing.
     */
    default Learner forOneJob() {
        return this;
    }
}
