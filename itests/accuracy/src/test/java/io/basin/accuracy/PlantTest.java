package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.DrivenSystem;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.RunCheck;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownPlant;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.PlantAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Inputs, laws, ranges, limits, angles and maps, each followed under the true plant. */
class PlantTest extends OnEquations {
    private static final Range LOGGED = new Range(-0.4, 0.4);

    /** With u held, x' = x³ − x + u rests at the middle root of that cubic, and its basin ends at the other two. */
    private static final String CUBIC = "u = 0\nder(x) = x^3 - x + u\ndomain x = -1.5 : 1.5";

    private static AnalysisRequest.Builder logged(KnownPlant plant, int runs, KnownPlant.Policy policy) {
        return AnalysisRequest.builder()
                .table(plant.log(runs, 120, 0.003, policy, false, new Random(1)))
                .inputs("u");
    }

    /** Returns the model as another program would get it. */
    private Model saved(Analysis analysis) throws IOException {
        assertTrue(analysis.hasRegion(), analysis.reason());
        analysis.save(folder.resolve("result"));
        return bench.analyzer.load(folder.resolve("result/model.json"));
    }

    private static void assertObeyed(PlantAudit audit) {
        assertEquals(new PlantAudit(Math.max(100, audit.followed()), 0), audit);
    }

    private static void assertSpans(Analysis analysis, String set, double low, double high, double tolerance) {
        double lower = Bench.number(analysis, "/" + set + "/lower/0");
        double upper = Bench.number(analysis, "/" + set + "/upper/0");
        assertArrayEquals(new double[] {low, high}, new double[] {lower, upper}, tolerance);
    }

    /** At u = ±0.192 the roots are ±0.2, and ±(√0.97 − 0.1) on the same side. */
    private static void assertWandersWithinItsBasin(Analysis analysis) {
        double edge = Math.sqrt(0.97) - 0.1;
        assertSpans(analysis, "region", -edge, edge, 0.01);
        assertSpans(analysis, "core", -0.2, 0.2, 0.01);
        Model model = analysis.model().orElseThrow();
        assertEquals(
                List.of(Membership.OUTSIDE, Membership.CORE, Membership.CORE, Membership.OUTSIDE),
                DoubleStream.of(-edge, -0.2, 0.2, edge).mapToObj(model::locate).toList());
    }

    @Test
    void aDisturbanceNarrowsTheRegionAndMakesTheCoreARealSet() throws IOException {
        Analysis analysis = bench.run(equations(CUBIC).range("u", new Range(-0.192, 0.192)));
        assertWandersWithinItsBasin(analysis);
        assertTrue(analysis.summary().contains("wander within the core: x from -0.2"), analysis.summary());
    }

    @Test
    void aHostsOwnSystemTakesRangesToo() {
        DrivenSystem system = new DrivenSystem() {
            @Override
            public List<String> states() {
                return List.of("x");
            }

            @Override
            public List<String> inputs() {
                return List.of("u", "k");
            }

            @Override
            public double[] derivative(double[] x, double[] u) {
                return new double[] {x[0] * x[0] * x[0] + u[0] + u[1]};
            }
        };
        assertWandersWithinItsBasin(bench.run(AnalysisRequest.builder()
                .system(system)
                .domain(KnownSystem.centred(1.5))
                .feedback("k = -x")
                .range("u", new Range(-0.192, 0.192))));
    }

    /** The gain is weakest at u = 0.3, where it is 1/4, so the ends of the range would promise too much. */
    @Test
    void theWorstValueMayLieWithinARange() throws IOException {
        Analysis analysis =
                bench.run(equations("u = 0\nder(x) = x^3 - (1 - 0.75*exp(-((u - 0.3)/0.2)^2))*x\ndomain x = -1.5 : 1.5")
                        .range("u", new Range(-1, 1)));
        assertSpans(analysis, "region", -0.5, 0.5, 0.03);
        assertFalse(saved(analysis).contains(0.5));
    }

    @Test
    void aLimitEndsTheRegionAndIsNamedAndDrawn() throws IOException {
        Analysis analysis = bench.run(
                equations(CUBIC).feedback("u = -x").keep("abs(u) < 0.7").keep("x < 5"));
        assertSpans(analysis, "region", -0.7, 0.7, 0.01);
        assertFalse(saved(analysis).contains(0.7));
        assertTrue(analysis.summary().contains("comes up against the limit abs(u) < 0.7."), analysis.summary());
        assertTrue(Files.readString(folder.resolve("result/report.html")).contains("Breaks abs(u) &lt; 0.7"));
    }

    /** The logistic map rests at 0.6 with the multiplier −0.5, and brings all of (0, 1) there. */
    @Test
    void aMapIsJudgedAgainstTheUnitCircle() throws IOException {
        String map = "r = 2.5\nnext(x) = r*x*(1 - x)\ndomain x = -0.2 : 1.2";
        Analysis analysis = bench.run(equations(map));
        assertEquals(-0.5, Bench.number(analysis, "/eigenvalues/0/0"), 1e-9);
        assertSpans(analysis, "region", 0, 1, 0.03);
        Model model = saved(analysis);
        assertFalse(model.contains(0) || model.contains(1));
        Evaluation at = model.evaluate(Matrix.ofRows(new double[] {0.2})).get(0);
        assertEquals(0.4, at.field().get(0), 1e-15);
        assertEquals(model.value(0.4) - model.value(0.2), at.orbitalDerivative(), 1e-9);
        assertRefuses(bench.run(equations(map).parameter("r", "3.2")), "outside the unit circle");
    }

    @Test
    void logsUnderStepsGiveTheRegionUnderALawAndTellWhenThePlantHasChanged() throws IOException {
        KnownPlant plant = KnownPlant.MAGNET;
        KnownPlant.Policy steps = KnownPlant.steps(LOGGED, 10, 1);
        Model model = saved(
                bench.run(logged(plant, 60, steps).feedback("u = -0.3*tanh(x2)").keep("x2 < 1")));
        assertObeyed(PlantAudit.of(model, plant.under(x -> -0.3 * Math.tanh(x[1])), x -> x[1] < 1, 0));
        assertArrayEquals(
                plant.field().apply(-0.3 * Math.tanh(0.5)).apply(new double[] {0.5, 0.5}),
                model.field(0.5, 0.5).toArray(),
                0.01);
        assertTrue(model.contains(-1, 0) && model.contains(1, -1));

        Function<KnownPlant, List<RunCheck>> check = each -> bench.analyzer.check(
                model,
                AnalysisRequest.builder()
                        .table(each.log(5, 120, 0.003, steps, false, new Random(2)))
                        .build());
        assertEquals(
                List.of(),
                check.apply(plant).stream()
                        .flatMap(run -> run.disagreement().stream())
                        .toList());
        assertFalse(check.apply(plant.under(x -> 0.4 * x[1])).stream().allMatch(RunCheck::agrees));
    }

    /** A fault drives x' = 1 from x = 0, which reaches the basin's edge at time 1. */
    @Test
    void aFaultLeavesTheRegionAtItsCriticalClearingTime() throws IOException {
        Model model = saved(bench.run(equations(CUBIC)));
        Vector times = Vector.of(141, i -> i / 100.0);
        RunCheck fault = bench.analyzer
                .check(
                        model,
                        AnalysisRequest.builder()
                                .table(Table.of(
                                        "fault", Column.of("t", times.toArray()), Column.of("x", times.toArray())))
                                .build())
                .get(0);
        assertEquals(OptionalDouble.of(0), fault.enters());
        double leaves = fault.leaves().orElseThrow();
        assertTrue(
                model.contains(leaves) && !model.contains(leaves + 0.01) && leaves > 0.97 && leaves < 1, "" + leaves);
        assertFalse(fault.agrees());
    }

    /** x' = −sin x rests at every whole turn, and is logged here from 0 to 360 degrees. */
    @Test
    void anAngleRestsOnTheSeamOfItsLog() throws IOException {
        Random random = new Random(1);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 40; run++) {
            double half = Math.tan(random.nextDouble(-1.55, 1.55));
            for (int row = 0; row < 120; row++) {
                double degrees =
                        Math.toDegrees(2 * Math.atan(half * Math.exp(-0.05 * row))) + 0.1 * random.nextGaussian();
                rows.add(new double[] {run, 0.05 * row, (degrees + 360) % 360});
            }
        }
        AnalysisRequest.Builder request =
                AnalysisRequest.builder().table(KnownSystem.table(List.of("run", "time", "a"), rows));
        Model model = saved(bench.run(request.angle("a", 360)));
        assertEquals(
                List.of(Membership.CORE, Membership.CORE, Membership.REGION, Membership.REGION, Membership.OUTSIDE),
                DoubleStream.of(0, -720, 140, 220, 180).mapToObj(model::locate).toList());
    }

    @Test
    void aNoisyLogOfAMapGivesARegionForEveryDisturbance() throws IOException {
        Random random = new Random(1);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 150; run++) {
            double x = random.nextDouble(-1.3, 1.3);
            for (int row = 0; row < 6 && Math.abs(x) < 1.3; row++) {
                double u = random.nextDouble(-0.2, 0.2);
                rows.add(new double[] {run, x + 0.001 * random.nextGaussian(), u});
                x = x / 2 + x * x * x / 2 + u;
            }
        }
        // Its fixed points are the cubic's equilibria, for twice the input.
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.table(List.of("run", "x", "u"), rows))
                .inputs("u")
                .discrete(true)
                .range("u", new Range(-0.096, 0.096)));
        assertWandersWithinItsBasin(analysis);
        assertEquals(0.3125, saved(analysis).field(0.5).get(0), 0.002);
    }

    @Test
    void logsThatCannotShowTheClaimAreRefusedWithTheirCure() {
        KnownPlant plant = KnownPlant.SPRING;
        KnownPlant.Policy twoLoads = (run, row, x) -> run % 2 * 0.3;
        assertRefuses(
                bench.run(logged(plant, 30, twoLoads).parameter("u", "0.15")), "they have nothing between 0 and 0.3");
        assertRefuses(
                bench.run(logged(plant, 30, twoLoads).range("u", new Range(0.3, 0.4))), "u = 0.4 is far from the logs");
        assertRefuses(
                bench.run(logged(plant, 60, (run, row, x) -> -0.3 * Math.tanh(x[0] + x[1]))
                        .parameter("u", "0")),
                "Log again with a signal added");
        for (KnownPlant.Policy policy :
                List.of(twoLoads, KnownPlant.steps(LOGGED, 40, 1), (run, row, x) -> 0.3 * Math.sin(0.07 * row + run))) {
            assertRefuses(bench.run(logged(plant, 60, policy).inputs()), "column \"u\" looks like an input");
        }
    }

    @Test
    void aRequestThatDoesNotFitTogetherGetsOneMessage() throws IOException {
        assertInvalid(equations(CUBIC).keep("x +* 1 < 2"), "The limit \"x +* 1 < 2\", column 4");
        assertInvalid(equations(CUBIC).feedback("u = -z"), "\"z\" is not defined");
        assertInvalid(equations(CUBIC).range("w", LOGGED), "it has no parameter \"w\"");
        assertInvalid(equations(CUBIC).range("u", LOGGED).parameter("u", "0"), "more than once");
        assertInvalid(equations(CUBIC).angle("x", 2), "changes when x turns by 2");
        assertInvalid(logged(KnownPlant.SPRING, 2, (run, row, x) -> run), "Input \"u\" has no value");
        assertRefuses(bench.run(equations(CUBIC).keep("x > 0.1")), "itself breaks the limit x > 0.1");
        assertRefuses(
                bench.run(equations(CUBIC).range("u", new Range(-0.1, 0.5))),
                "with u = 0.5 held, nothing comes to rest");
    }

    private void assertInvalid(AnalysisRequest.Builder request, String text) {
        String message = assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage();
        assertTrue(message.contains(text), message);
    }
}
