package io.basin.api.spi;

import java.util.List;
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
}
