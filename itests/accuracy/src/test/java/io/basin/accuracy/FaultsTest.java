package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.ClearingTime;
import io.basin.api.DrivenSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Range;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.GridFault;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.LoggedFit;
import io.basin.fixtures.RoughPlant;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest extends OnEquations {
    /** It comes back from |x| < 1. With a = 0 and u = 1, x is the time. */
    private static final String LINE = "a = 1\nu = 0\nder(x) = a*(x^3 - x) + u\ndomain x = -2 : 2\n";

    @Test
    void theSafeTimeIsJustShortOfTheTrueOne() throws IOException {
        Analysis analysis = bench.run(equations(LINE)
                .fault(Map.of("a", 0.0, "u", 1.0))
                .fault(Map.of("u", 0.2))
                .fault(Map.of("a", -1.0)));

        ClearingTime fault = analysis.faults().get(0);
        assertTrue(0.98 < fault.safe() && fault.safe() < 1, analysis.summary());
        assertEquals(1, fault.simulated(), 1e-3);
        // With u = 0.2 it comes to rest at 0.209, and with a = −1 its rest is unstable.
        assertEquals(Double.POSITIVE_INFINITY, analysis.faults().get(1).safe());
        assertEquals(0, analysis.faults().get(2).safe());
        assertEquals(fault.safe(), Bench.number(analysis, "/faults/0/clearingTime"));
        analysis.save(folder);
        assertTrue(Files.readString(folder.resolve("report.svg")).contains("Path during the fault a = 0 and u = 1"));
    }

    /** Rest is at x − x³ = u, which folds at u = 2 / √27. With u = 0.375 it is at x = 0.5. */
    @Test
    void aFaultStartsFromTheRestBeforeItAndAStepEndsWhereRestDoes() throws IOException {
        Analysis analysis = bench.run(equations(LINE)
                .fault(Map.of("a", 0.0, "u", 1.0))
                .before(Map.of("u", 0.375))
                .stepOf("u"));

        assertEquals(0.5, analysis.faults().get(0).simulated(), 1e-3);
        Range steps = analysis.steps().get(0).safe().orElseThrow();
        double fold = 2 / Math.sqrt(27);
        assertTrue(0.99 * fold < steps.high() && steps.high() < fold, steps.toString());
        assertEquals(-steps.high(), steps.low(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aGeneratorAndALoopWithAnAlgebraicLoopClearInTime(int number) throws IOException {
        GridFault fault = GridFault.of(number);
        ClearingTime found =
                bench.run(fault.request(folder.resolve("grid.eq"))).faults().get(0);

        double truth = fault.clearingTime();
        assertTrue(0.95 * truth < found.safe() && found.safe() < truth, found.safe() + " of " + truth);
        assertEquals(truth, found.simulated(), 2e-3 * truth);
    }

    /** With a = b = 0 and u = 1, x is the time, and the basin ends at √(a / b). */
    @Test
    void theTimeHoldsForAllTheFittedParameters() throws IOException {
        Analysis analysis = bench.run(new LoggedFit(RoughPlant.REACTOR, Set.of(), LoggedFit.Missing.NONE, 0.005, 6, 1)
                .request(folder.resolve("rough.eq"))
                .fault(Map.of("u", 1.0, "a", 0.0, "b", 0.0)));

        Vector worst = analysis.parameters().orElseThrow().extreme(1, 1);
        double edge = Math.sqrt(worst.get(0) / worst.get(1));
        double safe = analysis.faults().get(0).safe();
        assertTrue(0.95 * edge < safe && safe < edge, safe + " of " + edge);
    }

    @Test
    void withoutARegionNoTimeIsSafe() throws IOException {
        assertEquals(
                0,
                bench.run(equations(LINE).keep("x > 1").fault(Map.of("u", 0.1)))
                        .faults()
                        .get(0)
                        .safe());
    }

    @Test
    void aQuestionThatDoesNotFitIsRefused() throws IOException {
        Map<String, AnalysisRequest.Builder> requests = Map.of(
                "Give a finite value to a name", equations(LINE).fault(Map.of("k", 0.0)),
                "Add a fault()", equations(LINE).before(Map.of("a", 2.0)),
                "which is no constant", equations(LINE).stepOf("x"),
                "no range()", equations(LINE).range("u", new Range(0, 0.1)).stepOf("a"));

        requests.forEach((message, request) -> {
            String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                    .getMessage();
            assertTrue(said.contains(message), said);
        });
    }

    @Test
    void runsBeginWhereTheyAreToldTo() throws IOException {
        Table runs = bench.analyzer.sample(
                equations("der(x) = -x\ndomain x = -2 : 2").build(),
                new Sampling.Runs(1, 1, 1, 0, 1, Optional.of(Vector.of(1.5))));

        assertArrayEquals(new double[] {1.5, 1.5 / Math.E}, runs.numbers(2).toArray(), 1e-8);
    }

    /** Pairs of x' = x³ − x + u, with u from −1 to 1. */
    private static Table pairsOfALine(int seed) {
        Random random = new Random(seed);
        return KnownSystem.table(
                List.of("x", "u", "der(x)"),
                Stream.generate(() -> {
                            double x = random.nextDouble(-1.5, 1.5);
                            double u = random.nextDouble(-1, 1);
                            return new double[] {x, u, x * x * x - x + u + 0.1 * random.nextGaussian()};
                        })
                        .limit(600)
                        .toList());
    }

    /** The true time is ∫ dx / (x³ − x + 0.8) from 0 to 1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void fromLogsAloneTheFiguresAllowForTheFieldsError(int seed) {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(pairsOfALine(seed))
                .inputs("u")
                .parameter("u", "0")
                .fault(Map.of("u", 0.8))
                .fault(Map.of("u", 0.1))
                .fault(Map.of("u", 3.0))
                .stepOf("u"));

        double truth = new SimpsonIntegrator().integrate(10_000, x -> 1 / (x * x * x - x + 0.8), 0, 1);
        double safe = analysis.faults().get(0).safe();
        assertTrue(0.8 * truth < safe && safe < truth, safe + " of " + truth);
        assertEquals(Double.POSITIVE_INFINITY, analysis.faults().get(1).safe());
        assertTrue(analysis.faults().get(2).reason().orElseThrow().contains("u = 3 is far from the logs"));
        assertTrue(analysis.steps().get(0).safe().orElseThrow().high() > 0.3, analysis.summary());
    }

    @Test
    void aSystemThatIsAskedHasAFaultFromItsOwnStartValues() {
        DrivenSystem line = new DrivenSystem() {
            @Override
            public List<String> states() {
                return List.of("x");
            }

            @Override
            public List<String> inputs() {
                return List.of("a", "u");
            }

            @Override
            public Map<String, Double> startValues() {
                return Map.of("a", 1.0, "u", 0.0);
            }

            @Override
            public double[] derivative(double[] x, double[] p) {
                return new double[] {p[0] * (x[0] * x[0] * x[0] - x[0]) + p[1]};
            }
        };

        Analysis analysis = bench.run(AnalysisRequest.builder()
                .system(line)
                .domain(new Box(Vector.of(-2.0), Vector.of(2.0)))
                .fault(Map.of("a", 0.0, "u", 1.0)));

        ClearingTime fault = analysis.faults().get(0);
        assertTrue(0.98 < fault.safe() && fault.safe() < 1, analysis.summary());
        assertEquals(1, fault.simulated(), 1e-3);
    }
}
