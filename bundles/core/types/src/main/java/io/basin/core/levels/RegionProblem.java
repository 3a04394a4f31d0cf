package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.dynamics.Subsystems;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What stays the same for every function that is assessed around one equilibrium. It is used by one thread at a time. */
public final class RegionProblem {
    /** An equilibrium is located to this share of the box, so one on a wall is given that much room. */
    public static final double RESOLUTION = 0.01;

    /** The farthest from rest that the core of an exact field may have to reach, in units of the box. */
    private static final double EXACT_CORE = 0.1;

    /** An anomaly reaches a state where it has this weight. */
    private static final double TOUCHING = 0.1;

    private static final int MOST_LINKS = 20;

    public final KnownField data;
    public final Dynamics field;
    public final RestPoint restPoint;
    public final Equilibrium equilibrium;
    public final double[] rest;
    public final List<Equilibrium> others;
    public final Box box;
    public final Work work;
    public final StateSpace space;

    /** States that fixed points would miss: in narrow features of the field, and at the edge of the limits. */
    public final Points suspects;

    /** The ways that faults take from rest, of which the region should hold as much as it can. */
    public final List<Points> faultPaths;

    public final Probes probes;
    final NoiseMargin margin;
    public final double confidence;

    public final Plan plan;

    private @Nullable Subsystems subsystems;

    public RegionProblem(
            KnownField data,
            Dynamics field,
            RestPoint restPoint,
            List<RestPoint> all,
            double confidence,
            Plan plan,
            List<Points> faultPaths,
            Work work) {
        this.faultPaths = faultPaths;
        this.plan = plan;
        this.confidence = confidence;
        this.data = data;
        this.field = field;
        this.restPoint = restPoint;
        this.equilibrium = restPoint.equilibrium();
        this.rest = equilibrium.state().toArray();
        this.others = all.stream()
                .map(RestPoint::equilibrium)
                .filter(other -> !other.equals(equilibrium)
                        && !restPoint.holds(other.state().toArray(), data.space()))
                .toList();
        this.work = work;
        // Data that come to rest from one side leave the equilibrium on a wall, with no room for a core.
        Box around = data.box();
        IntToDoubleFunction room = k -> RESOLUTION * around.width(k);
        this.box = new Box(
                Vector.of(
                        rest.length, k -> allowed(k, Math.min(around.lower().get(k), rest[k] - room.applyAsDouble(k)))),
                Vector.of(
                        rest.length,
                        k -> allowed(k, Math.max(around.upper().get(k), rest[k] + room.applyAsDouble(k)))));
        this.space = data.space().within(box);

        Points found = Points.of(data.suspects()).concat(field.limits().edge(box));
        // A state that a search had no cause to move is still at the middle of its range, and is likelier to matter at
        // rest.
        Vector middle = Scaling.of(around).origin();
        this.suspects = plan.isStar()
                ? Points.of(
                        found.size(),
                        rest.length,
                        (i, k) -> found.get(i, k) == middle.get(k) ? rest[k] : found.get(i, k))
                : found;
        this.probes = new Probes(this);
        this.margin = new NoiseMargin(this, confidence);
    }

    /** They are found on first use, since only searches along rays need them. */
    public Subsystems subsystems() {
        if (subsystems == null) {
            subsystems = Subsystems.of(field, box, rest, MOST_LINKS);
        }
        return subsystems;
    }

    public double distanceToRest(double[] state) {
        return space.distance(state, rest);
    }

    /** Returns a failure, which is fatal if no core could hold it. */
    public Violation violation(double[] state, double low, double high, LimitingCause cause) {
        boolean fatal = cause == LimitingCause.WALL
                || cause == LimitingCause.LIMIT
                || beyondAnyCore(state)
                || (cause == LimitingCause.DATA && !data.support().inHoleAround(rest, state));
        return new Violation(Vector.of(state), low, high, cause, fatal);
    }

    /** Keeps a wall within the user's domain, and within an angle's turn. */
    private double allowed(int axis, double x) {
        double within =
                data.domain().map(domain -> Boxes.clamp(domain, axis, x)).orElse(x);
        return data.space()
                .states()
                .get(axis)
                .angle()
                .map(turn -> Math.max(
                        data.scaling().toScaled(axis, turn.seam()),
                        Math.min(data.scaling().toScaled(axis, turn.seam() + turn.period()), within)))
                .orElse(within);
    }

    /** Returns each state's offset from rest. */
    public Points offsets(Points states) {
        return Points.of(states.size(), rest.length, (i, k) -> states.get(i, k) - rest[k]);
    }

    /** Returns the states at some offsets from rest. */
    public Points around(Points offsets) {
        return Points.of(offsets.size(), rest.length, (i, k) -> rest[k] + offsets.get(i, k));
    }

    /** Says whether a state is in the box and within the limits. */
    public boolean admits(double[] state) {
        return box.contains(state) && field.limits().holdAt(state);
    }

    /** Returns the states at some share of the way from rest to others. All the way is not rounded, since it may end on a wall. */
    public Points towards(Points states, double[] shares) {
        return Points.of(
                states.size(),
                rest.length,
                (i, k) -> shares[i] == 1 ? states.get(i, k) : rest[k] + shares[i] * (states.get(i, k) - rest[k]));
    }

    public int dimension() {
        return rest.length;
    }

    /** Says whether an anomaly is so close to rest that it may be a part of the core. */
    boolean nearRest(Anomaly anomaly) {
        return anomaly.weight(Points.single(rest), 0) > TOUCHING
                || distanceToRest(anomaly.centre().toArray()) <= data.support().reach();
    }

    /** Says whether a failing state is too far from rest to be in the core of an exact field, which has no noise to hide.  */
    private boolean beyondAnyCore(double[] state) {
        return data.isExact()
                && !data.operating().movesRest()
                && restPoint.hunting().isEmpty()
                && distanceToRest(state) > EXACT_CORE + 2 * restPoint.radius();
    }

    /** Returns a clause on the anomaly that widens the field's error at a state most, if one does. */
    public Optional<String> anomalyAt(Vector state) {
        Points point = Points.single(state.toArray());
        double[] deviation = field.deviations(point).point(0);
        return data.anomalies().stream()
                .filter(anomaly -> IntStream.range(0, dimension())
                        .anyMatch(k -> deviation[k] > 0
                                && 2
                                                * anomaly.weight(point, 0)
                                                * anomaly.deviation().get(k)
                                        >= deviation[k]))
                .findFirst()
                .map(data::describe);
    }

    /** Evaluates all that the check needs at some points. */
    public Readings read(Expansion function, Points points) {
        return new Readings(this, Survey.of(points, this), function);
    }
}
