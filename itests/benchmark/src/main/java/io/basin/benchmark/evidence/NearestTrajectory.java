package io.basin.benchmark.evidence;

import io.basin.api.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the start of a flow's trajectory to the rows of a run, by Gauss–Newton steps that are halved until they gain. */
record NearestTrajectory(Flow flow, List<Vector> rows, Vector noise) {
    private static final int MOST_STEPS = 30;
    private static final double SHORTEST_FRACTION = 1e-3;
    private static final double DIFFERENCE = 1e-7;

    /** A gain below this share of the energy, or of one variance, does not show in a strength as it is printed. */
    private static final double TOLERANCE = 1e-4;

    /** Returns each row's squared distance from the nearest trajectory, in standard deviations of the noise. */
    double[] energies() {
        double[] start = rows.get(0).toArray();
        double[] residuals = residuals(start);
        double gain = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_STEPS; i++) {
            double energy = States.dot(residuals, residuals);
            if (!(Math.min(gain, energy) > TOLERANCE * (1 + energy))) {
                break;
            }
            double[] step = step(start, residuals);
            gain = 0;
            for (double fraction = 1; gain == 0 && fraction > SHORTEST_FRACTION; fraction /= 2) {
                double[] moved = States.plus(start, fraction, step);
                double[] left = residuals(moved);
                if (States.dot(left, left) < energy) {
                    gain = energy - States.dot(left, left);
                    start = moved;
                    residuals = left;
                }
            }
        }
        return byRow(residuals);
    }

    private double[] byRow(double[] residuals) {
        int d = noise.size();
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> Arrays.stream(residuals, i * d, (i + 1) * d)
                        .map(z -> z * z)
                        .sum())
                .toArray();
    }

    /** Solves the linearised problem by Gram–Schmidt, carrying along the move that gives each orthogonal column. */
    private double[] step(double[] start, double[] residuals) {
        List<double[]> columns = new ArrayList<>();
        List<double[]> moves = new ArrayList<>();
        double[] step = new double[start.length];
        for (int k = 0; k < start.length; k++) {
            double[] move = new double[start.length];
            move[k] = DIFFERENCE;
            double[] column = States.plus(residuals(States.plus(start, 1, move)), -1, residuals);
            for (int j = 0; j < k; j++) {
                double overlap = projection(column, columns.get(j));
                column = States.plus(column, -overlap, columns.get(j));
                move = States.plus(move, -overlap, moves.get(j));
            }
            columns.add(column);
            moves.add(move);
            step = States.plus(step, -projection(residuals, column), move);
        }
        return step;
    }

    private static double projection(double[] x, double[] onto) {
        return States.dot(x, onto) / States.dot(onto, onto);
    }

    private double[] residuals(double[] start) {
        int d = start.length;
        double[] residuals = new double[rows.size() * d];
        double[] x = start;
        for (int i = 0; i < rows.size(); i++) {
            x = i == 0 ? x : flow.advance(x, Recording.INTERVAL);
            for (int k = 0; k < d; k++) {
                residuals[i * d + k] = (x[k] - rows.get(i).get(k)) / noise.get(k);
            }
        }
        return residuals;
    }
}
