package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The test that a state must pass, at each of some states, for every value of the ranges. The search for V, the check and
 * the report all ask here. A state at which f is not defined fails.
 *
 * <ul>
 *   <li>The {@link OrbitalDerivative} of V is negative, by β of its standard deviations.
 *   <li>On a wall with outward normal n, ⟨n, f⟩ + β ‖s ∘ n‖ &lt; 0. For a map, the next state is that far inside every wall.
 *   <li>The limits hold.
 * </ul>
 */
public final class DecreaseCondition {
    private final Points states;
    private final List<Velocities> variants;
    private final double[] excess;
    private final RangeGrid grid;
    private final boolean map;

    private DecreaseCondition(Points states, List<Velocities> variants, double[] excess, RangeGrid grid, boolean map) {
        this.states = states;
        this.variants = variants;
        this.excess = excess;
        this.grid = grid;
        this.map = map;
    }

    /** Returns the test of a flow that has no ranges and no limits. */
    public static DecreaseCondition of(Points states, Velocities velocities) {
        return new DecreaseCondition(states, List.of(velocities), Limits.NONE.excess(states), RangeGrid.NONE, false);
    }

    /** Returns the test on one block. */
    public static DecreaseCondition of(Points block, Dynamics field) {
        Variants variants = field.variants();
        return new DecreaseCondition(
                block,
                variants.fields().stream()
                        .map(each -> block.size() == 0
                                ? new Velocities(block, block)
                                : new Velocities(each.values(block), each.deviations(block)))
                        .toList(),
                field.limits().excess(block),
                variants.grid(),
                field.isMap());
    }

    public static DecreaseCondition at(Points states, Dynamics field, Work work) {
        return of(states.slice(0, 0), field)
                .and(states.inBlocks(states.sharedBlock(), work, block -> of(block, field)));
    }

    /** Returns the test of a field as if it were certain, which spares finding its standard deviations. */
    public static DecreaseCondition withoutErrors(Points states, Dynamics field, Work work) {
        Points none = Points.zeros(states.dimension(), states.size());
        return new DecreaseCondition(
                states,
                field.variants().fields().stream()
                        .map(each -> new Velocities(each.values(states, work), none))
                        .toList(),
                Limits.NONE.excess(states),
                field.variants().grid(),
                field.isMap());
    }

    /** Returns the test at these states, and then at those of some other tests of the same field. */
    public DecreaseCondition and(List<DecreaseCondition> more) {
        List<DecreaseCondition> all =
                Stream.concat(Stream.of(this), more.stream()).toList();
        Function<Function<DecreaseCondition, Points>, Points> joined =
                part -> Points.join(states.dimension(), all.stream().map(part).toList());
        return new DecreaseCondition(
                joined.apply(each -> each.states),
                IntStream.range(0, variants.size())
                        .mapToObj(j -> new Velocities(
                                joined.apply(each -> each.variants.get(j).flow()),
                                joined.apply(each -> each.variants.get(j).deviations())))
                        .toList(),
                Indices.join(all.stream().map(each -> each.excess).toList()),
                grid,
                map);
    }

    public DecreaseCondition select(int[] indices) {
        return new DecreaseCondition(
                states.select(indices),
                variants.stream()
                        .map(each -> new Velocities(
                                each.flow().select(indices), each.deviations().select(indices)))
                        .toList(),
                Indices.select(excess, indices),
                grid,
                map);
    }

    /** Returns how a function changes at these states. */
    public OrbitalDerivative of(Expansion function, Work work) {
        return new OrbitalDerivative(this, function, work);
    }

    public int size() {
        return states.size();
    }

    public boolean isMap() {
        return map;
    }

    public Points states() {
        return states;
    }

    /** Returns the field at each node of the ranges. */
    public List<Velocities> variants() {
        return variants;
    }

    RangeGrid grid() {
        return grid;
    }

    /** Returns the mean of f over those nodes. */
    public double[] flow(int i) {
        double[] mean = new double[states.dimension()];
        for (Velocities variant : variants) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += variant.flow().get(i, k) / variants.size();
            }
        }
        return mean;
    }

    /** Returns the largest speed through a wall, the upper if the sign is 1 and the lower if −1; or how far a map may pass it. */
    public double outflow(int i, Box walls, int axis, int sign, double beta) {
        double room = map ? sign * ((sign > 0 ? walls.upper() : walls.lower()).get(axis) - states.get(i, axis)) : 0;
        return grid.highest(j -> sign * variants.get(j).flow().get(i, axis)
                        + beta * variants.get(j).deviations().get(i, axis))
                - room;
    }

    /** Says whether a state with this coordinate can leave through a wall at once. */
    public boolean faces(double coordinate, Box walls, int axis, int sign) {
        return map
                || (sign > 0
                        ? coordinate >= walls.upper().get(axis)
                        : coordinate <= walls.lower().get(axis));
    }

    /** Returns the largest outflow through the walls that a state faces, in units of the box; or −∞ if there are none. */
    public double outflow(int i, Box walls, double beta) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < states.dimension(); k++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                if (faces(states.get(i, k), walls, k, sign)) {
                    worst = Math.max(worst, outflow(i, walls, k, sign, beta) / walls.width(k));
                }
            }
        }
        return worst;
    }

    public boolean staysIn(int i, Box walls, double beta) {
        return outflow(i, walls, beta) < 0;
    }

    /** Returns a number free of units that is negative where the limits hold. */
    public double excess(int i) {
        return excess[i];
    }
}
