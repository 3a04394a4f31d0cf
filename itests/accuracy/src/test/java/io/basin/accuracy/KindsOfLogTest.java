package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.Equilibrium;
import io.basin.api.Model;
import io.basin.api.Vector;
import io.basin.fixtures.Audit;
import io.basin.fixtures.ImperfectLog;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One estimator serves coarse logs, maps, many states and weak damping. */
class KindsOfLogTest extends OnBench {
    /** Outside the limit cycle a run leaves the box within a reading or two, and a field that is a little wrong there escapes to infinity. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void runsThatEscapeBetweenTwoReadingsLeaveATrueClaim(long seed) {
        KnownSystem wide = new KnownSystem(KnownSystem.VAN_DER_POL.field(), KnownSystem.centred(3, 4.5));
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(wide.runs(300, 13, 0.5, 0.02, seed))
                .function(AnalysisRequest.LyapunovFunction.V));
        assertClaims(analysis, KnownSystem.VAN_DER_POL, 0.5);
    }

    /** x⁺ = A x has the eigenvalues 0.8 ± 0.4i. Regression on noisy rows would shrink them by the noise's share of the variance. */
    @Test
    void noiseOnAMapsRowsDoesNotShrinkItsEigenvalues() {
        Random random = new Random(3);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 40; run++) {
            double[] x = random.doubles(2, -1, 1).toArray();
            for (int step = 0; step < 40; step++) {
                rows.add(new double[] {run, x[0] + 0.05 * random.nextGaussian(), x[1] + 0.05 * random.nextGaussian()});
                x = new double[] {0.8 * x[0] - 0.4 * x[1], 0.4 * x[0] + 0.8 * x[1]};
            }
        }
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.table(List.of("run", "x", "y"), rows))
                .discrete(true)
                .function(AnalysisRequest.LyapunovFunction.V));
        Equilibrium.Eigenvalue leading =
                analysis.equilibrium().orElseThrow().eigenvalues().get(0);
        assertEquals(Math.hypot(0.8, 0.4), Math.exp(leading.real()), 0.01);
        assertTrue(analysis.model().orElseThrow().contains(0.5, 0.5), analysis.reason());
    }

    /** Five states that each follow x' = −x + x³ have the cube (−1, 1)⁵ as their basin. */
    @Test
    void aLogOfFiveStatesGivesATrueClaim() {
        bench.addTheNativeSolver();
        KnownSystem cubic = new KnownSystem(
                x -> Vector.of(5, k -> x[k] * x[k] * x[k] - x[k]).toArray(),
                KnownSystem.centred(1.1, 1.1, 1.1, 1.1, 1.1));
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(cubic.runs(400, 60, 0.05, 0.002, 1))
                .solver("openblas"));
        assertTrue(analysis.hasRegion(), analysis.reason());
        Model model = analysis.model().orElseThrow();
        Audit audit = Audit.of(model, cubic, 200);
        assertEquals(new Audit(Math.max(1, audit.checked()), 0, 0), audit);
        assertTrue(Audit.reach(model, cubic, 30) > 0.5);
    }

    /** A swing loses 4% in a turn. An even p spends much of V's fall where the force's error does not act. */
    @Test
    void weightingPByTheNoiseEnlargesAWeaklyDampedRegion() {
        KnownSystem spring = new KnownSystem(
                x -> new double[] {
                    x[1], -62 * x[0] + 1.1 * x[0] * x[0] * x[0] - 0.11 * x[1] - 0.005 * x[1] * Math.abs(x[1])
                },
                KnownSystem.centred(2, 16));
        AnalysisRequest.Builder request = AnalysisRequest.builder()
                .table(Logs.releases(spring, new Logs.Sensor(1 / 30.0, 0.015, 0.78), 80, 1, 2, -1.9, 1.95))
                .secondOrder(true)
                .function(AnalysisRequest.LyapunovFunction.V);
        Analysis weighted = bench.run(request);
        Analysis even = bench.run(request.decrease(new Decrease.Quadratic()));
        assertTrue(
                Bench.number(weighted, "/region/volume") > 1.2 * Bench.number(even, "/region/volume"),
                weighted.summary() + even.summary());
        assertEquals(0, Audit.of(weighted.model().orElseThrow(), spring, 200).rising());
    }

    /** The position alone is logged, so the input drives no derivative of a column. */
    @Test
    void anInputThatDrivesAHiddenStateIsNamed() {
        ImperfectLog log = ImperfectLog.of(0, 6, EnumSet.of(ImperfectLog.Flaw.HIDDEN, ImperfectLog.Flaw.DELAY));
        assertRefuses(bench.run(AnalysisRequest.builder().table(log.table()).states("x")), "--inputs u");
    }
}
