package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds small attractors in which an exact field hunts: rest repels, as with backlash, a relay or a quantiser, and yet
 * trajectories stay near it. That only guides the search: the check asks the field itself. Lengths are in units of the box.
 */
final class Hunting {
    /** A trajectory starts this far from a place, which is a tenth of the least orbit that counts. */
    private static final double OFFSET = Equilibria.SAME_POINT / 10;

    /** A larger orbit is an oscillation in its own right, and no kind of rest. */
    private static final double LARGEST = 0.1;

    private static final int STEPS = 2000;

    private final Dynamics field;
    private final StateSpace space;
    private final MeanSlopes slopes;
    private final Work work;

    Hunting(Dynamics field, StateSpace space, Work work) {
        this.field = field;
        this.space = space;
        this.slopes = new MeanSlopes(field, space.box());
        this.work = work;
    }

    /**
     * Returns some places of rest, in which each small attractor has taken the place of those that it surrounds.
     *
     * @param moving states at which trajectories had not stopped, and which may lie on an orbit around no equilibrium
     */
    List<RestPoint> among(List<RestPoint> rests, List<double[]> moving) {
        List<RestPoint> all = new ArrayList<>(rests);
        for (RestPoint rest : rests) {
            if (!rest.isRegularAndStable()) {
                around(rest.state().toArray(), 0, all).ifPresent(found -> absorb(found, all));
            }
        }
        for (List<double[]> path : paths(moving)) {
            // The first half is left to the transient.
            List<double[]> third = path.subList(path.size() / 2, 3 * path.size() / 4);
            List<double[]> last = path.subList(3 * path.size() / 4, path.size());
            if (!third.isEmpty()) {
                double[] middle = middle(last);
                double extent = extent(last, middle);
                // A state that only drifts has moved on, and a swing that is only slow to die does not grow again from
                // its middle.
                if (2 * space.distance(middle, middle(third)) < extent
                        && all.stream().noneMatch(rest -> rest.holds(middle, space))) {
                    around(middle, extent / 2, all).ifPresent(found -> absorb(found, all));
                }
            }
        }
        return all;
    }

    private void absorb(RestPoint attractor, List<RestPoint> rests) {
        rests.removeIf(rest ->
                !rest.isRegularAndStable() && attractor.holds(rest.state().toArray(), space));
        rests.add(attractor);
    }

    /** Returns a place of rest, if trajectories from both sides of a state move at least so far from it, stay near it, and meet no known attractor. */
    private Optional<RestPoint> around(double[] state, double least, List<RestPoint> known) {
        Box box = space.box();
        // Unequal shares keep the starts off the diagonals, along which a line of equilibria may lie.
        List<List<double[]>> paths = paths(Stream.of(-OFFSET, OFFSET)
                .map(offset -> Vector.of(state.length, k -> state[k] + offset * box.width(k) / (1 + k))
                        .toArray())
                .toList());
        if (paths.stream().anyMatch(List::isEmpty)) {
            return Optional.empty();
        }
        List<double[]> orbit = paths.stream().flatMap(List::stream).toList();
        double extent = extent(orbit, state);
        boolean explained = known.stream()
                .filter(rest -> rest.isRegularAndStable() || rest.hunting().isPresent())
                .anyMatch(rest -> space.distance(rest.state().toArray(), state) <= 2 * extent);
        return explained || extent < Math.max(least, Equilibria.SAME_POINT)
                ? Optional.empty()
                : withSlope(state, Math.max(MeanSlopes.LEAST_RADIUS, extent))
                        .map(rest -> rest.huntingBy(Vector.of(
                                state.length,
                                k -> orbit.stream()
                                        .mapToDouble(x -> Math.abs(x[k] - state[k]))
                                        .max()
                                        .orElseThrow())));
    }

    /** Returns the states of the trajectory from each start, or none of one that goes far. */
    private List<List<double[]>> paths(List<double[]> starts) {
        Box box = space.box();
        List<List<double[]>> paths =
                starts.stream().<List<double[]>>map(any -> new ArrayList<>()).toList();
        field.motion(field.forSimulation(), box, MeanSlopes.LEAST_RADIUS)
                .follow(
                        Points.of(box.dimension(), starts),
                        STEPS,
                        (i, from, to, duration) -> {
                            boolean near = box.contains(to) && space.distance(to, starts.get(i)) < LARGEST;
                            paths.get(i).add(to);
                            if (!near) {
                                paths.get(i).clear();
                            }
                            return near;
                        },
                        work);
        return paths;
    }

    /** Returns the middle of the box around some states. */
    static double[] middle(List<double[]> states) {
        return Vector.of(states.get(0).length, k -> {
                    DoubleSummaryStatistics side =
                            states.stream().mapToDouble(x -> x[k]).summaryStatistics();
                    return (side.getMin() + side.getMax()) / 2;
                })
                .toArray();
    }

    private double extent(List<double[]> states, double[] centre) {
        return states.stream().mapToDouble(x -> space.distance(x, centre)).max().orElseThrow();
    }

    /**
     * What makes the field hunt changes its mean slope less the wider that is taken, and its curvature changes it more. So of
     * the stable slopes, the one that a doubled radius changes least describes the field between the two.
     */
    private Optional<RestPoint> withSlope(double[] state, double radius) {
        return MeanSlopes.radii(radius)
                .boxed()
                .sorted(Comparator.comparingDouble(wide -> change(state, wide)))
                .flatMap(wide -> slopes.rest(state, slopes.across(state, wide), radius).stream())
                .filter(RestPoint::isStable)
                .findFirst();
    }

    private double change(double[] state, double radius) {
        double[][] narrow = slopes.across(state, radius);
        double[][] wide = slopes.across(state, 2 * radius);
        Box box = space.box();
        return MeanSlopes.size(Matrix.of(
                        state.length, state.length, (l, k) -> (wide[k][l] - narrow[k][l]) * box.width(l) / box.width(k))
                .toColumnArrays());
    }
}
