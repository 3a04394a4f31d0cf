package io.basin.core.regression;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.Kernels;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.kernel.RankedBasis;
import io.basin.core.numerics.Boxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gaussian process over a box, for a fit to something other than the function's values. It is an affine trend with no
 * prior, and a sum of terms. Within a term the coefficients are independent and have one variance. The first term is a kernel
 * in all the axes.
 */
public final class KernelPrior {
    /** The most kernel functions for each state and input. */
    public static final int RANK_PER_AXIS = 44;

    /** An axis has a term of so many functions at the first term's radius, and a smaller one at a multiple of that. */
    private static final int FINE_RANK = 12;

    private static final int BROAD_RANK = 5;
    private static final double BROAD = 4;

    private final Box box;
    private final List<SumBasis.Term> terms;
    private final RankedBasis basis;
    private final int rank;

    /** The term of each function, or −1 for the trend's. */
    private final int[] owners;

    private KernelPrior(Box box, List<SumBasis.Term> terms) {
        this.box = box;
        this.terms = terms;
        NewtonBasis first = terms.get(0).basis();
        this.basis = terms.size() == 1 ? first : new SumBasis(first.kernel(), box, terms);
        this.rank = terms.stream().mapToInt(SumBasis.Term::rank).sum();
        this.owners = IntStream.range(-1, terms.size())
                .flatMap(term -> IntStream.generate(() -> term).limit(term < 0 ? trendSize() : size(term)))
                .toArray();
    }

    /** Returns the prior of one kernel, with at most so many functions. */
    public static KernelPrior of(RadialProfile kernel, Vector radii, Box box, int mostRank, Work work) {
        return new KernelPrior(
                box,
                List.of(term(
                        kernel, IntStream.range(0, box.dimension()).boxed().toList(), radii, box, mostRank, work)));
    }

    /** Returns radii that are the diameter of a cube with the box's side along each axis, times a power of 2. */
    public static Vector radii(RadialProfile kernel, Box box, List<Integer> exponents) {
        return Vector.of(
                box.dimension(),
                k -> Kernels.radius(kernel, Math.scalb(Math.sqrt(box.dimension()) * box.width(k), exponents.get(k))));
    }

    /** Returns the prior with all its terms, which a log's field is fitted under. */
    public static KernelPrior whole(RadialProfile kernel, Vector radii, Box box, Work work) {
        return of(kernel, radii, box, RANK_PER_AXIS * box.dimension(), work).withMainEffects(work);
    }

    private static SumBasis.Term term(
            RadialProfile kernel, List<Integer> axes, Vector radii, Box box, int mostRank, Work work) {
        NewtonBasis basis = new NewtonBasis(kernel, radii, Boxes.on(box, axes), mostRank, true, work);
        return new SumBasis.Term(axes, basis, basis.rank(), 1);
    }

    /**
     * Returns the prior that also has terms in each axis alone. A spring's force is often far stronger than a damper's, and
     * with one kernel for both, the damping is as uncertain as the spring is curved.
     */
    private KernelPrior withMainEffects(Work work) {
        List<SumBasis.Term> all = new ArrayList<>(terms);
        for (int axis = 0; axis < box.dimension(); axis++) {
            double radius = radii().get(axis);
            all.add(term(basis.kernel(), List.of(axis), Vector.of(BROAD * radius), box, BROAD_RANK, work));
            if (box.dimension() > 1) {
                all.add(term(basis.kernel(), List.of(axis), Vector.of(radius), box, FINE_RANK, work));
            }
        }
        return new KernelPrior(box, all);
    }

    /** Returns the number of functions, with the trend's. */
    public int size() {
        return owners.length;
    }

    public Vector radii() {
        return terms.get(0).basis().radii();
    }

    public int trendSize() {
        return basis.trendSize();
    }

    public int terms() {
        return terms.size();
    }

    public int size(int term) {
        return terms.get(term).rank();
    }

    /** Returns the term of a function, or −1 if it is the trend's. */
    public int termOf(int function) {
        return owners[function];
    }

    /** Returns the most variance that a term's functions leave out of its kernel. */
    public double residual(int term) {
        return terms.get(term).basis().residual(size(term));
    }

    public Features functions() {
        return basis.features(rank, basis.rows(rank));
    }

    /** Returns one column's part of the coefficients of several columns. */
    public double[] part(int column, double[] coefficients) {
        return Arrays.copyOfRange(coefficients, column * size(), (column + 1) * size());
    }

    /** Returns the combination of the functions with these coefficients. */
    public KernelExpansion function(double[] coefficients) {
        double[] all = expanded(coefficients, basis.rows(rank));
        return new KernelExpansion(
                radii(),
                basis.centres(rank),
                Vector.of(rank, j -> all[trendSize() + j]),
                Matrix.of(0, box.dimension(), (i, k) -> 0),
                Polynomial.affine(all[0], Vector.of(trendSize() - 1, k -> all[1 + k])),
                basis.groups(rank));
    }

    /** Returns the error that is a sum of these combinations, each with a standard Gaussian factor. */
    public Uncertainty uncertainty(double[][] combinations, double floor) {
        double[][] rows = basis.rows(rank);
        return new Uncertainty(
                radii(),
                basis.centres(rank),
                Matrix.ofRows(Arrays.stream(combinations)
                        .map(each -> expanded(each, rows))
                        .toArray(double[][]::new)),
                floor,
                basis.groups(rank));
    }

    private double[] expanded(double[] coefficients, double[][] rows) {
        double[] all = new double[size()];
        for (int j = 0; j < rows.length; j++) {
            for (int c = 0; c < rows[j].length; c++) {
                all[c] += coefficients[j] * rows[j][c];
            }
        }
        return all;
    }
}
