package io.basin.lyapunov;

import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Assessment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A function, with what made it and how good its region is.
 *
 * @param plan what it solves, and where
 * @param function the function
 * @param assessment its region
 */
record Attempt(Plan plan, Expansion function, Assessment assessment) {
    /**
     * What to solve.
     *
     * @param equation the equation
     * @param sites where
     * @param radius the kernel's radius
     */
    record Plan(Equation equation, List<Site> sites, double radius) {}

    double merit() {
        return assessment.merit();
    }

    /** Returns the attempt with most merit, and the first of equals. */
    static Optional<Attempt> best(Stream<Attempt> attempts) {
        return attempts.reduce((first, second) -> second.merit() > first.merit() ? second : first);
    }
}
