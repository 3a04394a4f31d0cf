package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.Membership;
import io.basin.api.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Whole analyses of equations that are not explicit. Each basin has a closed form. */
class AsWrittenTest extends OnEquations {
    private Model model(AnalysisRequest.Builder request) throws IOException {
        Analysis analysis = bench.run(request);
        modelOf(analysis).save(folder.resolve("model.json"));
        return bench.analyzer.load(folder.resolve("model.json"));
    }

    private static void assertEdge(Model model, double edge) {
        assertEquals(Membership.REGION, model.locate(0.97 * edge));
        assertEquals(Membership.OUTSIDE, model.locate(1.001 * edge));
    }

    /** The root is V = (1 + √(1 − 4x)) / 2, which ends at x = 1 / 4. */
    @Test
    void theRegionEndsWhereTheRootDoes() throws IOException {
        assertEdge(model(equations("0 = V^2 - V + x\nstart V = 1\nder(x) = -x*V\ndomain x = -1 : 1")), 0.25);
    }

    @Test
    void aConditionThatJumpsOutwardsEndsTheRegion() throws IOException {
        assertEdge(model(equations("der(x) = if x > 0.6 or x < -0.8 then x else -x\ndomain x = -1 : 1")), 0.6);
    }

    /** A period takes x to x − 0.5 (2x + x³), which overshoots by more than it started with beyond x² = 2. */
    @Test
    void aSampledLawFailsWhereItsContinuousOneWouldNot() throws IOException {
        assertEdge(model(equations("period 0.5\nder(x) = hold(-2*x - x^3)\ndomain x = -3 : 3")), Math.sqrt(2));
    }

    /** Within a period x = x₀ exp(−t + 2 (1 − cos 2πt) / 2π) is highest where sin 2πt = 1 / 2, at t = 5 / 12. */
    @Test
    void aLimitHoldsBetweenThePeriodsToo() throws IOException {
        Model model = model(equations("period 1\nder(x) = x*(2*sin(2*pi*time) - 1)\ndomain x = -2 : 2")
                .keep("x < 1"));

        assertEdge(model, Math.exp(5.0 / 12 - (1 + Math.sqrt(0.75)) / Math.PI));
    }

    @Test
    void aStartWithNoRootIsNamedWithItsLine() throws IOException {
        AnalysisRequest.Builder request = equations("der(x) = -x*V\n0 = V^2 + 1 + x^2\nstart V = 1\ndomain x = -1 : 1");

        String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage();
        assertTrue(said.startsWith("a.eq, line 2: no root"), said);
    }

    @Test
    void aProofTakesTablesAndFunctionsInAnyOrderAndSaysAtOnceWhatItCannotTake() throws IOException {
        assertEdge(
                model(equations(
                                "der(x) = f(x)\nf(u) = table(u, -2: -1, -a: a, a: -a, 2: 1)\na = 0.5\ndomain x = -2 : 2")
                        .verifier("interval")),
                1);

        AnalysisRequest.Builder request = equations("der(x) = if x > 1 then -1 else -x\ndomain x = -2 : 2")
                .verifier("interval");
        String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage();
        assertTrue(said.startsWith("a.eq, line 1 has a condition, which a certificate cannot state"), said);
    }
}
