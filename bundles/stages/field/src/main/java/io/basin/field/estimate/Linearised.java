package io.basin.field.estimate;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.LinearMeasurements;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Chronology;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A log's readings as linear measurements of its field, about an estimate.
 *
 * @param products gives A Aᵀ
 * @param dispersion the factor by which the innovations' variance, and their correlation, raise that of a fit
 * @param measured the field that they are measurements of, at each instant: the estimate's own, or its difference from a mean
 */
public record Linearised(Estimate estimate, UnaryOperator<DenseMatrix> products, double dispersion, Points measured) {
    public Linearised(Estimate estimate, UnaryOperator<DenseMatrix> products, double dispersion) {
        this(estimate, products, dispersion, estimate.filtered.filter().motion.rates);
    }

    /** Returns the sums for a field that is a combination of some functions. With a share below 1 it is only that part of a step. */
    Regressors.Sums sums(int size, Function<Points, double[][]> functions, double share) {
        Changes basis = Changes.of(
                columns(),
                size,
                (from, to) -> functions.apply(estimate.middles().slice(from, to)));
        return sums(basis, measured, share, 0, estimate.timeline().size());
    }

    /** Regresses on some changes what the innovations would be if the estimate's field were less by an offset. */
    private Regressors.Sums sums(Changes changes, Points offsets, double share, int from, int to) {
        Stream<Changes> ofOffsets = columns().stream()
                .map(c -> Changes.of(List.of(c), 1, (first, end) -> new double[][] {
                    Arrays.copyOfRange(offsets.axis(estimate.variables().learned(c)), first, end)
                }));
        Regressors.Sums sums = Regressors.sums(
                        estimate.filtered,
                        Changes.joined(
                                Stream.concat(Stream.of(changes), ofOffsets).toList()),
                        from,
                        to,
                        products,
                        estimate.setting.work())
                .folded(changes.columns().length, share);
        Loops.scale(1 / dispersion, sums.gram().data());
        return sums;
    }

    private List<Integer> columns() {
        return IntStream.range(0, estimate.variables().chains().size()).boxed().toList();
    }

    /** Returns them as a learner takes them. */
    public LinearMeasurements measurements(Vector radii) {
        Box domain = estimate.box();
        int count = estimate.filtered.innovations().count(0, estimate.timeline().size());
        return new LinearMeasurements() {
            @Override
            public int targets() {
                return estimate.variables().columns();
            }

            @Override
            public int count() {
                return count;
            }

            @Override
            public Box domain() {
                return domain;
            }

            @Override
            public Vector radii() {
                return radii;
            }

            @Override
            public DenseMatrix normalEquations(int size, UnaryOperator<Matrix> functions) {
                return sums(size, sites -> functions.apply(sites.toMatrix()).toColumnArrays(), 1)
                        .gram();
            }
        };
    }

    /** Returns what another field leaves of the readings. It is exact to first order in that field's difference from the estimate's. */
    public Innovations innovations(Dynamics field) {
        Work work = estimate.setting.work();
        Transitions motion = estimate.filtered.filter().motion;
        Timeline timeline = estimate.timeline();
        int n = timeline.size();
        Points values = field.values(motion.middles, work);
        Points offsets = Points.of(n, motion.d, (i, k) -> motion.rates.get(i, k) - values.get(i, k));
        Points spreads = SmoothingErrors.of(estimate.filtered, work).spreads();
        Arrays.stream(spreads.axes()).forEach(row -> Loops.scale(1 / Math.sqrt(dispersion), row));
        return new Innovations(
                motion.middles,
                motion.rates,
                columns().stream().map(estimate.variables()::learned).toList(),
                IntStream.range(0, motion.middles.dimension()).boxed().toList(),
                Points.of(n, spreads.dimension(), (i, c) -> estimate.scores().get(i, c) / dispersion),
                spreads,
                // The states of a map do not move from one row to the next by a path.
                Vector.of(n, i -> timeline.recording().isMap() ? 0 : timeline.step(i))
                        .toArray(),
                Points.filled(1, n, 1).axis(0),
                Optional.of(new Chronology(
                        IntStream.range(0, n).toArray(),
                        IntStream.range(0, n).map(timeline::run).toArray(),
                        Vector.of(n, timeline::time).toArray(),
                        i -> timeline.stretch(timeline.pieceOf(i)).label(),
                        n)),
                (changes, from, to) -> sums(changes, offsets, 1, from, to).gram());
    }
}
