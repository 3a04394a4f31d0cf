package io.basin.field.shoot;

import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.field.sample.Origins;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Joins neighbouring windows into segments of about one turn, so that no row left out of the samples is in any. */
final class Segments {
    /** A step's length, times the Jacobian's norm. The Runge–Kutta method then errs by about {@link #STEP_ERROR}. */
    private static final double STEP = 0.25;

    /** That error, relative to the field. */
    static final double STEP_ERROR = Math.pow(STEP, 4) / 120;

    /** A step moves by no more than this share of the states' ranges, however slowly the Jacobian says f varies. */
    private static final double LONGEST_MOVE = 0.1;

    /** Longer segments tell no more about the field at any one place, and leave fewer to compare with each other. */
    private static final int MOST_STEPS = 48;

    /** The logarithm of the most that a segment may magnify an error, for the fit to stay close to linear. */
    private static final double MOST_GROWTH = 2.5;

    /** Slow motion still gets this many readings, of which the unknown start uses up a few. */
    private static final int LEAST_STEPS = 8;

    private final RowIndex index;
    private final Samples samples;
    private final Origins origins;
    private final double[] rates;
    private final double[] growths;
    private final double[] dampings;

    Segments(Recording recording, Samples samples, Dynamics field, Work work) {
        this.index = new RowIndex(recording);
        this.samples = samples;
        this.origins = samples.origins();
        List<Pace> paces = samples.sites().inBlocks(Points.BLOCK, work, field::jets).stream()
                .flatMap(jets -> IntStream.range(0, jets.get(0).values().length).mapToObj(i -> Pace.at(jets, i)))
                .toList();
        rates = paces.stream().mapToDouble(Pace::rate).toArray();
        growths = paces.stream().mapToDouble(Pace::growth).toArray();
        dampings = paces.stream().mapToDouble(Pace::damping).toArray();
    }

    /** In unit time at one state: the steps that are needed, how much an error may grow, and the mean eigenvalue's size. */
    private record Pace(double rate, double growth, double damping) {
        static Pace at(List<Jets> jets, int point) {
            RealMatrix jacobian = MatrixUtils.createRealMatrix(Jets.jacobian(jets, point));
            double size = jacobian.getFrobeniusNorm() + Double.MIN_NORMAL;
            RealMatrix strain = jacobian.add(jacobian.transpose()).scalarMultiply(0.5 / size);
            return new Pace(
                    Math.max(size / STEP, Loops.norm(Jets.field(jets, point)) / LONGEST_MOVE),
                    size * Math.max(0, new EigenDecompositionSymmetric(strain).getEigenvalue(0)),
                    Math.abs(jacobian.getTrace()) / jets.size());
        }
    }

    /** Returns the typical rate at which neighbouring trajectories close up or part: the mean eigenvalue's size. */
    double damping() {
        return Indices.quantile(dampings, 0.5);
    }

    /** Returns about how many steps all the segments take. */
    double steps() {
        return IntStream.range(0, rates.length)
                .mapToDouble(i -> rates[i] * duration(i, i))
                .sum();
    }

    /** Returns the segments that have more readings than their starts have unknowns. */
    List<Segment> cut(int[] logged, Scaling scaling) {
        List<Segment> segments = new ArrayList<>();
        for (int first = 0, last; first < samples.size(); first = last + 1) {
            last = first;
            double rate = rates[first];
            double growth = growths[first] * duration(first, first);
            while (continues(last)) {
                growth += growths[last + 1] * duration(last + 1, last + 1);
                if (growth > MOST_GROWTH || Math.max(rate, rates[last + 1]) * duration(first, last + 1) > MOST_STEPS) {
                    break;
                }
                rate = Math.max(rate, rates[++last]);
            }
            int steps = (int) Math.max(LEAST_STEPS, Math.ceil(rate * duration(first, last)));
            // A window that alone needs far more has too few rows to follow the motion.
            if (steps <= 2 * MOST_STEPS) {
                int row = origins.rows()[first];
                int from = index.offset(row);
                double[] guess = samples.sites().point(first);
                segments.add(Segment.of(
                        index.stretch(row),
                        from,
                        from + end(last) - row,
                        steps,
                        logged,
                        scaling,
                        guess,
                        samples.times()[first]));
            }
        }
        int columns = Segment.loggedStates(logged).length;
        segments.removeIf(segment -> segment.readings().size() * columns <= samples.dimension());
        return segments;
    }

    private int end(int sample) {
        return origins.rows()[sample] + origins.lengths()[sample];
    }

    private boolean continues(int sample) {
        return sample + 1 < samples.size()
                && origins.rows()[sample + 1] == end(sample)
                && index.offset(end(sample)) > 0;
    }

    private double duration(int first, int last) {
        return time(end(last) - 1) - time(origins.rows()[first]);
    }

    private double time(int row) {
        return index.stretch(row).times().get(index.offset(row));
    }
}
