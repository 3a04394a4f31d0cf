package io.basin.lyapunov;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.KernelUse;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.RegionProblem;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.LyapunovProblem;
import io.basin.fixtures.KnownSystem;
import io.basin.interpolator.collocation.Collocation;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LyapunovSearchTest {

    private static RegionProblem problem(String equations, double halfWidth) {
        Box box = KnownSystem.centred(halfWidth, halfWidth);
        StateSpace space = new StateSpace(List.of(new State("x", ""), new State("y", "")), Scaling.identity(2), box);
        FieldModel.Formulas formulas = new FieldModel.Formulas("test", equations, Map.of());
        Dynamics field = Operating.AUTONOMOUS.equations(formulas, Vector.of(), space.scaling());
        RestPoint rest = RestPoint.of(new double[2], field.jacobian(new double[2]), 0, box, false);
        return new RegionProblem(
                KnownField.of(formulas, Operating.AUTONOMOUS, space, Matrix.of(0, 2, (i, k) -> 0), List.of()),
                field,
                rest,
                List.of(rest),
                0.95,
                Plan.of(
                        new LyapunovSettings(Set.of(LyapunovSettings.Kind.ZUBOV), Optional.empty(), true, true, true),
                        false,
                        2,
                        false),
                List.of(),
                Work.serial());
    }

    /** The basin of x' = −x + 2 x² y, y' = −y is x y &lt; 1 (Hahn). Some of it leaves the box on its way. */
    @Test
    void theInequalityFillsABasinThatTheEquationDoesNot() {
        double basin = 1 - 2 * (4 - 1 - Math.log(4)) / 16;
        double equation = share(false);
        double inequality = share(true);
        assertTrue(equation < inequality, equation + " is not below " + inequality);
        assertTrue(0.85 * basin < inequality && inequality < basin, inequality + " of " + basin);
    }

    /** Returns the share of the box that the first function seems to claim. */
    private static double share(boolean adaptive) {
        RegionProblem region = problem("der(x) = -x + 2*x^2*y\nder(y) = -y", 2);
        KernelUse kernel = new KernelUse(new WendlandKernel().profile(2, Map.of("k", "3")), OptionalDouble.empty());
        LyapunovProblem problem = new LyapunovProblem(
                region.plan,
                new LyapunovSettings(Set.of(LyapunovSettings.Kind.ZUBOV), Optional.empty(), true, true, adaptive),
                new Field(region.data, region.field),
                region.restPoint,
                region.restPoint.state(),
                Optional.empty(),
                Optional.empty(),
                kernel,
                Optional.of(region));
        Candidate first = LyapunovSearch.of(problem, new Collocation(), new EjmlSolver(), Work.serial())
                .first()
                .orElseThrow();
        return LevelSets.of(region, new Expansion(first.function(), kernel.profile()))
                .propose(List.of())
                .assessment()
                .merit();
    }
}
