package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds how an exact field comes to rest where its Jacobian does not say: in a set of states, as with dry friction or a
 * dead zone; on a jump, as with a relay; or by damping that vanishes at rest. There the field's mean slope across the
 * place stands in for the Jacobian. That only guides the search: the check asks the field itself. Lengths are in units
 * of the box.
 */
final class RestSets {
    /** A state can stick if the field points both ways within this distance of it, in each component. */
    private static final double STICKING = 1e-5;

    /** Damping vanishes at rest if the mean slope has this many times as much. */
    private static final double VANISHING = 1000;

    /** Over a tenth of the distance, the mean slope across a jump is ten times as steep, and a smooth one the same. */
    private static final double JUMP = 5;

    private static final int STARTS_PER_STATE = 24;
    private static final int MOST_STEPS = 3000;

    /** A trajectory has stopped once it stays within {@link #STICKING} of one state for this many steps. */
    private static final int PATIENCE = 100;

    /** Two states are of one set if all can stick at this many places between them. */
    private static final int BETWEEN = 7;

    private final Dynamics field;
    private final StateSpace space;
    private final Box box;
    private final Work work;
    private final int d;
    private final MeanSlopes slopes;

    RestSets(Dynamics field, StateSpace space, Work work) {
        this.field = field;
        this.space = space;
        this.box = space.box();
        this.work = work;
        this.slopes = new MeanSlopes(field, box);
        this.d = box.dimension();
    }

    /** Returns the places of rest, given the zeros that Newton's method found. It finds none where the field sticks. */
    List<RestPoint> around(List<double[]> zeros) {
        List<RestPoint> found = merged(zeros);
        Map<Boolean, List<double[]>> stuck = (found.stream().anyMatch(RestPoint::isRegularAndStable)
                        ? Stream.<double[]>empty()
                        : ends())
                .collect(Collectors.partitioningBy(this::sticks));
        List<double[]> stopped = stuck.getOrDefault(true, List.of());
        List<RestPoint> rests = stopped.isEmpty()
                ? found
                : merged(Stream.concat(zeros.stream(), stopped.stream()).toList());
        return new Hunting(field, space, work)
                .among(
                        rests,
                        stuck.getOrDefault(false, List.of()).stream()
                                .limit(STARTS_PER_STATE)
                                .toList());
    }

    /** Says whether the field jumps at a state. */
    boolean jumpsAt(double[] state) {
        return MeanSlopes.size(slopes.across(state, STICKING))
                > JUMP * MeanSlopes.size(slopes.across(state, 10 * STICKING));
    }

    private List<RestPoint> merged(List<double[]> states) {
        List<List<double[]>> sets = new ArrayList<>();
        for (double[] state : states) {
            work.checkpoint();
            List<double[]> joined = new ArrayList<>();
            List<List<double[]>> linked = sets.stream()
                    .filter(set -> linked(nearest(set, state), state))
                    .toList();
            linked.forEach(joined::addAll);
            joined.add(state);
            sets.removeAll(linked);
            sets.add(joined);
        }
        return sets.stream()
                .flatMap(set -> restPoint(set).stream())
                .sorted(Comparator.comparing(rest -> rest.state().toArray(), Arrays::compare))
                .toList();
    }

    private double[] nearest(List<double[]> set, double[] state) {
        return Collections.min(set, Comparator.comparingDouble(other -> space.distance(other, state)));
    }

    private boolean linked(double[] a, double[] b) {
        return space.distance(a, b) < Equilibria.SAME_POINT
                || IntStream.rangeClosed(1, BETWEEN)
                        .allMatch(i -> sticks(Vector.of(d, k -> a[k] + (b[k] - a[k]) * i / (BETWEEN + 1))
                                .toArray()));
    }

    private boolean sticks(double[] state) {
        return Arrays.stream(slopes.around(state, STICKING).axes())
                .allMatch(row -> Arrays.stream(row).anyMatch(f -> f <= 0)
                        && Arrays.stream(row).anyMatch(f -> f >= 0));
    }

    /** Returns nothing where the field has no slope to speak of, as at the edge of where it is defined. */
    private Optional<RestPoint> restPoint(List<double[]> set) {
        double[] middle = Hunting.middle(set);
        double extent =
                set.stream().mapToDouble(x -> space.distance(x, middle)).max().orElseThrow();
        boolean single = extent < Equilibria.SAME_POINT;
        double[] state = single ? set.get(0) : middle;
        Optional<RestPoint> plain = slopes.rest(state, field.jacobian(state), 0);
        double needed = single && !jumpsAt(state)
                ? plain.map(rest -> VANISHING * Math.abs(rest.growth())).orElse(0.0)
                : 0;
        return MeanSlopes.radii(extent)
                .mapToObj(radius -> slopes.rest(state, slopes.across(state, radius), radius))
                .flatMap(Optional::stream)
                .filter(rest -> rest.growth() < -needed)
                .findFirst()
                .or(() -> single ? plain : slopes.rest(state, slopes.across(state, STICKING), extent));
    }

    /** Returns a state at which a jump holds a trajectory, which then sticks or slides along it, if one does. */
    Optional<double[]> heldByAJump() {
        return ends().filter(this::jumpsAt).findFirst();
    }

    /** Returns the states at which some trajectories stop, or have come to when their steps run out. */
    private Stream<double[]> ends() {
        Points starts = Sobol.in(box, STARTS_PER_STATE * d);
        int n = starts.size();
        double[][] last = new double[n][];
        Arrays.setAll(last, i -> starts.point(i));
        double[][] anchors = last.clone();
        int[] idle = new int[n];
        field.motion(field.forSimulation(), box, MeanSlopes.MOST_RADIUS)
                .follow(
                        starts,
                        MOST_STEPS,
                        (i, from, to, duration) -> {
                            boolean moved = space.distance(anchors[i], to) > STICKING;
                            anchors[i] = moved ? to : anchors[i];
                            idle[i] = moved ? 0 : idle[i] + 1;
                            last[i] = to;
                            return box.contains(to) && idle[i] < PATIENCE;
                        },
                        work);
        return Arrays.stream(last).filter(box::contains);
    }
}
