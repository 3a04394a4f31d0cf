package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Settles at how many values each range is tried: the fewest between which the field and the limits are all but straight,
 * and leave their chords by no more than {@link RangeGrid} allows for.
 */
public final class RangeValues {
    /** A quantity may leave its chord between two values by this share of all that the range does to it. */
    private static final double STRAIGHT = 0.02;

    /** It may pass the grid's allowance by this share. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Below these shares of a quantity lies the rounding of a formula, and that of a simulator or a fit. */
    private static final double FORMULA_ROUNDING = 1e-9;

    private static final double OTHER_ROUNDING = 1e-5;

    private static final int STATES_PER_STATE = 64;

    /** How far each component can leave its chord between two values of one range. */
    @FunctionalInterface
    public interface Bend {
        double[] at(double[] state, Vector from, Vector to);
    }

    private RangeValues() {}

    /**
     * Returns the ranges with their values.
     *
     * @param at the field for any values of the ranges
     * @param limits the same for the excess over each limit
     * @param exact bounds the bend, if the field's formula does. If not it is only measured, and no field counts as affine
     * @param suspects states to look at, beside some that are spread over the box
     */
    public static RangeGrid of(
            RangeGrid asked,
            Function<Vector, Dynamics> at,
            Function<Vector, UnaryOperator<Points>> limits,
            Optional<Bend> exact,
            Box box,
            Points suspects,
            Work work) {
        Points some = suspects.select(Indices.spread(suspects.size(), STATES_PER_STATE * box.dimension()));
        Points states = Sobol.in(box, STATES_PER_STATE * box.dimension()).concat(some);
        ChordErrors errors = new ChordErrors(
                asked, at, limits, exact.isPresent() ? FORMULA_ROUNDING : OTHER_ROUNDING, box, some, work);
        List<RangeGrid.Axis> axes = new ArrayList<>();
        for (RangeGrid.Axis range : asked.axes()) {
            RangeGrid.Axis axis = new RangeGrid.Axis(range.name(), range.range(), exact.isPresent() ? 2 : 3);
            while (!suffices(asked, axes.size(), axis, errors, exact, states)) {
                if (axis.kinked() && 2 * axis.values() - 1 > RangeGrid.MOST_NODES) {
                    throw new NoRegionException(
                            Cause.RANGE,
                            "the field or a limit jumps, is not defined, or changes too sharply within the range of "
                                    + axis.name() + " to be checked at " + axis.values() + " values.");
                }
                axis = axis.kinked() || axis.values() == 2
                        ? new RangeGrid.Axis(axis.name(), axis.range(), 2 * axis.values() - 1)
                        : new RangeGrid.Axis(axis.name(), axis.range(), axis.values(), true);
            }
            axes.add(axis);
        }
        return new RangeGrid(axes);
    }

    private static boolean suffices(
            RangeGrid grid, int which, RangeGrid.Axis axis, ChordErrors errors, Optional<Bend> exact, Points states) {
        ChordErrors.Largest found = errors.along(which, axis);
        double straight = axis.values() == 2 ? FORMULA_ROUNDING : STRAIGHT;
        IntToDoubleFunction allowed = k -> straight * found.spans().get(k) + Math.ulp(1.0);
        return IntStream.range(0, found.spans().size())
                        .allMatch(k -> found.errors().get(k) <= allowed.applyAsDouble(k)
                                && found.uncovered().get(k)
                                        <= NEGLIGIBLE * found.spans().get(k) + Math.ulp(1.0))
                && exact.stream()
                        .flatMap(bend ->
                                bounds(grid, which, axis, bend, (from, to) -> errors.whereDefined(states, from, to)))
                        .allMatch(bound ->
                                IntStream.range(0, bound.length).allMatch(k -> bound[k] <= allowed.applyAsDouble(k)));
    }

    /** Each other range is put at its middle and at each of its ends, since it may switch this one's bend on. */
    private static Stream<double[]> bounds(
            RangeGrid grid, int which, RangeGrid.Axis axis, Bend bend, BiFunction<Vector, Vector, Points> states) {
        return Stream.concat(
                        Stream.of(grid.middle()),
                        Arrays.stream(grid.corners())
                                .filter(any -> grid.axes().size() > 1)
                                .mapToObj(grid::at))
                .flatMap(others -> IntStream.range(1, axis.values()).boxed().flatMap(slot -> {
                    Vector from = ChordErrors.with(others, which, axis.value(slot - 1));
                    Vector to = ChordErrors.with(others, which, axis.value(slot));
                    return states.apply(from, to).stream().map(state -> bend.at(state, from, to));
                }));
    }
}
