package io.basin.core.regression;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.kernel.RankedBasis;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The basis of a sum of kernels, each on a group of the states, with a trend in all of them. Its rank is fixed. */
public final class SumBasis implements RankedBasis {
    /** So many functions of a group's basis, whose kernel counts with this weight. */
    public record Term(List<Integer> axes, NewtonBasis basis, int rank, double weight) {}

    private final RadialProfile kernel;
    private final List<Term> terms;
    private final int d;
    private final List<double[]> rows = new ArrayList<>();

    public SumBasis(RadialProfile kernel, Box box, List<Term> terms) {
        this.kernel = kernel;
        this.terms = terms;
        this.d = box.dimension();
        rows.add(new double[] {1});
        for (int k = 0; k < d; k++) {
            double[] row = new double[k + 2];
            row[0] = -Scaling.of(box).origin().get(k);
            row[k + 1] = 1;
            rows.add(row);
        }
        for (Term term : terms) {
            int first = rows.size();
            int affine = term.basis().trendSize();
            Stream.of(term.basis().rows(term.rank())).skip(affine).forEach(own -> {
                double[] row = new double[first + own.length - affine];
                row[0] = own[0];
                IntStream.range(1, affine).forEach(k -> row[1 + term.axes().get(k - 1)] = own[k]);
                System.arraycopy(own, affine, row, first, own.length - affine);
                Loops.scale(Math.sqrt(term.weight()), row);
                rows.add(row);
            });
        }
    }

    @Override
    public RadialProfile kernel() {
        return kernel;
    }

    @Override
    public Vector radii() {
        return Vector.of(d, k -> 1);
    }

    @Override
    public int trendSize() {
        return d + 1;
    }

    @Override
    public double residual(int rank) {
        return terms.stream()
                .mapToDouble(term -> term.weight() * term.basis().residual(term.rank()))
                .sum();
    }

    @Override
    public int rankFor(double residual) {
        return rows.size() - trendSize();
    }

    @Override
    public Matrix centres(int rank) {
        return Points.join(
                        d,
                        terms.stream()
                                .map(term -> Points.of(term.basis().centres(term.rank()))
                                        .within(term.axes(), new double[d]))
                                .toList())
                .toMatrix();
    }

    @Override
    public List<KernelGroup> groups(int rank) {
        return terms.stream()
                .map(term -> new KernelGroup(term.axes(), term.basis().radii(), term.rank()))
                .toList();
    }

    @Override
    public double[][] rows(int rank) {
        return rows.toArray(double[][]::new);
    }
}
