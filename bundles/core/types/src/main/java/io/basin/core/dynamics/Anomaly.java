package io.basin.core.dynamics;

import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A place where the samples agree with each other and not with the fit. The field counts as that uncertain there.
 *
 * @param centre the place
 * @param sharpness along each axis, 1 over its radius; or 0 if it has no end that way
 * @param deviation the standard deviation that it gives each component
 * @param residual the mean of what the fit leaves of those samples
 * @param samples how many they are
 * @param score how many standard deviations they stand out by together
 */
public record Anomaly(Vector centre, Vector sharpness, Vector deviation, Vector residual, int samples, double score) {
    /** The weight falls like a Gaussian, since a feature reaches beyond the samples that show it, and ends at this many radii. */
    private static final double REACH = 2.8;

    /** With this share of the speed as its deviation, β times that outweighs the flow. */
    private static final double UNRESOLVED = 0.5;

    /** A residual above this share of the speed may be the flank of a feature that stops the flow. */
    private static final double FLANK = 0.1;

    /** Returns how many neighbours bound a feature that a sample touches. By Wendel's theorem they mostly surround it. */
    public static int enclosing(int dimension) {
        return 2 * (dimension + 1);
    }

    /** Returns the anomaly for a feature that too few samples touch to surround its peak, given f there. */
    public Anomaly glimpsed(double[] flow) {
        return Loops.norm(residual.toArray()) > FLANK * Loops.norm(flow) ? unresolved(Points.single(flow)) : this;
    }

    /**
     * Returns the anomaly for a feature whose peak the data did not see, and which may so be as strong as the flow.
     *
     * @param flow f at some states in it
     */
    public Anomaly unresolved(Points flow) {
        double speed = Math.sqrt(Arrays.stream(flow.axes())
                .mapToDouble(row -> Loops.dot(row, row) / row.length)
                .sum());
        double factor = Math.max(1, UNRESOLVED * speed / Loops.norm(deviation.toArray()));
        return new Anomaly(
                centre,
                sharpness,
                Vector.of(deviation.size(), k -> factor * deviation.get(k)),
                residual,
                samples,
                score);
    }

    /** Returns it with so many times its radii. */
    public Anomaly stretched(double factor) {
        return new Anomaly(
                centre,
                Vector.of(sharpness.size(), k -> sharpness.get(k) / factor),
                deviation,
                residual,
                samples,
                score);
    }

    /** Says whether its peak may be about as strong as f, given f there. */
    public boolean mayStop(double[] flow) {
        return Loops.norm(deviation.toArray()) > FLANK * Loops.norm(flow);
    }

    /** Returns its shadow on the states, without the inputs that follow them. */
    public Anomaly onFirstAxes(int count) {
        UnaryOperator<Vector> first = all -> Vector.of(count, all::get);
        return new Anomaly(
                first.apply(centre),
                first.apply(sharpness),
                first.apply(deviation),
                first.apply(residual),
                samples,
                score);
    }

    /** Returns what it does within a period, among so many states. It is the same anywhere along the further ones. */
    public Anomaly overAPeriod(double period, int states) {
        BiFunction<Vector, Double, Vector> padded =
                (own, factor) -> Vector.of(states, k -> k < own.size() ? factor * own.get(k) : 0);
        return new Anomaly(
                padded.apply(centre, 1.0),
                padded.apply(sharpness, 1.0),
                padded.apply(deviation, period),
                padded.apply(residual, period),
                samples,
                score);
    }

    /** Returns its radius along each axis, or 0 where it has no end. */
    public Vector radii() {
        return Vector.of(sharpness.size(), k -> sharpness.get(k) > 0 ? 1 / sharpness.get(k) : 0);
    }

    /** Returns the distance of one of some points from the centre, in radii. */
    private double distance(Points points, int i) {
        double sum = 0;
        for (int k = 0; k < points.dimension(); k++) {
            double part = (points.get(i, k) - centre.get(k)) * sharpness.get(k);
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    /** Returns the share of the deviation that applies at one of some points. */
    public double weight(Points points, int i) {
        return weight(distance(points, i));
    }

    /** Returns that share at so many radii from the centre. */
    public static double weight(double radii) {
        double ratio = radii / REACH;
        double within = Math.max(0, 1 - ratio * ratio);
        return within * within * within * within;
    }

    /** Raises some standard deviations to those of this anomaly, wherever they are lower. */
    public void raise(Points points, Points deviations) {
        for (int i = 0; i < points.size(); i++) {
            double weight = weight(points, i);
            for (int k = 0; weight > 0 && k < deviations.dimension(); k++) {
                deviations.axis(k)[i] = Math.max(deviations.get(i, k), weight * deviation.get(k));
            }
        }
    }
}
