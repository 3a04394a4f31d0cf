package io.basin.core.data;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * What a fit's trajectories leave of the logged rows, and how a push at each of their steps would show in that. This
 * gives the matched filter for any feature that the runs pass through. A push shows in all the rows after it, which is
 * far more than a derivative over one window sees of it.
 *
 * <p>The fit has bent towards any feature, so the filter is generalised least squares with the fit's own error as a
 * nuisance. With D the effects of that error's functions on the rows, the residuals have the covariance I + D Dᵀ, whose
 * inverse is I − Wᵀ W for W = (I + Dᵀ D)^(−1/2) Dᵀ. W times a vector is its <em>absorbed</em> part.
 */
public final class SegmentResiduals {
    /**
     * A push within fewer steps than this may be far narrower and stronger than it seems. If it moves the state by this
     * share of its range, it could stop the flow. Less is the ripple of a sensor.
     */
    private static final double RESOLVED_STEPS = 3;

    private static final double LEAST_KICK = 2e-3;

    /** A term that the others leave less than this share of is left out. */
    private static final double DEPENDENT = 1e-9;

    private final List<Step> steps;
    private final double[][] residuals;
    private final double[] absorbed;
    private final Points sites;

    /**
     * One step of a trajectory.
     *
     * @param segment the number of its segment
     * @param site the state in its middle
     * @param duration its length in time
     * @param responses for each component, the change in the segment's residuals if it were 1 larger during this step;
     *     or no entries, if the component is exact
     * @param absorbed the absorbed part of each of those
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    public record Step(int segment, double[] site, double duration, double[][] responses, double[][] absorbed) {}

    /**
     * The steps that a feature acts at.
     *
     * @param steps in rising order
     * @param shares how much of each step's time it acts for
     */
    @SuppressWarnings("ArrayRecordComponent") // Likewise.
    public record Exposure(int[] steps, double[] shares) {
        public static Exposure whole(int... steps) {
            return new Exposure(
                    steps, Arrays.stream(steps).mapToDouble(step -> 1).toArray());
        }
    }

    /** The terms of a feature. */
    @FunctionalInterface
    public interface Shape {
        /** Returns what one term adds to one component at one step. */
        double at(int term, int step, int component);
    }

    /**
     * The feature that explains the residuals best.
     *
     * @param squares the sum of the squared scores of its terms
     * @param coefficients their sizes
     * @param visits how many segments pass through it
     * @param steps how many steps a visit takes on average
     * @param duration how long a visit lasts on average
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Estimate(double squares, double[] coefficients, int visits, double steps, double duration) {
        /** Says whether a push of this mean speed could be a narrow feature that is as strong as the flow. */
        public boolean mayStopTheFlow(double speed) {
            return steps < RESOLVED_STEPS && speed * duration > LEAST_KICK;
        }
    }

    /** Takes the steps in order of segment, each segment's residuals in units of the noise, and their absorbed part. */
    public SegmentResiduals(List<Step> steps, double[][] residuals, double[] absorbed) {
        this.steps = List.copyOf(steps);
        this.residuals = residuals;
        this.absorbed = absorbed;
        this.sites = Points.of(
                steps.get(0).site().length, steps.stream().map(Step::site).toList());
    }

    public int size() {
        return steps.size();
    }

    public Step step(int index) {
        return steps.get(index);
    }

    /** Returns the steps' sites, by coordinate. */
    public Points sites() {
        return sites;
    }

    /** Returns the components that were learned. */
    public int[] learned() {
        return Indices.where(sites.dimension(), k -> steps.get(0).responses()[k].length > 0);
    }

    /** Fits a feature. */
    public Estimate estimate(Exposure exposure, int terms, Shape shape) {
        double[][] information = new double[terms][terms];
        double[] scores = new double[terms];
        double[][] taken = new double[terms][absorbed.length];
        int visits = visit(
                exposure, shape, taken, (effects, segment) -> add(1, effects, residuals[segment], information, scores));
        add(-1, taken, absorbed, information, scores);
        double[] coefficients = solve(information, scores);
        double duration = Loops.dot(
                exposure.shares(),
                Arrays.stream(exposure.steps())
                        .mapToDouble(i -> steps.get(i).duration())
                        .toArray());
        return new Estimate(
                Loops.dot(coefficients, scores),
                coefficients,
                visits,
                Arrays.stream(exposure.shares()).sum() / visits,
                duration / visits);
    }

    private static void add(int sign, double[][] effects, double[] seen, double[][] information, double[] scores) {
        for (int a = 0; a < scores.length; a++) {
            scores[a] += sign * Loops.dot(effects[a], seen);
            for (int b = 0; b <= a; b++) {
                information[a][b] += sign * Loops.dot(effects[a], effects[b]);
            }
        }
    }

    /** Returns what is left once a feature is taken away. */
    public SegmentResiduals without(Exposure exposure, Shape shape, double[] coefficients) {
        double[][] left = residuals.clone();
        double[][] taken = new double[coefficients.length][absorbed.length];
        visit(exposure, shape, taken, (effects, segment) -> left[segment] = less(left[segment], coefficients, effects));
        return new SegmentResiduals(steps, left, less(absorbed, coefficients, taken));
    }

    private static double[] less(double[] seen, double[] coefficients, double[][] effects) {
        double[] left = seen.clone();
        for (int term = 0; term < effects.length; term++) {
            Loops.addScaled(-coefficients[term], effects[term], left);
        }
        return left;
    }

    /** Returns the same with all residuals divided by a factor, as if the noise were that much larger. */
    public SegmentResiduals noisier(double factor) {
        return new SegmentResiduals(
                steps.stream()
                        .map(step -> new Step(
                                step.segment(),
                                step.site(),
                                step.duration(),
                                divided(step.responses(), factor),
                                divided(step.absorbed(), factor)))
                        .toList(),
                divided(residuals, factor),
                divided(absorbed, factor));
    }

    private static double[][] divided(double[][] rows, double divisor) {
        return Arrays.stream(rows).map(row -> divided(row, divisor)).toArray(double[][]::new);
    }

    private static double[] divided(double[] row, double divisor) {
        double[] quotient = row.clone();
        Loops.scale(1 / divisor, quotient);
        return quotient;
    }

    /**
     * Hands each term's effect on each segment to an action, and returns the number of segments.
     *
     * @param taken gains the absorbed part of each term's effects
     */
    private int visit(Exposure exposure, Shape shape, double[][] taken, ObjIntConsumer<double[][]> action) {
        int[] members = exposure.steps();
        int visits = 0;
        for (int j = 0; j < members.length; visits++) {
            int segment = steps.get(members[j]).segment();
            double[][] effects = new double[taken.length][residuals[segment].length];
            for (; j < members.length && steps.get(members[j]).segment() == segment; j++) {
                Step step = steps.get(members[j]);
                for (int term = 0; term < taken.length; term++) {
                    for (int k = 0; k < step.responses().length; k++) {
                        double size = step.responses()[k].length == 0
                                ? 0
                                : exposure.shares()[j] * shape.at(term, members[j], k);
                        if (size != 0) {
                            Loops.addScaled(size, step.responses()[k], effects[term]);
                            Loops.addScaled(size, step.absorbed()[k], taken[term]);
                        }
                    }
                }
            }
            action.accept(effects, segment);
        }
        return visits;
    }

    /** Solves by Cholesky's method, in place. A library's would refuse terms that depend on each other, as these often do. */
    private static double[] solve(double[][] lower, double[] b) {
        int n = b.length;
        double[] x = b.clone();
        for (int a = 0; a < n; a++) {
            double whole = lower[a][a];
            for (int c = 0; c <= a; c++) {
                for (int e = 0; e < c; e++) {
                    lower[a][c] -= lower[a][e] * lower[c][e];
                }
                if (c < a) {
                    lower[a][c] /= lower[c][c];
                    x[a] -= lower[a][c] * x[c];
                }
            }
            lower[a][a] = lower[a][a] > DEPENDENT * whole ? Math.sqrt(lower[a][a]) : Double.POSITIVE_INFINITY;
            x[a] /= lower[a][a];
        }
        for (int a = n - 1; a >= 0; a--) {
            for (int c = a + 1; c < n; c++) {
                x[a] -= lower[c][a] * x[c];
            }
            x[a] /= lower[a][a];
        }
        return x;
    }
}
