package io.basin.core.dynamics;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Polynomial;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;

/** The quadratic Lyapunov function of a field's linear part. */
public final class Linearisation {
    private Linearisation() {}

    /** Returns the P with Aᵀ P + P A = −I or, for a map, (I + A)ᵀ P (I + A) − P = −I. It is positive definite if A is stable, and zero if there is none. */
    public static Matrix lyapunovMatrix(RestPoint point) {
        Matrix a = point.slope();
        int d = a.rows();
        double[][] operator = new double[d * d][d * d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                for (int k = 0; k < d; k++) {
                    operator[i * d + j][k * d + j] += a.get(k, i);
                    operator[i * d + j][i * d + k] += a.get(k, j);
                    for (int l = 0; point.discrete() && l < d; l++) {
                        operator[i * d + j][k * d + l] += a.get(k, i) * a.get(l, j);
                    }
                }
            }
        }
        double[] p = SmallMatrix.ofRows(operator)
                .solve(Vector.of(d * d, e -> e / d == e % d ? -1 : 0).toArray())
                .orElse(new double[d * d]);
        return Matrix.of(d, d, (i, j) -> (p[i * d + j] + p[j * d + i]) / 2);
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
