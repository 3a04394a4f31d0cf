package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.DrivenSystem;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.Table;
import io.basin.fixtures.KnownPlant;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Effects of a range that vanish at its ends and at every regular value between them. */
class RangesTest extends OnEquations {
    private static final Range TURN = new Range(0, 2 * Math.PI);

    private static AnalysisRequest.Builder asked(List<String> states, BiFunction<double[], Double, double[]> field) {
        return AnalysisRequest.builder().system(new DrivenSystem() {
            @Override
            public List<String> states() {
                return states;
            }

            @Override
            public List<String> inputs() {
                return List.of("w");
            }

            @Override
            public double[] derivative(double[] x, double[] u) {
                return field.apply(x, u[0]);
            }
        });
    }

    /** At w = π/4 the pendulum rests at asin(0.25). */
    @Test
    void aSimulatorsPeriodicForceIsSeen() {
        Model model = modelOf(bench.run(asked(List.of("x", "y"), (x, w) ->
                        new double[] {x[1], -Math.sin(x[0]) - 0.8 * x[1] + 0.25 * Math.sin(2 * w)})
                .domain(KnownSystem.centred(3, 3))
                .range("w", TURN)));
        assertEquals(Membership.CORE, model.locate(Math.asin(0.25), 0));
        assertEquals(Membership.CORE, model.locate(-Math.asin(0.25), 0));
    }

    /** A resonance that is a thousandth of the range wide, which would move rest to 0.3. */
    @Test
    void aSimulatorsNarrowPeakEndsTheClaim() {
        assertRefuses(
                bench.run(asked(List.of("x"), (x, w) ->
                                new double[] {-x[0] + 0.3 * Math.exp(-Math.pow((w - 0.3137) / 0.001, 2))})
                        .domain(KnownSystem.centred(1))
                        .range("w", new Range(0, 1))),
                "changes too sharply within the range of w");
    }

    /** Rest moves farthest at the kink, to 0.3. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3281, 0.515})
    void aKinkBetweenTwoValuesIsAllowedFor(double kink) throws IOException {
        Model model =
                modelOf(bench.run(equations("w = 0\nder(x) = -x + 0.3 - 0.4*abs(w - " + kink + ")\ndomain x = -1 : 1")
                        .range("w", new Range(0, 1))));
        assertEquals(Membership.CORE, model.locate(0.3));
    }

    @Test
    void aLimitHoldsBetweenTheEndsOfARangeThatTheFieldIsAffineIn() throws IOException {
        Model model = modelOf(bench.run(equations("w = 0\nder(x) = -x + 0.01*w\ndomain x = -2 : 2")
                .range("w", new Range(0, 1))
                .keep("x + 2*w*(1 - w) < 1")));
        assertTrue(model.contains(0.45));
        assertFalse(model.contains(0.5));
    }

    /** At w = 1/2 the bump stops the flow at x = 0.7. At the ends of the range there is no bump. */
    @Test
    void aNarrowFeatureThatOnlyTheMiddleOfARangeHasIsFound() throws IOException {
        Model model = modelOf(
                bench.run(equations("w = 0\nder(x) = -x + 4*w*(1 - w)*exp(-((x - 0.7)/0.0001)^2)\ndomain x = -1 : 1")
                        .range("w", new Range(0, 1))));
        assertTrue(model.contains(0.6));
        assertFalse(model.contains(0.7));
    }

    @Test
    void aLawsPeriodicTermIsSeenInALearnedPlant() {
        Table pairs = KnownPlant.SPRING.pairs(1500, 0.01, new Range(-0.4, 0.4), new Random(1));
        Model model = modelOf(bench.run(AnalysisRequest.builder()
                .table(pairs)
                .inputs("u")
                .feedback("u = 0.05*sin(2*w)")
                .range("w", TURN)));
        assertEquals(Membership.CORE, model.locate(0.05, 0));
    }
}
