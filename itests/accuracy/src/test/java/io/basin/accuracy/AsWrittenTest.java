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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

        AnalysisRequest.Builder request =
                equations("2*der(x) = -x\ndomain x = -2 : 2").verifier("interval");
        String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage();
        assertTrue(
                said.startsWith("a.eq, line 1 has an equation that has to be solved, which a certificate cannot state"),
                said);
    }

    /** Beyond 0.5 the field jumps, and still points inwards. Beyond 1 it jumps again, and points out. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "der(x) = if abs(x) < 0.5 then -x elseif x >= -1 and not x > 1 then -3*sign(x) else x",
                "der(x) = -x + 3*x*floor(abs(x)) - 0.2*round(x)",
                "next(x) = if abs(x) <= 1 then max(-0.4, min(0.4, x/2)) else 1.5*x"
            })
    void aProofCrossesAJumpWhereVFallsOnBothSides(String equation) throws IOException {
        Analysis analysis =
                bench.run(equations(equation + "\ndomain x = -2 : 2").verifier("interval"));

        assertTrue(analysis.reason().startsWith("Proved"), analysis.reason());
        assertEdge(modelOf(analysis), 1);
    }

    @Test
    void aProofShowsThatAnAngleIsOneOrSaysAtOnceThatItCannot() throws IOException {
        Analysis analysis = bench.run(equations("der(x) = -sin(x) + 0.1*sin(-2*x)\ndomain x = -4 : 4")
                .angle("x", 2 * Math.PI)
                .verifier("interval"));
        analysis.save(folder);

        assertTrue(modelOf(analysis).contains(3 + 4 * Math.PI));
        assertTrue(bench.analyzer
                .verify(folder.resolve("certificate.zip"))
                .text()
                .contains("repeat when x turns by 2 pi"));
        for (String right : List.of("-sin(1.0001*x)", "-sin(x) - 1e-9*x", "-sin(x*x)", "-sin(x/2)")) {
            AnalysisRequest.Builder request = equations("der(x) = " + right + "\ndomain x = -4 : 4")
                    .angle("x", 2 * Math.PI)
                    .verifier("interval");
            String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                    .getMessage();
            assertTrue(said.contains("x is used other than in whole multiples"), said);
        }
    }
}
