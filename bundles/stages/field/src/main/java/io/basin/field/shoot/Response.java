package io.basin.field.shoot;

import io.basin.api.spi.DenseMatrix;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A segment's readings as linear measurements of the field: z = A f(nodes) + noise, to first order around an orbit. The
 * noise is whitened, and whatever a change of the start could explain is projected out.
 */
final class Response {
    private final Orbit orbit;
    private final int[] unknown;
    private final int d;
    /** A row for each measurement: the sensitivities, and last the residual. */
    private final double[][] rows;
    /** The change of each state of the start that best imitates each column of those rows. */
    private final double[][] imitation;

    Response(Orbit orbit, int[] logged, int[] unknown, List<ReadingNoise> noise) {
        this(orbit, logged, unknown, noise, column -> orbit.residuals(column, logged[column]));
    }

    /** Takes, for each logged state, what the orbit leaves of its readings. */
    Response(Orbit orbit, int[] logged, int[] unknown, List<ReadingNoise> noise, IntFunction<double[]> left) {
        this.orbit = orbit;
        this.unknown = unknown;
        this.d = orbit.start().length;
        double[][][] sensitivities = orbit.sensitivities(unknown);
        List<double[]> all = new ArrayList<>();
        for (int column = 0; column < logged.length; column++) {
            double[] residuals = left.apply(column);
            double[][] part = sensitivities[logged[column]];
            for (int i = 0; i < part.length; i++) {
                part[i] = Arrays.copyOf(part[i], part[i].length + 1);
                part[i][part[i].length - 1] = residuals[i];
            }
            noise.get(column).whiten(orbit.segment(), part);
            all.addAll(List.of(part));
        }
        rows = all.toArray(double[][]::new);
        double[][] ofStart = all.stream().map(row -> Arrays.copyOf(row, d)).toArray(double[][]::new);
        double[][] inverse = new SingularValueDecomposition(MatrixUtils.createRealMatrix(ofStart))
                .getSolver()
                .getInverse()
                .getData();
        imitation = new double[d][rows[0].length];
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < rows.length; i++) {
                Loops.addScaled(inverse[k][i], rows[i], imitation[k]);
            }
        }
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < rows.length; i++) {
                Loops.addScaled(-ofStart[i][k], imitation[k], rows[i]);
            }
        }
    }

    Points nodes() {
        return orbit.nodes();
    }

    /** Returns the number of measurements. */
    int size() {
        return rows.length;
    }

    /** Returns how many of them are independent. */
    int freedom() {
        return rows.length - d;
    }

    /** Returns the part of Aᵀ that acts on one of the unknown components. */
    DenseMatrix weights(int component) {
        DenseMatrix weights = new DenseMatrix(orbit.size(), rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int node = 0; node < orbit.size(); node++) {
                weights.set(node, i, rows[i][d + component * orbit.size() + node]);
            }
        }
        return weights;
    }

    /** Returns the change in z if one of the unknown components were 1 larger during one step. */
    double[] toPush(int component, int step) {
        int first = d + component * orbit.size() + Orbit.STAGES * step;
        return Arrays.stream(rows)
                .mapToDouble(
                        row -> Arrays.stream(row, first, first + Orbit.STAGES).sum())
                .toArray();
    }

    /** Returns what the orbit's own field leaves of z. */
    double[] residuals() {
        return Arrays.stream(rows).mapToDouble(row -> row[row.length - 1]).toArray();
    }

    /** Returns z. */
    double[] measurements() {
        double[] values = laidOut(Points.byAxis(d, orbit::slopes));
        return Arrays.stream(rows).mapToDouble(row -> Loops.dot(values, row)).toArray();
    }

    /** Returns the best start for the orbit's own field. */
    double[] start() {
        return start(Points.zeros(d, orbit.size()));
    }

    /** Returns the best start for another field. */
    double[] start(LearnedDynamics other) {
        Points loss = other.values(nodes());
        for (int k : unknown) {
            Loops.scale(-1, loss.axis(k));
            Loops.addScaled(1, orbit.slopes(k), loss.axis(k));
        }
        return start(loss);
    }

    private double[] start(Points loss) {
        double[] values = laidOut(loss);

        return IntStream.range(0, d)
                .mapToDouble(k -> orbit.start()[k] + Loops.dot(values, imitation[k]))
                .toArray();
    }

    /** Returns the vector whose product with a row is its residual, plus its response to these values at the nodes. */
    private double[] laidOut(Points values) {
        double[] vector = new double[rows[0].length];
        for (int j = 0; j < unknown.length; j++) {
            System.arraycopy(values.axis(unknown[j]), 0, vector, d + j * orbit.size(), orbit.size());
        }
        vector[vector.length - 1] = 1;
        return vector;
    }
}
