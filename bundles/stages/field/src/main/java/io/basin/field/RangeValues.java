package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.stage.NoRegionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles at how many values each range is tried: the fewest between which the field is all but straight. */
public final class RangeValues {
    /** The field may leave its chord between two values by this share of all that the range does to it. */
    private static final double STRAIGHT = 0.02;

    /** Below this share it is affine but for rounding. */
    private static final double AFFINE = 1e-9;

    private static final int STATES_PER_STATE = 64;

    /** How far each component can leave its chord between two values of one range, with the others at their middle. */
    @FunctionalInterface
    public interface Bend {
        double[] at(double[] state, Vector from, Vector to);
    }

    private RangeValues() {}

    /**
     * Returns the ranges with their values.
     *
     * @param at the field for any values of the ranges
     * @param exact bounds the bend, if the field's formula does. If not it is measured, and no field counts as affine
     * @param suspects states to look at, beside some that are spread over the box
     */
    public static RangeGrid of(
            RangeGrid asked, Function<Vector, Dynamics> at, Optional<Bend> exact, Box box, Points suspects, Work work) {
        Points states = Sobol.in(box, STATES_PER_STATE * box.dimension());
        Points all = states.concat(suspects.select(Indices.spread(suspects.size(), states.size())));
        List<RangeGrid.Axis> axes = new ArrayList<>();
        for (RangeGrid.Axis range : asked.axes()) {
            RangeGrid.Axis axis = new RangeGrid.Axis(range.name(), range.range(), exact.isPresent() ? 2 : 3);
            while (!isStraight(asked, axes.size(), axis, at, exact, all, work)) {
                if (2 * axis.values() - 1 > RangeGrid.MOST_NODES) {
                    throw new NoRegionException(
                            Cause.RANGE,
                            "the field jumps, is not defined, or changes too sharply within the range of " + axis.name()
                                    + " to be checked at " + axis.values() + " values.");
                }
                axis = new RangeGrid.Axis(axis.name(), axis.range(), 2 * axis.values() - 1);
            }
            axes.add(axis);
        }
        return new RangeGrid(axes);
    }

    private static boolean isStraight(
            RangeGrid grid,
            int which,
            RangeGrid.Axis axis,
            Function<Vector, Dynamics> at,
            Optional<Bend> exact,
            Points states,
            Work work) {
        int d = states.dimension();
        double[] bends = new double[d];
        double[] spans = new double[d];
        // Each other range is also put at each of its ends, since it may switch this one's bend on.
        for (Vector others : Stream.concat(
                        Stream.of(grid.middle()),
                        Arrays.stream(grid.corners())
                                .filter(any -> grid.axes().size() > 1)
                                .mapToObj(grid::at))
                .toList()) {
            DoubleFunction<Vector> with = value -> Vector.of(others.size(), k -> k == which ? value : others.get(k));
            Points first = at.apply(with.apply(axis.value(0))).values(states, work);
            Points before = first;
            for (int slot = 1; slot < axis.values(); slot++) {
                Vector from = with.apply(axis.value(slot - 1));
                Vector to = with.apply(axis.value(slot));
                Dynamics halfway = at.apply(with.apply((axis.value(slot - 1) + axis.value(slot)) / 2));
                Points middle = halfway.values(states, work);
                Points noise = halfway.deviations(states, work);
                Points after = at.apply(to).values(states, work);
                for (int i = 0; i < states.size(); i++) {
                    double[] state = states.point(i);
                    double[] bound = exact.map(bend -> bend.at(state, from, to)).orElse(new double[d]);
                    for (int k = 0; k < d; k++) {
                        // A state at which the field is not defined fails the check by itself.
                        if (Double.isFinite(before.get(i, k) + middle.get(i, k) + after.get(i, k) + first.get(i, k))) {
                            double measured = Math.abs(middle.get(i, k) - (before.get(i, k) + after.get(i, k)) / 2)
                                    - noise.get(i, k);
                            bends[k] = Math.max(
                                    bends[k], Math.max(bound[k], measured - AFFINE * Math.abs(middle.get(i, k))));
                            spans[k] = Math.max(
                                    spans[k],
                                    Math.max(
                                            Math.abs(middle.get(i, k) - first.get(i, k)),
                                            Math.abs(after.get(i, k) - first.get(i, k))));
                        }
                    }
                }
                before = after;
            }
        }
        return IntStream.range(0, d)
                .allMatch(k -> bends[k] <= (axis.values() == 2 ? AFFINE : STRAIGHT) * spans[k] + Math.ulp(1.0));
    }
}
