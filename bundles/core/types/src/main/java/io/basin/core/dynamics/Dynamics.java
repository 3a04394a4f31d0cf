package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Iteration;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.Optional;

/** A field f of the scaled state, its Jacobian, and the standard deviation s of each component. For a map, f is the next state less the present one. Safe to share. */
public interface Dynamics {
    /** Returns the number of components. A fit with inputs has more arguments than that. */
    int dimension();

    default boolean isMap() {
        return false;
    }

    default Variants variants() {
        return new Variants(RangeGrid.NONE, List.of(this), any -> this);
    }

    default Limits limits() {
        return Limits.NONE;
    }

    /** Returns f on one block. It is NaN where f is not defined. */
    Points values(Points block);

    /** Returns each component with its gradient, on one block. */
    List<Jets> jets(Points block);

    /** Returns s on one block. */
    default Points deviations(Points block) {
        return Points.zeros(dimension(), block.size());
    }

    /** Returns the error of each component that has one. */
    default List<ComponentError> errors() {
        return List.of();
    }

    /** Returns what f can do between two corners, if that is known. If not, f is as smooth as its values suggest. */
    default Optional<Variation> variation(double[] lower, double[] upper) {
        return Optional.empty();
    }

    /** Names the parts of a formula that may jump between two corners. */
    default List<String> jumps(double[] lower, double[] upper) {
        return List.of();
    }

    /** Says whether a step of a trajectory is short enough not to pass over a feature unseen. */
    default boolean resolves(double[] from, double[] to) {
        return true;
    }

    /** Returns the field to follow many trajectories in: this one, or a cheaper one that is all but the same. */
    default Dynamics forSimulation() {
        return this;
    }

    /** Returns the motion of this field, or of one that stands in for it, in steps of about this share of a box. */
    default Motion motion(Dynamics field, Box box, double stride) {
        return isMap()
                ? new Iteration(field::values, box, stride)
                : new Flow(field::values, box, stride, field::resolves);
    }

    default double[] at(double[] point) {
        return values(Points.single(point)).point(0);
    }

    default Points values(Points points, Work work) {
        return points.map(dimension(), work, this::values);
    }

    default Points deviations(Points points, Work work) {
        return points.map(dimension(), work, this::deviations);
    }

    /** Returns measured values of f, less any whole turns by which they differ from a map's steps along an angle. */
    default Points comparable(Points sites, Points measured, Work work) {
        return measured;
    }

    /** Returns the Jacobian, by rows. */
    default double[][] jacobian(double[] point) {
        return Jets.jacobian(jets(Points.single(point)), 0);
    }

    /**
     * The error of one component, as a Gaussian process.
     *
     * @param component which one
     * @param basis the functions whose Gaussian combinations are the error
     * @param floor the variance that they leave out
     * @param noise the standard deviation of one measurement
     * @param degreesOfFreedom those that the noise was estimated with
     */
    record ComponentError(int component, Features basis, double floor, double noise, double degreesOfFreedom) {}
}
