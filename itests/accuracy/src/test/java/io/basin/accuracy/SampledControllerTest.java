package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A plant that is learned from pairs of x' = x + u, under a controller that samples it. */
class SampledControllerTest extends OnEquations {
    private static final double PERIOD = 0.2;

    private static AnalysisRequest.Builder plant(String... laws) {
        Random random = new Random(1);
        AnalysisRequest.Builder request = AnalysisRequest.builder()
                .table(KnownSystem.table(
                        List.of("x", "u", "der(x)"),
                        Stream.generate(() -> {
                                    double x = random.nextDouble(-2, 2);
                                    double u = random.nextDouble(-1.2, 1.2);
                                    return new double[] {x, u, x + u + 0.05 * random.nextGaussian()};
                                })
                                .limit(500)
                                .toList()))
                .inputs("u");
        List.of(laws).forEach(request::feedback);
        return request;
    }

    private static double[] next(double[] state) {
        double u = Math.max(-1, Math.min(1, -3 * state[0] - 2 * state[1]));
        return new double[] {Math.exp(PERIOD) * state[0] + Math.expm1(PERIOD) * u, state[1] + PERIOD * (state[0] - 0.2)
        };
    }

    @Test
    void everyClaimedStateOfAPiLoopComesBackUnderTheTrueMap() throws IOException {
        Analysis analysis = bench.run(plant(
                "period " + PERIOD,
                "u = hold(max(-1, min(1, -3*x - 2*z)))",
                "next(z) = z + " + PERIOD + "*(x - 0.2)",
                "domain z = -2 : 2"));
        analysis.save(folder);
        Model model = bench.analyzer.load(folder.resolve("model.json"));

        assertTrue(analysis.reason().contains("at whole periods of 0.2"), analysis.reason());
        assertEquals(List.of("x", "z"), model.states());
        assertArrayEquals(next(new double[] {0.5, -0.6}), model.field(0.5, -0.6).toArray(), 0.005);
        assertEquals(Membership.CORE, model.locate(0.2, -0.2));
        Random random = new Random(2);
        int claimed = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double[] state = {random.nextDouble(-1.1, 1.1), random.nextDouble(-2, 2)};
            if (model.contains(state)) {
                claimed++;
                for (int step = 0; step < 100; step++) {
                    state = next(state);
                    assertTrue(model.contains(state), Arrays.toString(state));
                }
                assertEquals(Membership.CORE, model.locate(state));
            }
        }
        assertTrue(claimed > 500, claimed + " were claimed");
    }

    /** With u = −k x held, the multiplier is eᵀ − k (eᵀ − 1), which passes −1 at T = ln 2 for k = 3. Without the hold it is e⁻²ᵀ. */
    @Test
    void aPeriodThatIsTooLongGivesNoRegion() {
        assertTrue(bench.run(plant("period 0.6", "u = hold(-3*x)")).hasRegion());
        assertTrue(bench.run(plant("period 0.8", "u = -3*x")).hasRegion());
        String reason = bench.run(plant("period 0.8", "u = hold(-3*x)")).reason();
        assertTrue(reason.contains("outside the unit circle"), reason);
    }

    @Test
    void aControllerThatIsNotWholeIsRefused() {
        Map<String, AnalysisRequest.Builder> requests = Map.of(
                "Add the law \"period T\"", plant("u = -3*x - z", "next(z) = z + x"),
                "Add the law \"domain z = LOW : HIGH\"", plant("period 1", "u = -3*x - z", "next(z) = z + x"),
                "a limit may use only what is held",
                        plant("period 0.1", "u = hold(-3*x)").keep("x < 1"),
                "Give a time above 0", plant("period -1", "u = hold(-3*x)"));

        requests.forEach((message, request) -> {
            String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                    .getMessage();
            assertTrue(said.contains(message), said);
        });
    }
}
