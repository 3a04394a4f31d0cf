package io.basin.trial;

import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A shape that stands out.
 *
 * @param amplitudes the coefficient of each of its changes
 * @param score by how many standard deviations it stood out
 */
record Finding(Shape shape, Vector amplitudes, double score) {
    /** A shape is described by at most so many of its instants. */
    private static final int MOST_INSTANTS = 512;

    /** Returns the instants at which the shape has more than some weight. */
    int[] within(Innovations data, double weight) {
        return Arrays.stream(data.known()).filter(i -> shape.weight(i) > weight).toArray();
    }

    /** Returns an even share of some instants. */
    static int[] some(int[] instants) {
        return Arrays.stream(Indices.spread(instants.length, MOST_INSTANTS))
                .map(j -> instants[j])
                .toArray();
    }

    /** Returns what it adds to the derivative of each state, at some instants. */
    Points change(Innovations data, int[] instants) {
        Points change = Points.zeros(data.states(), instants.length);
        int[] columns = shape.columns();
        for (int i = 0; i < instants.length; i++) {
            double[][] values = shape.values(instants[i], instants[i] + 1);
            for (int j = 0; j < columns.length; j++) {
                change.axis(data.components().get(columns[j]))[i] += amplitudes.get(j) * values[j][0];
            }
        }
        return change;
    }

    /** Returns a place's bump, moved to the middle of what it adds. With slopes, that may lie well to one side. */
    Anomaly centred(Innovations data, Anomaly bump) {
        int[] instants = some(within(data, 0));
        double[] squares = change(data, instants).stream()
                .mapToDouble(each -> Loops.dot(each, each) + Double.MIN_NORMAL)
                .toArray();
        Points sites = data.sites().select(instants);
        double sum = Arrays.stream(squares).sum();
        return new Anomaly(
                Vector.of(sites.dimension(), k -> Loops.dot(squares, sites.axis(k)) / sum),
                bump.sharpness(),
                bump.deviation(),
                bump.residual(),
                bump.samples(),
                bump.score());
    }

    /** Says whether it is anywhere more than so many of a field's standard deviations, and more than a share of the speed. */
    boolean exceeds(Innovations data, Dynamics field, double deviations, double share) {
        int[] instants = some(within(data, shape instanceof Shape.Period ? 0 : 0.5));
        if (instants.length == 0) {
            return false;
        }
        Points change = change(data, instants);
        Points own = field.deviations(data.sites().select(instants));
        double reach = shape instanceof Shape.Period ? Math.max(1, shape.width()) : 1;
        double least = share * speed(data.rates().select(instants));
        return IntStream.range(0, instants.length)
                .anyMatch(i -> Loops.norm(change.point(i)) > least
                        && data.components().stream()
                                .anyMatch(k -> reach * Math.abs(change.get(i, k)) > deviations * own.get(i, k)));
    }

    /** Returns the root mean square length of some vectors. */
    static double speed(Points rates) {
        return Math.sqrt(Arrays.stream(rates.axes())
                .mapToDouble(row -> Loops.dot(row, row) / row.length)
                .sum());
    }
}
