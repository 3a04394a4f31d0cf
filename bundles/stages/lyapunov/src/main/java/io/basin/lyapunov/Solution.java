package io.basin.lyapunov;

import io.basin.core.numerics.Points;
import java.util.List;

/**
 * An equation's solution by collocation.
 *
 * @param equation the equation
 * @param sites where it is collocated
 * @param radius the kernel's radius
 * @param attempt the function
 */
record Solution(Equation equation, List<Site> sites, double radius, Attempt attempt) {
    double merit() {
        return attempt.merit();
    }

    Points points() {
        return Site.points(sites, attempt.function().data().dimension());
    }
}
