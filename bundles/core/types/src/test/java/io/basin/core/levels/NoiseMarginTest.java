package io.basin.core.levels;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sink x' = −x with V = ‖x‖², where each component errs by 0.01 (ξ₀ + ξ₁ x + ξ₂ y) for standard Gaussian ξ. */
class NoiseMarginTest {
    private static final RadialProfile KERNEL = new WendlandKernel().profile(2, Map.of("k", "2"));
    private static final int FIELDS = 20_000;

    private static double beta(double confidence) {
        Box box = KnownSystem.centred(2, 2);
        Matrix none = Matrix.of(0, 2, (i, k) -> 0);
        Uncertainty error = new Uncertainty(Vector.of(1, 1), none, Matrix.of(3, 3, (i, j) -> i == j ? 0.01 : 0), 0);
        KnownField data = new KnownField(
                new StateSpace(List.of(new State("x", ""), new State("y", "")), Scaling.identity(2), box),
                Optional.empty(),
                new FieldModel.Fit(
                        Stream.of(Vector.of(-1, 0), Vector.of(0, -1))
                                .map(slope -> new LearnedComponent(
                                        KernelExpansion.of(Polynomial.affine(0, slope)), error, 1, 0.01, 1e5))
                                .toList(),
                        List.of()),
                Operating.AUTONOMOUS,
                Evidence.STATISTICAL,
                none,
                none,
                new KnownField.Shown(none, none),
                DataSupport.everywhere(box),
                Measurements.none(2),
                List.of(),
                Optional.empty(),
                new KnownField.Figures(0, 0, 0, 0, 0, "uniform", Optional.empty(), List.of()),
                List.of());
        RestPoint rest = RestPoint.of(new double[2], new double[][] {{-1, 0}, {0, -1}}, 0, box, false);
        Plan plan = Plan.of(
                new LyapunovSettings(Set.of(LyapunovSettings.Kind.V), Optional.empty(), true, true, true),
                false,
                2,
                false);
        return LevelSets.of(
                        new RegionProblem(
                                data,
                                data.dynamics(KERNEL),
                                rest,
                                List.of(rest),
                                confidence,
                                plan,
                                List.of(),
                                Work.serial()),
                        new Expansion(KernelExpansion.of(Linearisation.quadratic(rest)), KERNEL))
                .beta;
    }

    /** Returns the largest error of the orbital derivative on a grid, in its standard deviations. */
    private static double largestError(Random random) {
        double[] xi = DoubleStream.generate(random::nextGaussian).limit(6).toArray();
        double largest = 0;
        for (int node = 0; node < 400; node++) {
            double x = (node % 20 - 9.5) / 4.75;
            double y = (Math.floorDiv(node, 20) - 9.5) / 4.75;
            double error = x * (xi[0] + xi[1] * x + xi[2] * y) + y * (xi[3] + xi[4] * x + xi[5] * y);
            largest = Math.max(largest, error / Math.sqrt((x * x + y * y) * (1 + x * x + y * y)));
        }
        return largest;
    }

    /** Half of the risk is held back. A β that spent less than a fifth of the other half would cost region for nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.95, 0.99})
    void theErrorPassesBetaAnywhereInTheBoxAboutAsOftenAsIsAllowed(double confidence) {
        double beta = beta(confidence);
        Random random = new Random(1);
        double allowed = FIELDS * (1 - confidence) / 2;
        long passed = DoubleStream.generate(() -> largestError(random))
                .limit(FIELDS)
                .filter(error -> error > beta)
                .count();
        assertTrue(
                passed > allowed / 5 && passed < allowed + 3 * Math.sqrt(allowed),
                passed + " of " + allowed + " for β = " + beta);
    }
}
