package io.basin.core.dynamics;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Polynomial;
import io.basin.core.numerics.Loops;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The quadratic Lyapunov function of a field's linear part. */
public final class Linearisation {
    private Linearisation() {}

    /** Returns the P with Aᵀ P + P A = −I or, for a map, (I + A)ᵀ P (I + A) − P = −I. It is positive definite if A is stable, and zero if there is none. */
    public static Matrix lyapunovMatrix(RestPoint point) {
        Matrix a = point.slope();
        int d = a.rows();
        RealMatrix operator = MatrixUtils.createRealMatrix(d * d, d * d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                for (int k = 0; k < d; k++) {
                    operator.addToEntry(i * d + j, k * d + j, a.get(k, i));
                    operator.addToEntry(i * d + j, i * d + k, a.get(k, j));
                    for (int l = 0; point.discrete() && l < d; l++) {
                        operator.addToEntry(i * d + j, k * d + l, a.get(k, i) * a.get(l, j));
                    }
                }
            }
        }
        DecompositionSolver solver = new LUDecomposition(operator, Double.MIN_NORMAL).getSolver();
        RealVector minusIdentity = new ArrayRealVector(
                Vector.of(d * d, e -> e / d == e % d ? -1 : 0).toArray());
        RealVector p = solver.isNonSingular() ? solver.solve(minusIdentity) : new ArrayRealVector(d * d);
        return Matrix.of(d, d, (i, j) -> (p.getEntry(i * d + j) + p.getEntry(j * d + i)) / 2);
    }

    /** Returns ⟨x − x̄, P (x − x̄)⟩, whose derivative along the linearised flow is −‖x − x̄‖². */
    public static Polynomial quadratic(RestPoint point) {
        Vector rest = point.state();
        Matrix p = lyapunovMatrix(point);
        Vector pulled = Vector.of(rest.size(), k -> Loops.dot(p.row(k).toArray(), rest.toArray()));
        return new Polynomial(
                Loops.dot(pulled.toArray(), rest.toArray()), Vector.of(rest.size(), k -> -2 * pulled.get(k)), p);
    }
}
