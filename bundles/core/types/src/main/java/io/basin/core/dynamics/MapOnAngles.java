package io.basin.core.dynamics;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A map whose next state is brought into the turn of each angle, since its step along an angle is defined only modulo the
 * period. So a state that advances by whole turns is at rest.
 *
 * <p>The step then jumps where the next state is on a seam. No region holds such a state: it takes its states into itself,
 * and ends short of the seams. So bounds on the step are those of the lift, and do not count that jump.
 *
 * @param lift the map on the unwrapped angles
 * @param middle the lift at the middle of the ranges, which says how many turns to take off. A count for each value of a
 *     range would hide that the values between two go all round the angle
 * @param turns the turn of each scaled state that is an angle
 */
record MapOnAngles(Dynamics lift, Dynamics middle, List<Optional<Angle>> turns) implements Dynamics {
    /** Returns a map on these states, which is the lift itself if none is an angle. */
    static Dynamics of(Dynamics lift, Dynamics middle, List<State> states, Scaling scaling) {
        List<Optional<Angle>> turns = IntStream.range(0, states.size())
                .mapToObj(k -> states.get(k)
                        .angle()
                        .map(turn ->
                                new Angle(turn.period() / scaling.scale().get(k), scaling.toScaled(k, turn.seam()))))
                .toList();
        return turns.stream().allMatch(Optional::isEmpty) ? lift : new MapOnAngles(lift, middle, turns);
    }

    @Override
    public int dimension() {
        return lift.dimension();
    }

    @Override
    public boolean isMap() {
        return true;
    }

    @Override
    public Points values(Points block) {
        Points steps = lift.values(block);
        Points counted = middle.equals(lift) ? steps : middle.values(block);
        return Points.byAxis(dimension(), k -> reduced(k, steps.axis(k), block, counted));
    }

    @Override
    public List<Jets> jets(Points block) {
        List<Jets> steps = lift.jets(block);
        Points counted = middle.equals(lift)
                ? Points.byAxis(dimension(), k -> steps.get(k).values())
                : middle.values(block);
        return IntStream.range(0, dimension())
                .mapToObj(k -> new Jets(
                        steps.get(k).gradients(), reduced(k, steps.get(k).values(), block, counted)))
                .toList();
    }

    private double[] reduced(int axis, double[] steps, Points from, Points counted) {
        return turns.get(axis)
                .map(turn -> {
                    double[] reduced = new double[steps.length];
                    Arrays.setAll(reduced, i -> steps[i] - turn.wholeTurns(from.get(i, axis) + counted.get(i, axis)));
                    return reduced;
                })
                .orElse(steps);
    }

    @Override
    public Points comparable(Points sites, Points measured, Work work) {
        Points steps = values(sites, work);
        return Points.of(measured.size(), dimension(), (i, k) -> {
            double residual = measured.get(i, k) - steps.get(i, k);
            return measured.get(i, k)
                    - turns.get(k)
                            .filter(any -> Double.isFinite(residual))
                            .map(turn -> Angle.around(0, turn.period()).wholeTurns(residual))
                            .orElse(0.0);
        });
    }

    @Override
    public Points deviations(Points block) {
        return lift.deviations(block);
    }

    @Override
    public List<ComponentError> errors() {
        return lift.errors();
    }

    /** Takes off the turns that lead from the middle of the cell into the turn. */
    @Override
    public Optional<Variation> variation(double[] lower, double[] upper) {
        return lift.variation(lower, upper).map(lifted -> {
            double[] lowest = lifted.lowest().clone();
            double[] highest = lifted.highest().clone();
            double[] centre =
                    Vector.of(lower.length, k -> (lower[k] + upper[k]) / 2).toArray();
            double[] step = middle.at(centre);
            for (int k = 0; k < lowest.length; k++) {
                double next = centre[k] + step[k];
                double advance = turns.get(k)
                        .filter(any -> Double.isFinite(next))
                        .map(turn -> turn.wholeTurns(next))
                        .orElse(0.0);
                lowest[k] -= advance;
                highest[k] -= advance;
            }
            return new Variation(lowest, highest, lifted.bends());
        });
    }

    @Override
    public List<String> jumps(double[] lower, double[] upper) {
        return lift.jumps(lower, upper);
    }

    @Override
    public Dynamics forSimulation() {
        return new MapOnAngles(lift.forSimulation(), middle.forSimulation(), turns);
    }
}
