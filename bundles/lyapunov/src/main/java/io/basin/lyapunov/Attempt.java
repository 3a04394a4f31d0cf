package io.basin.lyapunov;

import io.basin.internal.math.Expansion;
import io.basin.internal.stage.Judge;
import java.util.List;
import java.util.Optional;

/**
 * A function, with what made it and what the judge said of it.
 *
 * @param plan what it solves, and where
 * @param function the function
 * @param assessment its region
 */
record Attempt(Plan plan, Expansion function, Judge.Assessment assessment) {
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

    /** Returns the better of two attempts, and the first if they are equal. */
    static Optional<Attempt> better(Optional<Attempt> first, Optional<Attempt> second) {
        return first.isEmpty()
                        || (second.isPresent()
                                && second.get().merit() > first.get().merit())
                ? second
                : first;
    }
}
