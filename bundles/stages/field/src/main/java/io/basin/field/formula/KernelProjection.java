package io.basin.field.formula;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.regression.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Some functions as combinations of (1, x, K(x, z₁), …), by least squares all over a box. */
final class KernelProjection {
    /** The radii that are tried, in lengths of the box. A smooth function wants a long one. */
    private static final double[] RADII = {16, 8, 4, 2, 1, 0.5};

    private static final int POINTS = 1 << 13;

    /** Keeps the coefficients of a flat kernel's last functions below where rounding shows. */
    private static final double RIDGE = POINTS * NewtonBasis.TOLERANCE / 4;

    final Vector radii;
    final Matrix centres;

    /** Each function's coefficients. */
    final double[][] rows;

    /** The sum over the functions of the largest squared error, also at as many points that were not fitted. */
    final double missed;

    private KernelProjection(NewtonBasis basis, Points points, Points values, Solver solver, Work work) {
        int rank = basis.rank();
        radii = basis.radii();
        centres = basis.centres(rank);
        double[][] own = basis.rows(rank);
        Points fitted = points.slice(0, POINTS);
        Features functions = basis.features(rank, own);
        DenseMatrix design = Dense.of(fitted.map(own.length, work, block -> Points.byAxis(functions.values(block)))
                .axes());
        DenseMatrix normal = solver.gram(design);
        IntStream.range(basis.trendSize(), own.length).forEach(j -> normal.set(j, j, normal.get(j, j) + RIDGE));
        Optional<Factorization> factor = solver.factorize(normal);
        double[][] lines = Dense.rows(design);
        rows = new double[values.dimension()][1 + radii.size() + rank];
        for (int f = 0; factor.isPresent() && f < rows.length; f++) {
            double[] target = values.axis(f);
            double[] coefficients = factor.get()
                    .solve(Arrays.stream(lines)
                            .mapToDouble(line -> Loops.dot(line, target))
                            .toArray());
            for (int j = 0; j < own.length; j++) {
                for (int c = 0; c < own[j].length; c++) {
                    rows[f][c] += coefficients[j] * own[j][c];
                }
            }
        }
        Features features = basis.features(rank, rows);
        Points projected = points.map(rows.length, work, block -> Points.byAxis(features.values(block)));
        missed = IntStream.range(0, rows.length)
                .mapToDouble(f -> IntStream.range(0, points.size())
                        .mapToDouble(i -> Math.pow(projected.get(i, f) - values.get(i, f), 2))
                        .max()
                        .orElseThrow())
                .sum();
    }

    /** Returns one of the functions. */
    KernelExpansion expansion(int function) {
        double[] row = rows[function];
        int d = radii.size();
        return KernelExpansion.of(
                radii,
                centres,
                Vector.of(centres.rows(), j -> row[1 + d + j]),
                Polynomial.affine(row[0], Vector.of(d, k -> row[1 + k])));
    }

    /** Returns the states at which the functions must be known: many all over a box, and its corners. */
    static Points points(Box box) {
        Points inner = Sobol.in(box, 2 * POINTS);
        int corners = 1 << box.dimension();
        return Points.of(
                inner.size(),
                box.dimension(),
                (i, k) -> i >= corners ? inner.get(i, k) : ((i >> k & 1) == 0 ? box.lower() : box.upper()).get(k));
    }

    /** Shortens the radius until the squared error is good enough, or else returns the best. */
    static KernelProjection of(
            Points points, Points values, Box box, double enough, RadialProfile kernel, Solver solver, Work work) {
        DoubleFunction<KernelProjection> at = radius -> new KernelProjection(
                new NewtonBasis(kernel, Vector.of(box.dimension(), k -> radius * box.width(k)), box, true, work),
                points,
                values,
                solver,
                work);
        KernelProjection best = at.apply(RADII[0]);
        for (int r = 1; r < RADII.length && best.missed > enough; r++) {
            KernelProjection shorter = at.apply(RADII[r]);
            best = shorter.missed < best.missed ? shorter : best;
        }
        return best;
    }
}
