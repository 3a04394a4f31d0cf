package io.basin.example.providers;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Condition;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Symmetric collocation as a textbook has it: apply each condition to the function that each other one stands for, and solve. */
@Component(property = "service.ranking:Integer=-100")
@BasinName("direct")
public final class DirectInterpolator implements Interpolator {
    @Override
    public Optional<KernelExpansion> interpolate(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        int n = conditions.size();
        DenseMatrix matrix = new DenseMatrix(n, n);
        work.forEach(n, j -> {
            KernelExpansion u = combination(List.of(conditions.get(j)), new double[] {1}, radius);
            for (int i = j; i < n; i++) {
                Condition condition = conditions.get(i);
                double[] q = condition.point().toArray();
                Vector gradient = u.gradient(kernel, q);
                double entry = condition.gain() * u.value(kernel, q);
                for (int k = 0; k < q.length; k++) {
                    entry += gradient.get(k) * condition.direction().get(k);
                }
                matrix.set(i, j, i == j ? entry * (1 + condition.slack()) : entry);
            }
        });
        return solver.factorize(matrix)
                .map(factor -> combination(
                        conditions,
                        factor.solve(conditions.stream()
                                .mapToDouble(Condition::value)
                                .toArray()),
                        radius));
    }

    /** A condition stands for g K(x, q) + ⟨F, ∇₂K(x, q)⟩. */
    private static KernelExpansion combination(List<Condition> conditions, double[] c, double radius) {
        int d = conditions.get(0).point().size();
        return new KernelExpansion(
                Vector.of(d, k -> radius),
                Matrix.of(c.length, d, (j, k) -> conditions.get(j).point().get(k)),
                Vector.of(c.length, j -> c[j] * conditions.get(j).gain()),
                Matrix.of(
                        c.length,
                        d,
                        (j, k) -> c[j] * conditions.get(j).direction().get(k)),
                Polynomial.zero(d));
    }
}
