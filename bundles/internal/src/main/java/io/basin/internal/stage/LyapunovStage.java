package io.basin.internal.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.dynamics.RestPoint;
import java.util.Optional;
import java.util.OptionalDouble;

/** Builds Lyapunov functions for a learned field. */
public interface LyapunovStage {
    /** Returns the quadratic function of the linearisation at a stable equilibrium. */
    Candidate quadratic(Task task);

    /** Returns the function that the request asks for, with what it leaves open tuned for the largest region. */
    Optional<Candidate> build(Task task, Interpolator interpolator, Solver solver, Work work);

    /**
     * What to build a function for.
     *
     * @param request the user's settings
     * @param data the data behind the field
     * @param field the field
     * @param restPoint where it comes to rest
     * @param centre x̄, which is that equilibrium unless the paper's method was given another
     * @param collocation the user's collocation points
     * @param surface the user's points of Γ, with T's values as a last column
     * @param kernel the kernel to build with
     * @param judge finds the region of each trial
     */
    record Task(
            AnalysisRequest request,
            KnownField data,
            Dynamics field,
            RestPoint restPoint,
            Vector centre,
            Optional<Matrix> collocation,
            Optional<Matrix> surface,
            KernelUse kernel,
            Judge judge) {
        public Vector rest() {
            return restPoint.state();
        }
    }

    /**
     * A function, and how it was made.
     *
     * @param function the function
     * @param kind {@code quadratic}, {@code v}, {@code t} or {@code zubov}
     * @param decrease the form of its right-hand side
     * @param fillDistance that of the collocation points, among the states whose learned trajectories come to rest
     * @param surfaceFillDistance that of the points on an automatic Γ
     */
    record Candidate(
            KernelExpansion function,
            String kind,
            String decrease,
            OptionalDouble fillDistance,
            OptionalDouble surfaceFillDistance) {}
}
