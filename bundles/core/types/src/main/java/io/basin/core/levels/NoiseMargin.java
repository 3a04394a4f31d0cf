package io.basin.core.levels;

import io.basin.core.dynamics.Dynamics;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Finds β: with the stated confidence, the error of the orbital derivative stays below β standard deviations everywhere
 * in a region at once.
 *
 * <p>Errors are drawn from the field's posterior, which is conditional on the data, so it does no harm that V was made
 * from the same data. Their largest values give the region's effective number of independent places, N. The tail beyond
 * the draws follows the theory of smooth Gaussian fields, where N grows as β^d, with Student's distribution because
 * the noise was estimated. Half of the risk is held back for the kernel's settings having been estimated too.
 *
 * <p>In many states no set of places meets the worst combination of the components' errors. There β bounds the norm of
 * their separate largest errors, which by Cauchy and Schwarz holds for any V. That norm exceeds its median by t no more
 * often than a single Gaussian exceeds t.
 */
final class NoiseMargin {
    private static final int DRAWS = 400;
    private static final double MEASURED_TAIL = 0.1;
    private static final int PLACES_PER_STATE = 512;

    private static final long SEED = 1;

    private final RegionProblem problem;
    private final boolean separately;
    private final double risk;
    private final int places;
    /** Drawn errors by state, place and draw. The rows of an exact component are empty. */
    private final double[][][] errors;

    private final TDistribution student;

    /** In many states: the median size of the components' largest errors. */
    private final double largest;

    NoiseMargin(RegionProblem problem, double confidence) {
        Probes probes = problem.probes;
        this.problem = problem;
        this.separately = problem.plan.boundsErrorsSeparately();
        this.risk = (1 - confidence) / 2;
        this.places = Math.min(probes.interior(), PLACES_PER_STATE * problem.plan.statesOfAnError());
        Points points = probes.points().slice(0, places);
        SplittableRandom random = new SplittableRandom(SEED);
        errors = new double[problem.dimension()][0][];
        if (!separately) {
            problem.field.errors().forEach(error -> errors[error.component()] = draw(error, points, random));
        }
        largest = separately ? medianOfLargest(points.concat(Sobol.in(problem.box, places)), random) : 0;
        student = new TDistribution(Math.max(
                1,
                problem.field.errors().stream()
                        .mapToDouble(Dynamics.ComponentError::degreesOfFreedom)
                        .reduce(1e5, Math::min)));
    }

    private double[][] draw(Dynamics.ComponentError error, Points points, SplittableRandom random) {
        Features basis = error.basis();
        double[][] normals = gaussians(basis.size(), 1, random);
        double[][] drawn = gaussians(points.size(), Math.sqrt(error.floor()), random);
        Points values = points.map(basis.size(), problem.work, block -> Points.byAxis(basis.values(block)));
        if (basis.size() > 0) {
            problem.work.forEach(points.size(), i -> Loops.addCombination(values.point(i), normals, drawn[i]));
        }
        return drawn;
    }

    private double medianOfLargest(Points points, SplittableRandom random) {
        double[] squares = new double[DRAWS];
        for (Dynamics.ComponentError error : problem.field.errors()) {
            double[] variances = points.measure(problem.work, error.basis()::squaredNorms);
            double[][] drawn = draw(error, points, random);
            double[] most = new double[DRAWS];
            for (int i = 0; i < drawn.length; i++) {
                double variance = variances[i] + error.floor() + Double.MIN_NORMAL;
                for (int draw = 0; draw < DRAWS; draw++) {
                    most[draw] = Math.max(most[draw], drawn[i][draw] * drawn[i][draw] / variance);
                }
            }
            Loops.addScaled(1, most, squares);
        }
        return Math.sqrt(Indices.quantile(squares, 0.5));
    }

    private static double[][] gaussians(int rows, double deviation, SplittableRandom random) {
        double[][] values = new double[rows][DRAWS];
        Arrays.stream(values).forEach(row -> Arrays.setAll(row, i -> deviation * random.nextGaussian()));
        return values;
    }

    /** Returns how many of the first probes errors are drawn at. */
    int places() {
        return places;
    }

    /** Returns β for a single place, which no region's is below. */
    double least() {
        return switch (problem.data.evidence()) {
            case STATISTICAL -> largest + student.inverseCumulativeProbability(1 - risk);
            // The deviations already cover every parameter set that the data allow.
            case FITTED -> 1;
            case NUMERICAL, PROOF -> 0;
        };
    }

    /** Returns β for a region that holds these probes, all among the first {@link #places}. */
    double beta(int[] probes, Readings readings) {
        if (problem.data.isExact() || separately) {
            return least();
        }
        double[] peaks = new double[DRAWS];
        double[] error = new double[DRAWS];
        for (int i = 0; i < probes.length; i++) {
            Arrays.fill(error, 0);
            double spread = readings.derivative().spread(i);
            double[] gradient = readings.derivative().gradientAhead(i);
            for (int k = 0; k < errors.length; k++) {
                if (errors[k].length > 0 && spread > 0) {
                    Loops.addScaled(gradient[k] / spread, errors[k][probes[i]], error);
                }
            }
            for (int draw = 0; draw < DRAWS; draw++) {
                peaks[draw] = Math.max(peaks[draw], error[draw]);
            }
        }
        // A region has two sides at the least, which is also the answer where it holds no place.
        NormalDistribution normal = new NormalDistribution();
        double measured = Math.max(
                normal.inverseCumulativeProbability(1 - MEASURED_TAIL / 2), Indices.quantile(peaks, 1 - MEASURED_TAIL));
        // The errors were drawn at the middle of the ranges. Those at each node count as places of their own.
        double count =
                problem.field.variants().fields().size() * MEASURED_TAIL / normal.cumulativeProbability(-measured);
        double grown = count;
        for (int i = 0; i < 4; i++) {
            double gaussian = Gaussian.exceeded(risk / grown);
            grown = count * Math.pow(Math.max(1, gaussian / measured), problem.dimension());
        }
        return -student.inverseCumulativeProbability(risk / grown);
    }
}
