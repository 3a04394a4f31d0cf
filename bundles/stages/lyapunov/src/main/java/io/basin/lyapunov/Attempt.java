package io.basin.lyapunov;

import io.basin.core.claim.Candidate;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Assessment;
import java.util.List;
import java.util.OptionalDouble;

/** A function, and how good its region seems. */
record Attempt(Expansion function, Assessment assessment) {
    double merit() {
        return assessment.merit();
    }

    /** Takes the equation that it solves, and the fill distances of its points and of those on an automatic Γ. */
    Candidate candidate(Equation equation, OptionalDouble fillDistance, OptionalDouble onTheSurface) {
        return new Candidate(
                function.data(), List.of(), equation.kind(), equation.rate().name(), fillDistance, onTheSurface);
    }
}
