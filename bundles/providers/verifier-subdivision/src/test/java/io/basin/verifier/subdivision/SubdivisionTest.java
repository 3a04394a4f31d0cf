package io.basin.verifier.subdivision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Work;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.ConnectedSublevelSet;
import io.basin.core.levels.CounterexampleSearch;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.RegionProblem;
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
import java.util.Set;
import org.junit.jupiter.api.Test;

class SubdivisionTest {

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

    /** Returns the levels of V = r², as the probes leave them. */
    private static Proposal proposal(String equations) {
        RegionProblem problem = problem(equations, 1.5);
        Expansion function = new Expansion(
                KernelExpansion.of(new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0))),
                new WendlandKernel().profile(2, Map.of("k", "2")));
        return LevelSets.of(problem, function).propose(List.of());
    }

    private static double level(Proposal proposal) {
        return new Subdivision(proposal, (ConnectedSublevelSet) proposal.sets().sublevelSet)
                .run()
                .flatMap(Proposal::band)
                .orElseThrow()
                .level();
    }

    /** V' = −2 V (1 − V), so V falls exactly below 1. */
    @Test
    void keepsAllButTheRimOfTheUnitDisc() {
        double level = level(proposal("der(x) = -x*(1 - x^2 - y^2) - y\nder(y) = -y*(1 - x^2 - y^2) + x"));
        assertTrue(0.99 < level && level < 1, "level " + level);
    }

    /** The bump is a ten-thousandth of the box wide, and turns the flow at (0.8, 0), where V = 0.64. */
    @Test
    void stopsAtABumpThatNoProbeIsIn() {
        Proposal proposal = proposal("der(x) = -x + 2*exp(-((x - 0.8)^2 + y^2)/1e-7)\nder(y) = -y");
        assertTrue(proposal.band().orElseThrow().holds(0.64));
        double level = level(proposal);
        assertTrue(0.63 < level && level < 0.64, "level " + level);
    }

    /** The bump turns the flow only within 0.002 of (0.8, 0), where the probes are 0.03 apart. Its slope reaches further. */
    @Test
    void theLocalSearchClimbsToAFailureBetweenTheProbes() {
        Proposal proposal = proposal("der(x) = -x + 0.802/(1 + ((x - 0.8)^2 + y^2)/0.0001)\nder(y) = -y");
        assertTrue(proposal.band().orElseThrow().holds(0.7));

        Proposal searched = new CounterexampleSearch(proposal.sets()).round(proposal);

        assertEquals(0.64, searched.band().orElseThrow().level(), 2 * 0.8 * 0.002);
        assertTrue(proposal.band().orElseThrow().holds(0.7), "a proposal never changes");
    }
}
