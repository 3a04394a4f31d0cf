package io.basin.analysis.fault;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Follows a flow away from rest and back, in scaled states. */
final class Excursions {
    /** A step of a fault's path is at most this share of the box, so that it does not pass over a corner of the outside. */
    private static final double STRIDE = 0.003;

    /** The way back is only a comparison, and takes longer steps. */
    private static final double STRIDE_BACK = 0.03;

    private static final int MOST_STEPS = 10_000;
    private static final int BISECTIONS = 16;

    /** A state this many times the box away has run off. */
    private static final double FAR = 20;

    /** A path is asked whether it has settled once in so many steps, and has if a rest is within this share of the box. */
    private static final int PATIENCE = 16;

    private static final double SETTLED = 1e-5;

    private final StateSpace space;

    /** The same with room beyond the box. */
    private final StateSpace wide;

    private final Work work;

    /** How long a path passed a test, and its states until then with their times. */
    record Passage(double time, List<double[]> states, List<Double> times, boolean failed) {
        Points until(double end) {
            return Points.of(states.get(0).length, states.subList(0, (int)
                    times.stream().filter(each -> each <= end).count()));
        }
    }

    Excursions(StateSpace space, Work work) {
        this.space = space;
        Box box = space.box();
        this.wide = space.within(new Box(
                Vector.of(box.dimension(), k -> box.lower().get(k) - box.width(k)),
                Vector.of(box.dimension(), k -> box.upper().get(k) + box.width(k))));
        this.work = work;
    }

    /** Returns the equilibrium that Newton's method finds from a state. */
    private Optional<RestPoint> restNear(double[] state, Dynamics field) {
        double[][] slope = field.jacobian(state);
        return Arrays.stream(slope).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
                ? RestPoint.of(state, slope, 0, space.box(), false).under(field, wide)
                : Optional.empty();
    }

    Optional<double[]> stableRestNear(double[] state, Dynamics field) {
        return restNear(state, field)
                .filter(RestPoint::isStable)
                .map(rest -> rest.state().toArray());
    }

    private Optional<RestPoint> restAt(double[] state, Dynamics field) {
        return restNear(state, field).filter(rest -> space.distance(rest.state().toArray(), state) < SETTLED);
    }

    /**
     * Follows a field for as long as its states pass a test. The time is infinite if the path settles. It is 0 from an unstable rest, which
     * the least disturbance ends.
     */
    Passage follow(double[] start, Dynamics field, Predicate<double[]> passes) {
        List<double[]> states = new ArrayList<>(List.of(start));
        List<Double> times = new ArrayList<>(List.of(0.0));
        Optional<RestPoint> still = restAt(start, field);
        if (!passes.test(start) || still.isPresent()) {
            boolean stays =
                    passes.test(start) && still.filter(RestPoint::isStable).isPresent();
            return new Passage(stays ? Double.POSITIVE_INFINITY : 0, states, times, !stays);
        }
        Flow flow = new Flow(field::values, space.box(), STRIDE, field::resolves);
        double[] time = {0};
        boolean[] failed = {false};
        flow.follow(
                Points.single(start),
                MOST_STEPS,
                (any, from, to, duration) -> {
                    failed[0] = !passes.test(to);
                    if (failed[0]) {
                        time[0] += lastPassing(flow, from, duration, passes);
                        return false;
                    }
                    states.add(to);
                    times.add(time[0] + duration);
                    boolean settled = states.size() % PATIENCE == 0
                            && restAt(to, field).filter(RestPoint::isStable).isPresent();
                    time[0] += settled ? Double.POSITIVE_INFINITY : duration;
                    return !settled;
                },
                work);
        return new Passage(time[0], states, times, failed[0]);
    }

    private double lastPassing(Flow flow, double[] from, double duration, Predicate<double[]> passes) {
        double time = 0;
        for (int halvings = 1; halvings <= BISECTIONS; halvings++) {
            double later = time + Math.scalb(duration, -halvings);
            time = passes.test(flow.advance(Points.single(from), new double[] {later}, MOST_STEPS, work)
                            .point(0))
                    ? later
                    : time;
        }
        return time;
    }

    /** Says whether a field takes a state into a set, within its limits and through states at which it is known. */
    boolean reaches(double[] start, Dynamics field, Predicate<double[]> set, Predicate<double[]> known) {
        if (set.test(start) || !Arrays.stream(start).allMatch(Double::isFinite)) {
            return set.test(start);
        }
        boolean[] arrived = {false};
        int[] steps = {0};
        new Flow(field::values, space.box(), STRIDE_BACK, field::resolves)
                .follow(
                        Points.single(start),
                        MOST_STEPS,
                        (any, from, to, duration) -> {
                            if (!field.limits().holdAt(from) || !known.test(to)) {
                                return false;
                            }
                            arrived[0] = set.test(to);
                            return !arrived[0]
                                    && space.distance(to, start) < FAR
                                    && !(++steps[0] % PATIENCE == 0
                                            && restAt(to, field)
                                                    .filter(RestPoint::isStable)
                                                    .isPresent());
                        },
                        work);
        return arrived[0];
    }

    double distance(double[] first, double[] second) {
        return space.distance(first, second);
    }
}
