package io.basin.field.shoot;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.dynamics.LearnedDynamics;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.SegmentResiduals;
import java.util.ArrayList;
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

    private SegmentReplay() {}

    /** Returns the residuals of all segments or, if they are very long in all, of an even share of them. */
    public static Optional<SegmentResiduals> of(ShootingFit.Task task, RadialProfile kernel, Solver solver, Work work) {
        int d = task.samples().dimension();
        int affordable = 2 * ShootingFit.MOST_WORK / (d * d);
        if (task.samples().size() > affordable || task.samples().origins().overlap()) {
            return Optional.empty();
        }
        Dynamics field = new LearnedDynamics(task.components(), kernel);
        List<Segment> all =
                new Segments(task.recording(), task.samples(), field, work).cut(task.logged(), task.scaling());
        long steps = all.stream().mapToLong(Segment::steps).sum();
        List<Segment> some = Arrays.stream(PointSets.spread(
                        all.size(), (int) ((long) all.size() * affordable / Math.max(affordable, steps))))
                .mapToObj(all::get)
                .toList();
        int[] logged = Segment.loggedStates(task.logged());
        try {
            List<Orbit> orbits = Starts.fit(field, some, logged, task.box(), work);
            return orbits.isEmpty()
                    ? Optional.empty()
                    : withoutError(residuals(orbits, logged, task.samples().unknown(), work), field, solver, work);
        } catch (MathRuntimeException singular) {
            // Rows with no noise at all cannot be weighed by it. Their samples show any feature by themselves.
            return Optional.empty();
        }
    }

    private record Replayed(List<SegmentResiduals.Step> steps, Vector residuals) {}

    private static List<Replayed> residuals(List<Orbit> orbits, int[] logged, int[] unknown, Work work) {
        List<ReadingNoise> common = ReadingNoise.of(orbits, logged);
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
                    column -> withoutSpikes(orbit, column, logged[column], common.get(column)));
            replayed[s] = new Replayed(
                    IntStream.range(0, orbit.segment().steps())
                            .mapToObj(step -> {
                                double[][] responses = new double[orbit.start().length][0];
                                IntStream.range(0, unknown.length)
                                        .forEach(j -> responses[unknown[j]] = response.toPush(j, step));
                                return new SegmentResiduals.Step(
                                        s, orbit.middle(step), orbit.segment().step(), responses);
                            })
                            .toList(),
                    Vector.of(response.residuals()));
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

    /** Takes out the part that a ridge fit in the functions of the field's error explains. */
    private static Optional<SegmentResiduals> withoutError(
            List<Replayed> replayed, Dynamics field, Solver solver, Work work) {
        DenseMatrix[] designs = new DenseMatrix[replayed.size()];
        work.forEach(designs.length, s -> designs[s] = design(replayed.get(s), field));
        DenseMatrix sums = Dense.sumOfGrams(List.of(designs), solver, work);
        int size = sums.rows() - 1;
        DenseMatrix normal = Dense.of(Matrix.of(
                        size + 1,
                        size + 1,
                        (i, j) -> i == size || j == size ? (i == j ? 1 : 0) : sums.get(i, j) + (i == j ? 1 : 0))
                .toColumnArrays());
        return solver.factorize(normal).map(factors -> {
            double[] combination = factors.solve(
                    Vector.of(size + 1, i -> i == size ? 1 : -sums.get(i, size)).toArray());
            double[][] left = new double[designs.length][];
            Arrays.setAll(
                    left,
                    s -> Loops.combine(new double[][] {combination}, Dense.rows(designs[s]), designs[s].columns())[0]);
            return new SegmentResiduals(
                    replayed.stream().flatMap(each -> each.steps().stream()).toList(), left);
        });
    }

    /** Returns a row with the effect of each of those functions on a segment, and last its residuals. */
    private static DenseMatrix design(Replayed segment, Dynamics field) {
        double[][] sites = PointSets.of(
                field.dimension(),
                segment.steps().stream().map(SegmentResiduals.Step::site).toList());
        List<double[]> rows = new ArrayList<>();
        for (Dynamics.ComponentError error : field.errors()) {
            double[][] responses = segment.steps().stream()
                    .map(step -> step.responses()[error.component()])
                    .toArray(double[][]::new);
            rows.addAll(List.of(Loops.combine(
                    error.basis().values(sites), responses, segment.residuals().size())));
        }
        rows.forEach(row -> Loops.scale(ERROR_ALLOWED, row));
        rows.add(segment.residuals().toArray());
        return Dense.of(rows.toArray(double[][]::new));
    }
}
