package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.learn.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The score test of a given field against some runs, for an affine function that is missing from a learned component.
 * That is how a change of damping, stiffness or load shows. The field's own error is left free, within its prior.
 */
public final class RunTest {
    /** A misfit below this share of a component's size is a simulator's tolerance, and no change. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The field's error is allowed for this many times over, since the runs that it was fitted to had their imperfections. */
    private static final double ALLOWED = 1.5;

    private final Estimate estimate;
    private final Work work;
    private final Regressors.Changes changes;

    /** The number of affine functions, which come last. */
    private final int affine;

    private final Vector sizes;

    public RunTest(Estimate estimate, Work work) {
        this.estimate = estimate;
        this.work = work;
        PhaseVariables variables = estimate.variables();
        Transitions motion = estimate.filtered.filter().motion;
        Dynamics field = estimate.field();
        int columns = variables.columns();
        int each = 1 + variables.states();
        this.affine = columns * each;
        this.sizes = Vector.of(
                columns, c -> Loops.norm(motion.rates.axis(variables.learned(c))) / Math.sqrt(motion.rates.size()));
        List<Regressors.Changes> parts = new ArrayList<>();
        for (int c = 0; c < columns; c++) {
            int component = variables.learned(c);
            for (Dynamics.ComponentError error : field.errors()) {
                if (error.component() == component && error.basis().size() > 0) {
                    parts.add(Regressors.Changes.of(c, error.basis().size(), motion, block -> {
                        double[][] values = error.basis().values(block);
                        Arrays.stream(values).forEach(row -> Loops.scale(ALLOWED, row));
                        return values;
                    }));
                }
            }
            // Any value of a range that was not logged may have acted.
            for (int node : field.variants().grid().corners()) {
                parts.add(Regressors.Changes.of(c, 1, motion, block -> {
                    double[] difference =
                            field.variants().fields().get(node).values(block).axis(component);
                    Loops.addScaled(-1, field.values(block).axis(component), difference);
                    return new double[][] {difference};
                }));
            }
        }
        for (int c = 0; c < columns; c++) {
            parts.add(Regressors.Changes.of(
                    c,
                    each,
                    motion,
                    block -> Points.filled(1, block.size(), 1)
                            .withAxes(block.firstAxes(each - 1))
                            .axes()));
        }
        this.changes = parts.stream().reduce(Regressors.Changes::and).orElseThrow();
    }

    /** Says whether some pieces of the timeline differ from the field by more than noise would with a given chance. */
    public boolean differ(int[] pieces, double chance) {
        Regressors.Sums sums = Regressors.sums(estimate.filtered, changes, pieces, RunTest::gram, work);
        DenseMatrix gram = sums.gram();
        int all = gram.rows() - 1;
        int free = all - affine;
        RealMatrix products = MatrixUtils.createRealMatrix(Matrix.of(
                        all + 1, all + 1, (i, j) -> gram.get(i, j) + (i == j && i < free ? 1 : 0))
                .toColumnArrays());
        RealMatrix left = products.getSubMatrix(free, all, free, all);
        if (free > 0) {
            RealMatrix cross = products.getSubMatrix(0, free - 1, free, all);
            left = left.subtract(
                    cross.transposeMultiply(new LUDecomposition(products.getSubMatrix(0, free - 1, 0, free - 1), 0)
                            .getSolver()
                            .solve(cross)));
        }
        RealMatrix information = left.getSubMatrix(0, affine - 1, 0, affine - 1);
        RealVector scores = left.getColumnVector(affine).getSubVector(0, affine);
        RealMatrix negligible = MatrixUtils.createRealDiagonalMatrix(Vector.of(
                        affine, j -> Math.pow(NEGLIGIBLE * sizes.get(j * sizes.size() / affine), 2))
                .toArray());
        // The noise was fitted to the whole log, and these runs may be louder.
        double dispersion = Math.max(1, left.getEntry(affine, affine) / Math.max(1, sums.count() - affine));
        RealMatrix covariance = information
                .scalarMultiply(dispersion)
                .add(information.multiply(negligible).multiply(information));
        if (!Double.isFinite(covariance.getFrobeniusNorm())) {
            return true;
        }
        SingularValueDecomposition decomposition = new SingularValueDecomposition(covariance);
        return scores.dotProduct(decomposition.getSolver().solve(scores))
                > new ChiSquaredDistribution(Math.max(1, decomposition.getRank()))
                        .inverseCumulativeProbability(1 - chance);
    }

    /** Returns A Aᵀ. A model is checked where no solver need be installed. */
    private static DenseMatrix gram(DenseMatrix a) {
        double[][] rows = Dense.rows(a);
        return Dense.of(Loops.combine(rows, Dense.rows(Dense.transposed(a)), a.rows()));
    }
}
