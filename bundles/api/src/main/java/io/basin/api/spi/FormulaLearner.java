package io.basin.api.spi;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A learner that finds equations. It is chosen among the {@link Learner}s, by name or by ranking. Basin shows the equations
 * in the result, and goes on with their expansion in the job's kernel. Whatever that expansion misses, and any pattern that
 * the equations leave in the data, is added to their uncertainty.
 */
@ConsumerType
public interface FormulaLearner {
    /** Returns a formula for each of the problem's targets, in their order. A job may ask several times, with other weights. */
    List<LearnedFormula> learn(LearningProblem problem, Variables variables, Solver solver, Work work);
}
