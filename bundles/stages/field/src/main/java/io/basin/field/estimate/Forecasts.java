package io.basin.field.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How well an estimate foretells a column over a radian of the motion. Each is a mean square, in the scaled state.
 *
 * @param error of the readings from their forecasts
 * @param noise the part of that which is new in each reading, and which no model foretells
 * @param movement of the readings from the state that the forecast was made at
 */
public record Forecasts(double error, double noise, double movement) {
    /** What is below this share of the mean square movement, 3% of its size, asks for no other model. */
    static final double MATERIAL = 1e-3;

    /** The worst twentieth of the errors may be the fringes of a disturbance. Of a Gaussian's mean square, the rest has this share. */
    private static final double KEPT = 0.95;

    private static final double KEPT_MEAN = 0.759;

    /** One model is clearly better than another if it leaves at most this share of the mean square error. */
    static final double BETTER = 0.7;

    /** Returns those of each column. */
    public static List<Forecasts> of(Estimate estimate) {
        return IntStream.range(0, estimate.observation().columns())
                .mapToObj(c -> of(estimate, c))
                .toList();
    }

    private static Forecasts of(Estimate estimate, int column) {
        Filtered filtered = estimate.filtered;
        KalmanFilter filter = filtered.filter();
        Timeline timeline = estimate.timeline();
        int d = estimate.variables().states();
        DoubleStream.Builder errors = DoubleStream.builder();
        DoubleSummaryStatistics noises = new DoubleSummaryStatistics();
        DoubleSummaryStatistics movements = new DoubleSummaryStatistics();
        for (int piece = 0; piece < timeline.pieces(); piece++) {
            double start = timeline.time(timeline.from(piece));
            double ahead = Math.min(1 / estimate.scales().rate(), (timeline.time(timeline.to(piece) - 1) - start) / 3);
            double made = start;
            double[] x = new double[d];
            double origin = 0;
            double lasting = 0;
            for (int i = timeline.from(piece); i < timeline.to(piece); i++) {
                if (made > start && filtered.innovations().has(i, column)) {
                    double reading = filter.reading(i, column) - lasting;
                    errors.accept(Math.pow(reading - filter.readings.at(i, column, x), 2));
                    movements.accept(Math.pow(reading - origin, 2));
                    noises.accept(
                            estimate.noise().white().get(column) * filter.loudness(i, column) / timeline.count(i));
                }
                start = estimate.interruptions().disturbed().get(i) ? timeline.time(i) : start;
                if (timeline.time(i) >= Math.max(start, made) + ahead && timeline.count(i) > 0) {
                    x = filtered.states().point(i);
                    origin = filter.readings.at(i, column, x);
                    lasting = filter.n > d ? filtered.predicted()[i * filter.n + d + column] : 0;
                    made = timeline.time(i);
                }
                x = filter.motion.next(i, x);
                lasting *= filter.n > d ? filter.kept(i, column) : 0;
            }
        }
        double[] squares = errors.build().sorted().toArray();
        double trimmed = Arrays.stream(squares, 0, (int) Math.ceil(KEPT * squares.length))
                .average()
                .orElse(0);
        return new Forecasts(trimmed / KEPT_MEAN, noises.getAverage(), movements.getAverage());
    }

    /** Returns the share of the movement that is neither foretold nor the sensor's white noise. */
    public double unexplained() {
        return Math.max(0, error - noise) / (movement + Double.MIN_NORMAL);
    }
}
