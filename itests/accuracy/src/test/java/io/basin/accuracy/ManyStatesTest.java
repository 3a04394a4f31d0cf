package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Provider;
import io.basin.fixtures.KnownSystem;
import io.basin.openblas.binding.OpenBlas;
import io.basin.solver.openblas.OpenBlasSolver;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Three and four states, where no grid of collocation points is affordable. */
class ManyStatesTest extends OnBench {
    @BeforeEach
    void addTheNativeSolver() {
        try {
            bench.add(bench.providers.solvers, Provider.Kind.SOLVER, "openblas", new OpenBlasSolver(new OpenBlas()));
        } catch (LinkageError e) {
            abort("These analyses take too long without OpenBLAS, which does not load here: " + e);
        }
    }

    private Analysis analyse(KnownSystem system, int samples) {
        return bench.run(
                AnalysisRequest.builder().table(system.pairs(samples, 0.05, 1)).solver("openblas"));
    }

    @Test
    void claimsMostOfACylinderAndChecksEveryCell() {
        Analysis analysis = analyse(KnownSystem.CYLINDER, 4000);
        assertClaims(analysis, KnownSystem.CYLINDER, 0.8);
        assertTrue(analysis.toJson().contains("\"check\" : \"subdivision\""));
    }

    /** x' = −(1 − ‖x‖²) x, whose basin is the unit ball. */
    @Test
    void claimsMostOfABallInFourStatesAndNamesTheWeakerCheck() {
        KnownSystem ball = new KnownSystem(
                x -> {
                    double gain = Arrays.stream(x).map(v -> v * v).sum() - 1;
                    return Arrays.stream(x).map(v -> gain * v).toArray();
                },
                KnownSystem.centred(1.2, 1.2, 1.2, 1.2));
        Analysis analysis = analyse(ball, 3000);
        assertClaims(analysis, ball, 0.5);
        assertTrue(analysis.toJson().contains("\"check\" : \"sampling\""));
    }
}
