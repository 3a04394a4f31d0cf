package io.basin.lyapunov;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.math.Loops;
import io.basin.internal.math.SymmetricSystem;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Symmetric collocation, with equations or with bounds. */
@Component
@BasinName("collocation")
public final class Collocation implements Interpolator {
    @Override
    public Optional<KernelExpansion> interpolate(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        CollocationMatrix matrix = new CollocationMatrix(conditions, radius, kernel);
        return SymmetricSystem.factorize(matrix.size(), matrix::row, solver, work)
                .flatMap(system -> matrix.function(system.solve(matrix.rightHandSide())));
    }

    /** The function of least norm with B c ≤ b has c = −z, where z ≥ 0 is zero wherever the bound is not met exactly. */
    @Override
    public Optional<KernelExpansion> bound(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        CollocationMatrix matrix = new CollocationMatrix(conditions, radius, kernel);
        double[][] rows = new double[matrix.size()][];
        work.forEach(rows.length, i -> rows[i] = matrix.row(i));
        return Complementarity.solve(rows, matrix.rightHandSide(), solver, work).flatMap(z -> {
            Loops.scale(-1, z);
            return matrix.function(z);
        });
    }
}
