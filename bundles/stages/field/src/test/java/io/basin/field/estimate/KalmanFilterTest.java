package io.basin.field.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.innovations.Changes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class KalmanFilterTest {
    private static final double INTERVAL = 0.05;
    private static final NoiseModel NOISE =
            NoiseModel.of(Vector.of(1e-3), Vector.of(0.02), 0, Vector.of(4e-3), Vector.of(0.3));
    private static final Recording LOG = Spring.log(1, 120, INTERVAL, 0.05, 0.1, new Random(1));

    /** The readings below −0.4 are clipped, so the filter has instants without one. */
    private final KalmanFilter filter = Spring.filter(LOG, new Sensor(0, Sensor.Filling.NONE, -0.4, 9, 0), 0, NOISE);

    private final Timeline timeline = filter.motion.timeline;
    private final int[] read = Indices.where(timeline.size(), i -> timeline.reads(i, 0));

    /** Returns the covariance of the states at two times, by the midpoint rule over the process noise. */
    private static RealMatrix covariance(double s, double t) {
        RealMatrix sum =
                Spring.transition(s).multiplyTransposed(Spring.transition(t)).scalarMultiply(KalmanFilter.UNKNOWN);
        double h = INTERVAL / 8;
        for (double u = h / 2; u < Math.min(s, t); u += h) {
            sum = sum.add(Spring.transition(s - u)
                    .getColumnMatrix(1)
                    .multiplyTransposed(Spring.transition(t - u).getColumnMatrix(1))
                    .scalarMultiply(NOISE.process().get(0) * h));
        }
        return sum;
    }

    /** Against the joint Gaussian of all the readings. The tolerances are for the filter's third-order exponential. */
    @Test
    void itsLikelihoodAndSmoothedStatesAreThoseOfTheDenseSolution() {
        assertTrue(read.length < timeline.size());
        double[] times = Arrays.stream(read).mapToDouble(timeline::time).toArray();
        RealMatrix joint = MatrixUtils.createRealMatrix(Matrix.of(
                        read.length,
                        read.length,
                        (i, j) -> covariance(times[i], times[j]).getEntry(0, 0)
                                + NOISE.lasting().get(0)
                                        * Math.exp(-Math.abs(times[i] - times[j])
                                                / NOISE.memory().get(0))
                                + (i == j ? NOISE.white().get(0) : 0))
                .toColumnArrays());
        RealVector readings =
                new ArrayRealVector(Indices.select(timeline.readings().axis(0), read));
        LUDecomposition factors = new LUDecomposition(joint, 0);
        RealVector weights = factors.getSolver().solve(readings);
        Filtered filtered = filter.run(Work.serial());
        assertEquals(
                -(Math.log(factors.getDeterminant()) + readings.dotProduct(weights)) / 2,
                filtered.innovations().logLikelihood(),
                1e-2);
        Points variances = SmoothingErrors.of(filtered, Work.serial()).variances();
        Points smoothed = filtered.smoothed(Work.serial()).states();
        for (int instant = 0; instant < timeline.size(); instant += 13) {
            double[] expected = new double[2];
            double time = timeline.time(instant);
            RealMatrix cross = MatrixUtils.createRealMatrix(Arrays.stream(times)
                    .mapToObj(t -> covariance(time, t).getColumn(0))
                    .toArray(double[][]::new));
            RealMatrix left = covariance(time, time)
                    .subtract(cross.transposeMultiply(factors.getSolver().solve(cross)));
            assertArrayEquals(new double[] {left.getEntry(0, 0), left.getEntry(1, 1)}, variances.point(instant), 2e-5);
            for (int j = 0; j < read.length; j++) {
                Loops.addScaled(
                        weights.getEntry(j),
                        covariance(timeline.time(instant), times[j]).getColumn(0),
                        expected);
            }
            assertArrayEquals(expected, smoothed.point(instant), 1e-4);
        }
    }

    /** The likelihood is quadratic in a constant force, so central differences are exact but for the step's quadrature. */
    @Test
    void theRegressorsAndTheScoresAreTheLikelihoodsDerivatives() {
        DoubleUnaryOperator likelihood = force -> Spring.filter(LOG, Spring.PLAIN, force, NOISE)
                .innovations(Work.serial())
                .logLikelihood();
        Filtered filtered = Spring.filter(LOG, Spring.PLAIN, 0, NOISE).run(Work.serial());
        DenseMatrix gram = Regressors.sums(
                        filtered,
                        Changes.of(
                                List.of(0),
                                1,
                                (from, to) -> Points.filled(1, to - from, 1).axes()),
                        0,
                        filtered.states().size(),
                        Dense::gram,
                        Work.serial())
                .gram();
        double slope = (likelihood.applyAsDouble(1) - likelihood.applyAsDouble(-1)) / 2;
        double curvature = 2 * likelihood.applyAsDouble(0) - likelihood.applyAsDouble(1) - likelihood.applyAsDouble(-1);
        assertEquals(1, gram.get(0, 1) / slope, 2e-3);
        assertEquals(1, gram.get(0, 0) / curvature, 2e-3);
        assertEquals(
                1,
                Arrays.stream(filtered.smoothed(Work.serial()).scores().axis(0)).sum() / slope,
                2e-3);
    }

    /** The variance of a score is the information on a force over that step alone. */
    @Test
    void theSpreadOfAScoreIsThatOfItsRegressor() {
        Filtered filtered = filter.run(Work.serial());
        Changes once = Changes.of(
                List.of(0),
                1,
                (from, to) -> Points.of(to - from, 1, (i, k) -> from + i == 40 ? 1 : 0)
                        .axes());
        assertEquals(
                Math.sqrt(Regressors.sums(filtered, once, 0, timeline.size(), Dense::gram, Work.serial())
                        .gram()
                        .get(0, 0)),
                SmoothingErrors.of(filtered, Work.serial()).spreads().get(40, 0),
                1e-9);
    }

    /** With 6,000 readings the sensor's variance is known to 2%, and the process noise to about a tenth. */
    @Test
    void theLikeliestNoiseIsTheTrueOne() {
        KalmanFilter start = Spring.filter(
                Spring.log(10, 600, INTERVAL, 0.02, 0.1, new Random(2)),
                Spring.PLAIN,
                0,
                NoiseModel.of(Vector.of(1e-2), Vector.of(1e-5), 1, Vector.of(), Vector.of()));
        NoiseModel found = NoiseFit.of(start, new double[] {-30, 0, -30, 0}, new double[4], Work.serial()).noise;
        assertEquals(1, found.white().get(0) / 4e-4, 0.06);
        assertEquals(1, found.process().get(0) / 1e-2, 0.3);
    }
}
