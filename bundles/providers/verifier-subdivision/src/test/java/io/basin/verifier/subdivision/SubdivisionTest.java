package io.basin.verifier.subdivision;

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
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.RegionProblem;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.List;
import java.util.Map;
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
                false,
                Work.serial());
    }

    /** Returns the search for the levels of V = r², as the probes leave it. */
    private static LevelSetSearch search(String equations) {
        RegionProblem problem = problem(equations, 1.5);
        Expansion function = new Expansion(
                KernelExpansion.of(new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0))),
                new WendlandKernel().profile(2, Map.of("k", "2")));
        return new LevelSetSearch(problem, function, ConnectedSublevelSet.fine(problem, function));
    }

    private static double level(LevelSetSearch search) {
        assertTrue(new Subdivision(search, (ConnectedSublevelSet) search.sublevelSet).run());
        return search.band().orElseThrow().level();
    }

    /** V' = −2 V (1 − V), so V falls exactly below 1. */
    @Test
    void keepsAllButTheRimOfTheUnitDisc() {
        double level = level(search("der(x) = -x*(1 - x^2 - y^2) - y\nder(y) = -y*(1 - x^2 - y^2) + x"));
        assertTrue(0.99 < level && level < 1, "level " + level);
    }

    /** The bump is a ten-thousandth of the box wide, and turns the flow at (0.8, 0), where V = 0.64. */
    @Test
    void stopsAtABumpThatNoProbeIsIn() {
        LevelSetSearch search = search("der(x) = -x + 2*exp(-((x - 0.8)^2 + y^2)/1e-7)\nder(y) = -y");
        assertTrue(search.band().orElseThrow().holds(0.64));
        double level = level(search);
        assertTrue(0.63 < level && level < 0.64, "level " + level);
    }
}
