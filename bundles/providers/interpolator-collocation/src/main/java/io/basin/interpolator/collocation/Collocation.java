package io.basin.interpolator.collocation;

import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Condition;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.SymmetricSystem;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Symmetric collocation, with equations or with bounds. */
@Component
@BasinName("collocation")
public final class Collocation implements Interpolator {
    private final boolean inSteps;

    public Collocation() {
        this(false);
    }

    private Collocation(boolean inSteps) {
        this.inSteps = inSteps;
    }

    @Override
    public Optional<Interpolator> inSteps() {
        return Optional.of(new Collocation(true));
    }

    private ConditionMatrix matrix(List<Condition> conditions, double radius, RadialProfile kernel) {
        return inSteps ? new StepMatrix(conditions, radius, kernel) : new CollocationMatrix(conditions, radius, kernel);
    }

    private static Optional<KernelExpansion> function(ConditionMatrix matrix, double[] c) {
        return Arrays.stream(c).allMatch(Double::isFinite) ? Optional.of(matrix.function(c)) : Optional.empty();
    }

    @Override
    public Optional<KernelExpansion> interpolate(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        ConditionMatrix matrix = matrix(conditions, radius, kernel);
        return new SymmetricSystem(matrix.size(), solver, work)
                .factorize(matrix)
                .flatMap(system -> function(matrix, system.solve(matrix.rightHandSide())));
    }

    /** The function of least norm with B c ≤ b has c = −z, where z ≥ 0 is zero wherever the bound is not met exactly. */
    @Override
    public Optional<KernelExpansion> bound(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        ConditionMatrix matrix = matrix(conditions, radius, kernel);
        double[] z = ActiveSet.solve(matrix.rows(i -> matrix.size()), matrix.rightHandSide(), work);
        Loops.scale(-1, z);
        return function(matrix, z);
    }

    @Override
    public Optional<Vector> boundInBasis(DenseMatrix conditions, Vector b, double slack, Solver solver, Work work) {
        int n = conditions.rows();
        int size = conditions.columns();
        double[] products = solver.gram(conditions).data();
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = Arrays.copyOfRange(products, i * n, i * n + i + 1);
            rows[i][i] += slack;
        }
        return InteriorPoint.solve(rows, b.toArray(), new SymmetricSystem(n, solver, work))
                .map(z -> {
                    double[] c = new double[size];
                    for (int i = 0; i < n; i++) {
                        Loops.addScaled(-z[i], conditions.data(), i * size, size, c);
                    }
                    return Vector.of(c);
                });
    }
}
