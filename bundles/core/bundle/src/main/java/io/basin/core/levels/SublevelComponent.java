package io.basin.core.levels;

import io.basin.core.claim.RegionShape;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Points;

/** Tells the component of a sublevel set of V that holds rest from its other components, by the lowest level at which the region holds each state. */
public sealed interface SublevelComponent permits ConnectedSublevelSet, StarShapedComponent {
    /** Returns those that are fine enough for a claim. */
    static SublevelComponent of(RegionProblem problem, Expansion function) {
        return problem.byRays
                ? new StarShapedComponent(problem, function)
                : ConnectedSublevelSet.fine(problem, function);
    }

    /** Returns the level of a state at which V has this value. */
    double level(double[] point, double value);

    /** The same for many states of the box. */
    double[] levels(Points points, double[] values);

    /** Takes in the values at the probes, and returns their levels. */
    default double[] settle(Points probes, double[] values) {
        return levels(probes, values);
    }

    /** Takes in a value of V, in case that is lower than was thought. */
    default void observe(double[] point, double value) {}

    /** Says whether V was seen so low since the last {@link #settle} that levels may be too high. */
    default boolean isOutdated() {
        return false;
    }

    RegionShape shape(double level);
}
