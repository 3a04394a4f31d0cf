package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.Membership;
import io.basin.api.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class HuntingTest extends OnEquations {
    private static final String BOX = "\ndomain x = -4 : 4\ndomain v = -4 : 4";

    /** The damping is negative within the circle of radius a and positive beyond it, so that circle attracts. */
    private static String orbit(double radius) {
        return "a = " + radius + "\nr = x^2 + v^2\nder(x) = v\nder(v) = -x - 0.8*v*(r - a^2)/(r + a^2)" + BOX;
    }

    @Test
    void aSmallOrbitIsInTheCoreAndItsSizeIsGiven() throws IOException {
        Analysis analysis = bench.run(equations(orbit(0.1)));

        Model model = modelOf(analysis);
        for (double angle = 0; angle < 2 * Math.PI; angle += 0.1) {
            assertEquals(Membership.CORE, model.locate(0.1 * Math.cos(angle), 0.1 * Math.sin(angle)));
            assertEquals(Membership.REGION, model.locate(3 * Math.cos(angle), 3 * Math.sin(angle)));
        }
        assertTrue(analysis.summary().contains("it can wander within the core"), analysis.summary());
        assertTrue(
                analysis.warnings().get(0).contains("by up to ±0.1 in x and ±0.1 in v"),
                analysis.warnings().toString());
    }

    @Test
    void aLargeOrbitIsNoKindOfRest() throws IOException {
        Analysis analysis = bench.run(equations(orbit(2)));

        assertTrue(analysis.reason().contains("circle a closed orbit"), analysis.reason());
    }

    /** Within the first step of the quantiser, x = 0.05, rest repels. The input's limit ends the basin at 1. */
    @Test
    void aQuantisedLoopEndsAtItsFirstStep() throws IOException {
        Model model = modelOf(bench.run(equations("der(x) = x - max(-1, min(1, 0.4*round(10*x)))\ndomain x = -2 : 2")));

        assertEquals(Membership.CORE, model.locate(0.05));
        assertEquals(Membership.CORE, model.locate(-0.05));
        assertEquals(Membership.REGION, model.locate(0.95));
        assertEquals(Membership.OUTSIDE, model.locate(1.0));
    }

    /** The map has no fixed point, and ends by alternating between ±0.02 / 1.9. */
    @Test
    void aSampledRelayChatters() throws IOException {
        Model model =
                modelOf(bench.run(equations("next(x) = 0.9*x - (if x > 0 then 0.02 else -0.02)\ndomain x = -1 : 1")));

        assertEquals(Membership.CORE, model.locate(0.02 / 1.9));
        assertEquals(Membership.CORE, model.locate(-0.02 / 1.9));
        assertEquals(Membership.REGION, model.locate(0.9));
    }
}
