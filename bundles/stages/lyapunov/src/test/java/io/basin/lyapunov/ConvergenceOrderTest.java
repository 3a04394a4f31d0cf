package io.basin.lyapunov;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Decrease;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Velocities;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.fixtures.KnownSystem;
import io.basin.interpolator.collocation.Collocation;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On r' = −r (1 − r²), θ' = 1, V = −½ ln(1 − r²) falls by r², and T = ln(r / √(1 − r²)) by 1. With the exact field,
 * the theorem bounds the orbital derivative's error by C h^(k − ½) in the fill distance h.
 */
class ConvergenceOrderTest {
    private static final double INNER = 0.2;
    private static final double OUTER = 0.7;

    @ParameterizedTest
    @CsvSource({"v, 2", "v, 3", "t, 2", "t, 3"})
    void theErrorFallsAtLeastAtTheTheoremsOrder(String kind, int k) {
        double[] coarse = errors(kind, k, 0.1);
        double[] fine = errors(kind, k, 0.04);
        double order = Math.log(coarse[1] / fine[1]) / Math.log(coarse[0] / fine[0]);
        System.out.printf(Locale.ROOT, "%s, k = %d: order %.2f%n", kind, k, order);
        assertTrue(order >= k - 0.5, "order " + order);
        assertTrue(fine[2] < 0.005, "the function itself is off by " + fine[2]);
    }

    /** Returns the fill distance, and the largest errors of the orbital derivative and of the function. */
    private static double[] errors(String kind, int k, double spacing) {
        boolean v = kind.equals("v");
        Vector origin = Vector.of(0, 0);
        Scaling none = Scaling.identity(2);
        Matrix surface = Matrix.of(
                32, 3, (i, c) -> c == 2 ? exact(false, 0.4) : 0.4 * Math.cos(i * Math.PI / 16 - c * Math.PI / 2));
        Equation equation = v
                ? new Equation.V(Rate.of(new Decrease.Quadratic(), origin, none), origin, Polynomial.zero(2))
                : new Equation.T(Rate.of(new Decrease.Constant(1), origin, none), surface);
        // The points reach past the annulus in which the error is measured, as the theorem's domain does.
        Points points = grid(spacing, v ? 0.01 : INNER - 0.08, OUTER + 0.08);
        DecreaseCondition exact = DecreaseCondition.of(
                points,
                new Velocities(
                        Points.of(
                                2, points.stream().map(KnownSystem.RING.field()).toList()),
                        Points.zeros(2, points.size())));
        List<Site> sites = IntStream.range(0, exact.size())
                .mapToObj(i -> new Site(exact, i))
                .toList();
        RadialProfile kernel = new WendlandKernel().profile(2, Map.of("k", Integer.toString(k)));
        Expansion function = new Expansion(
                equation.complete(
                        new Collocation()
                                .interpolate(equation.conditions(sites, 0), 2, kernel, new EjmlSolver(), Work.serial())
                                .orElseThrow(),
                        kernel),
                kernel);
        Points probes = grid(0.013, INNER, OUTER);
        Jets jets = function.jets(probes, Work.serial());
        double[] errors = {FillDistance.over(probes, points), 0, 0};
        for (int i = 0; i < probes.size(); i++) {
            double[] x = probes.point(i);
            double r = Loops.norm(x);
            double derivative = Loops.dot(KnownSystem.RING.field().apply(x), jets.gradient(i));
            errors[1] = Math.max(errors[1], Math.abs(derivative + (v ? r * r : 1)));
            errors[2] = Math.max(errors[2], Math.abs(jets.value(i) - exact(v, r)));
        }
        return errors;
    }

    private static double exact(boolean v, double r) {
        return (v ? 0 : Math.log(r)) - Math.log(1 - r * r) / 2;
    }

    private static Points grid(double spacing, double inner, double outer) {
        Points nodes = new CellGrid(KnownSystem.centred(1, 1), (int) Math.round(2 / spacing)).nodes();
        return nodes.select(Indices.where(nodes.size(), i -> {
            double r = Loops.norm(nodes.point(i));
            return r >= inner && r <= outer;
        }));
    }
}
