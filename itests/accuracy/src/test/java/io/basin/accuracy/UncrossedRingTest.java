package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.basin.api.AnalysisRequest;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** r' = r (0.28 exp(−((r − 0.14) / 0.033)²) − 0.2) and θ' = 1, which has a stable cycle at r = 0.14 + 0.033 √(ln 1.4). */
class UncrossedRingTest extends OnBench {
    private static final double CYCLE = 0.14 + 0.033 * Math.sqrt(Math.log(1.4));
    private static final KnownSystem SYSTEM = new KnownSystem(
            x -> {
                double gain = 0.28 * Math.exp(-Math.pow((Math.hypot(x[0], x[1]) - 0.14) / 0.033, 2)) - 0.2;
                return new double[] {gain * x[0] - x[1], gain * x[1] + x[0]};
            },
            KnownSystem.centred(1, 1));

    /** One run starts on the ring's inner flank. The others end short of its outer one. */
    @Test
    void aRingThatOnlyOneRunTouchesIsInTheCore() {
        Random random = new Random(1);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 40; run++) {
            double radius = run == 0 ? 0.105 : 0.3 + 0.015 * run;
            double[] x = {radius * Math.cos(2.4 * run), radius * Math.sin(2.4 * run)};
            for (int row = 0; row < 45; row++) {
                rows.add(new double[] {
                    run, 0.05 * row, x[0] + 5e-4 * random.nextGaussian(), x[1] + 5e-4 * random.nextGaussian()
                });
                x = SYSTEM.flow(x, 0.05);
            }
        }
        Model model = bench.run(AnalysisRequest.builder()
                        .table(KnownSystem.table(List.of("run", "time", "x", "y"), rows))
                        .function(AnalysisRequest.LyapunovFunction.V))
                .model()
                .orElseThrow();
        assertEquals(Membership.CORE, model.locate(CYCLE, 0));
        assertNotEquals(Membership.CORE, model.locate(0.4, 0));
    }
}
