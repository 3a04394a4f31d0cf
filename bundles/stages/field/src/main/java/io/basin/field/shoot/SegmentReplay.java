package io.basin.field.shoot;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.data.SegmentResiduals;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;

/** Follows a field through the logged rows, and keeps what neither a start nor the field's own error explains. */
public final class SegmentReplay {
    /** The error is allowed to be this many times what the fit states, so that only what it cannot follow is left. */
    private static final double ERROR_ALLOWED = 3;

    /** A segment is noisier than the others if its variance is larger by this many standard errors. */
    private static final double NOISIER = 2;

    /** A reading counts as at most this many standard deviations beyond its neighbours. */
    private static final double SPIKE = 2;

    /** Gaussian noise is this far beyond both neighbours about once in 100,000 readings. */
    private static final double SURE_SPIKE = 5.3;

    /** The samples of a long log are taken so many at a time, so that they still join into segments. */
    private static final int NEIGHBOURS = 64;

    private SegmentReplay() {}

    private static Samples evenShare(Samples all, int most) {
        return all.size() <= most
                ? all
                : all.select(Arrays.stream(Indices.spread(all.size() / NEIGHBOURS, Math.max(1, most / NEIGHBOURS)))
                        .flatMap(block -> IntStream.range(block * NEIGHBOURS, (block + 1) * NEIGHBOURS))
                        .toArray());
    }

    /** Returns the residuals of all segments or, if they are very long in all, of an even share of them. The samples must not overlap. */
    public static Optional<SegmentResiduals> of(
            ShootingFit.Problem input, RadialProfile kernel, Solver solver, Work work) {
        int d = input.samples().dimension();
        int affordable = 2 * ShootingFit.MOST_WORK / (d * d);

        Dynamics field = new LearnedDynamics(input.components(), kernel);
        List<Segment> all = new Segments(input.recording(), evenShare(input.samples(), affordable), field, work)
                .cut(input.logged(), input.scaling());
        long steps = all.stream().mapToLong(Segment::steps).sum();
        List<Segment> some = Arrays.stream(Indices.spread(
                        all.size(), (int) ((long) all.size() * affordable / Math.max(affordable, steps))))
                .mapToObj(all::get)
                .toList();
        int[] logged = Segment.loggedStates(input.logged());
        try {
            List<Orbit> orbits = Starts.fit(field, some, logged, input.box(), work);
            return orbits.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            withError(residuals(orbits, logged, input.samples().unknown(), work), field, solver, work));
        } catch (MathRuntimeException singular) {
            // Rows with no noise at all cannot be weighed by it. Their samples show any feature by themselves.
            return Optional.empty();
        }
    }

    /**
     * What an orbit leaves of its readings.
     *
     * @param responses by component and then by step, the effect of a push; with no entries if the component is exact
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    private record Replayed(Points sites, double step, double[][][] responses, double[] residuals) {
        /** Returns a row with the effect of each function of the field's error. */
        DenseMatrix design(Dynamics field) {
            double[][] rows = field.errors().stream()
                    .flatMap(error -> Arrays.stream(
                            Loops.combine(error.basis().values(sites), responses[error.component()], residuals.length)))
                    .toArray(double[][]::new);
            Arrays.stream(rows).forEach(row -> Loops.scale(ERROR_ALLOWED, row));
            return Dense.of(rows);
        }

        /** Takes the absorbed part of each reading. */
        SegmentResiduals.Step[] steps(int segment, double[][] absorbing) {
            double[][][] absorbed = Arrays.stream(responses)
                    .map(each -> each[0].length == 0 ? each : Loops.combine(each, absorbing, absorbing[0].length))
                    .toArray(double[][][]::new);
            return IntStream.range(0, sites.size())
                    .mapToObj(i -> new SegmentResiduals.Step(
                            segment,
                            sites.point(i),
                            step,
                            Arrays.stream(responses).map(each -> each[i]).toArray(double[][]::new),
                            Arrays.stream(absorbed).map(each -> each[i]).toArray(double[][]::new)))
                    .toArray(SegmentResiduals.Step[]::new);
        }
    }

    private static List<Replayed> residuals(List<Orbit> orbits, int[] logged, int[] unknown, Work work) {
        List<ReadingNoise> common = ReadingNoise.of(orbits, logged);
        boolean spiky = IntStream.range(0, logged.length)
                .anyMatch(column -> hasSpikes(orbits, column, logged[column], common.get(column)));
        Replayed[] replayed = new Replayed[orbits.size()];
        work.forEach(replayed.length, s -> {
            Orbit orbit = orbits.get(s);
            List<ReadingNoise> own = IntStream.range(0, logged.length)
                    .mapToObj(column ->
                            common.get(column).times(loudness(orbit, column, logged[column], common.get(column))))
                    .toList();
            Response response = new Response(
                    orbit,
                    logged,
                    unknown,
                    own,
                    column -> spiky
                            ? withoutSpikes(orbit, column, logged[column], common.get(column))
                            : orbit.residuals(column, logged[column]));
            int d = orbit.start().length;
            int steps = orbit.segment().steps();
            double[][][] responses = new double[d][steps][0];
            IntStream.range(0, unknown.length)
                    .forEach(j -> Arrays.setAll(responses[unknown[j]], step -> response.toPush(j, step)));
            replayed[s] = new Replayed(
                    Points.of(
                            d, IntStream.range(0, steps).mapToObj(orbit::middle).toList()),
                    orbit.segment().step(),
                    responses,
                    response.residuals());
        });
        return List.of(replayed);
    }

    /**
     * Returns how much noisier a segment is than the rest, or 1. Noise and spikes make each change of the residual undo the
     * one before, by their variance on average. A push does not, and so does not pass for noise.
     */
    private static double loudness(Orbit orbit, int column, int state, ReadingNoise noise) {
        double[] e = orbit.residuals(column, state);
        List<Segment.Reading> readings = orbit.segment().readings();
        double undone = 0;
        for (int i = 1; i + 1 < e.length; i++) {
            undone -= (e[i] - e[i - 1]) * (e[i + 1] - e[i]) * readings.get(i).rows() / (e.length - 2);
        }
        double ratio = undone / (noise.deviation() * noise.deviation());
        return ratio > 1 + NOISIER * Math.sqrt(7.0 / e.length) ? Math.sqrt(ratio) : 1;
    }

    /**
     * Says whether a sensor is seen to err: some reading is beyond both of its neighbours by more than Gaussian noise
     * would be. If not, a segment's first or last reading that strays is no spike either, but the start of a push.
     */
    private static boolean hasSpikes(List<Orbit> orbits, int column, int state, ReadingNoise noise) {
        return orbits.stream().anyMatch(orbit -> {
            double[] e = orbit.residuals(column, state);
            return IntStream.range(1, e.length - 1).anyMatch(i -> {
                double beyond = Math.max(Math.min(e[i - 1], e[i + 1]) - e[i], e[i] - Math.max(e[i - 1], e[i + 1]));
                return beyond * Math.sqrt(orbit.segment().readings().get(i).rows()) > SURE_SPIKE * noise.deviation();
            });
        });
    }

    /** Returns residuals of which none is far beyond both of its neighbours, which keeps a step or a ramp. */
    private static double[] withoutSpikes(Orbit orbit, int column, int state, ReadingNoise noise) {
        double[] e = orbit.residuals(column, state);
        int last = e.length - 1;
        return last < 2
                ? e
                : Vector.of(e.length, i -> {
                            // Tukey's rule for the ends: the missing neighbour continues the line of the next two.
                            double before = i == 0 ? 2 * e[1] - e[2] : e[i - 1];
                            double after = i == last ? 2 * e[last - 1] - e[last - 2] : e[i + 1];
                            double limit = SPIKE
                                    * noise.deviation()
                                    / Math.sqrt(
                                            orbit.segment().readings().get(i).rows());
                            return Math.max(
                                    Math.min(before, after) - limit, Math.min(Math.max(before, after) + limit, e[i]));
                        })
                        .toArray();
    }

    /** Finds what the functions of the field's error absorb of the residuals and of each push. */
    private static SegmentResiduals withError(List<Replayed> replayed, Dynamics field, Solver solver, Work work) {
        DenseMatrix[] designs = new DenseMatrix[replayed.size()];
        work.forEach(designs.length, s -> designs[s] = replayed.get(s).design(field));
        DenseMatrix normal = Dense.sumOfGrams(List.of(designs), solver, work);
        IntStream.range(0, normal.rows()).forEach(i -> normal.set(i, i, normal.get(i, i) + 1));
        DenseMatrix root = Dense.inverseRoot(normal, solver);
        double[][] residuals = replayed.stream().map(Replayed::residuals).toArray(double[][]::new);
        double[][] absorbed = new double[designs.length][];
        SegmentResiduals.Step[][] steps = new SegmentResiduals.Step[designs.length][];
        work.forEach(designs.length, s -> {
            double[][] absorbing = Dense.rows(Dense.transposed(solver.multiply(root, designs[s])));
            absorbed[s] = Loops.combine(new double[][] {residuals[s]}, absorbing, root.rows())[0];
            steps[s] = replayed.get(s).steps(s, absorbing);
        });
        double[] total = new double[root.rows()];
        Arrays.stream(absorbed).forEach(part -> Loops.addScaled(1, part, total));
        return new SegmentResiduals(Arrays.stream(steps).flatMap(Arrays::stream).toList(), residuals, total);
    }
}
