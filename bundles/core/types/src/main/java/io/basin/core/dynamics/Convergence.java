package io.basin.core.dynamics;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Which trajectories of a field come to rest without leaving the states that are allowed, and at what cost. */
public final class Convergence {
    /** A trajectory has arrived within this distance of rest, in units of the box. */
    private static final double ARRIVED = 0.004;

    /** Enough for about 500 turns of a weakly damped oscillation. */
    private static final int MOST_STEPS = 4000;

    /** A trajectory that comes no nearer to rest in this many steps has found another attractor. */
    private static final int PATIENCE = 250;

    private static final double STRIDE = 0.25;

    /** A step may pass over a limit unseen, so with limits it is this short. */
    private static final double CAREFUL_STRIDE = 0.03;

    private final Motion flow;
    private final StateSpace space;
    private final double[] rest;
    private final double arrived;
    private final Predicate<double[]> allowed;

    /** The same for each corner of the ranges that has a stable rest. A state must come to rest under all of them. */
    private final List<Convergence> corners = new ArrayList<>();

    public Convergence(Dynamics field, StateSpace space, RestPoint rest, Predicate<double[]> allowed) {
        this(field, field, space, rest, allowed);
        for (int corner : field.variants().grid().corners()) {
            Dynamics variant = field.variants().fields().get(corner);
            rest.under(variant, space)
                    .filter(RestPoint::isStable)
                    .ifPresent(own -> corners.add(new Convergence(field, variant, space, own, allowed)));
        }
    }

    private Convergence(
            Dynamics field, Dynamics variant, StateSpace space, RestPoint rest, Predicate<double[]> allowed) {
        this.flow = field.motion(
                variant.forSimulation(), space.box(), field.limits().isEmpty() ? STRIDE : CAREFUL_STRIDE);
        this.arrived = Math.max(ARRIVED, 2 * rest.radius());
        this.space = space;
        this.rest = rest.state().toArray();
        this.allowed = allowed.and(field.limits()::holdAt);
    }

    /** Says of each start whether it comes to rest, or to a state that is known to. */
    public IntPredicate arrives(Points starts, Predicate<double[]> known, Work work) {
        double[] time = costs(starts, List.of(x -> 1), known, work).axis(0);
        return i -> Double.isFinite(time[i]);
    }

    /** Returns ∫ p dt from each start to rest, along an axis for each rate p; or ∞ if it does not get there. */
    public Points costs(Points starts, List<ToDoubleFunction<double[]>> rates, Work work) {
        return costs(starts, rates, x -> false, work);
    }

    private Points costs(Points starts, List<ToDoubleFunction<double[]>> rates, Predicate<double[]> known, Work work) {
        Points costs = ownCosts(starts, rates, known, work);
        for (Convergence corner : corners) {
            int[] left = Indices.where(starts.size(), i -> Double.isFinite(costs.get(i, 0)));
            IntPredicate arrives = corner.arrives(starts.select(left), known, work);
            IntStream.range(0, left.length)
                    .filter(arrives.negate())
                    .forEach(j -> Arrays.stream(costs.axes()).forEach(row -> row[left[j]] = Double.POSITIVE_INFINITY));
        }
        return costs;
    }

    private Points ownCosts(
            Points starts, List<ToDoubleFunction<double[]>> rates, Predicate<double[]> known, Work work) {
        return Points.join(rates.size(), starts.inBlocks(Points.BLOCK / 2, work, block -> {
            int n = block.size();
            Points costs = Points.zeros(/* dimension= */ rates.size(), /* size= */ n);
            double[] nearest = new double[n];
            int[] idle = new int[n];
            Arrays.setAll(nearest, i -> space.distance(block.point(i), rest));
            double[] farthest = nearest.clone();
            flow.follow(
                    block,
                    MOST_STEPS,
                    (i, from, to, duration) -> {
                        if (!space.box().contains(to) || !allowed.test(from)) {
                            return false;
                        }
                        for (int p = 0; p < costs.dimension(); p++) {
                            ToDoubleFunction<double[]> rate = rates.get(p);
                            costs.axis(p)[i] += duration * (rate.applyAsDouble(from) + rate.applyAsDouble(to)) / 2;
                        }
                        double distance = known.test(to) ? 0 : space.distance(to, rest);
                        // A stiff system may first jump away from rest, and its slow way back counts from there.
                        boolean farther = 0.99 * distance > farthest[i];
                        farthest[i] = farther ? distance : farthest[i];
                        idle[i] = farther || distance < 0.99 * nearest[i] ? 0 : idle[i] + 1;
                        nearest[i] = idle[i] == 0 || distance <= arrived ? distance : nearest[i];
                        return distance > arrived && idle[i] < PATIENCE;
                    },
                    work);
            for (double[] row : costs.axes()) {
                Arrays.setAll(row, i -> nearest[i] <= arrived ? row[i] : Double.POSITIVE_INFINITY);
            }
            return costs;
        }));
    }
}
