package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.CertificateCheck;
import io.basin.api.DrivenSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.LiveAnalysis;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.ParameterSet;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.LoggedFit;
import io.basin.fixtures.RoughPlant;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations and logs together. The logs come from a truth that is written apart from the equations. */
class FitTest extends OnEquations {
    /** Noise alone puts an estimate this many of its standard deviations off once in 15,000 times. */
    private static final double UNLIKELY = 4;

    /** It fixes the edge of the basin to a few percent. */
    private static final LoggedFit PRECISE =
            new LoggedFit(RoughPlant.REACTOR, Set.of(), LoggedFit.Missing.NONE, 0.002, 6, 1);

    private static LoggedFit logOf(RoughPlant plant, LoggedFit.Flaw... flaws) {
        return new LoggedFit(plant, Set.of(flaws), LoggedFit.Missing.NONE, 0.01, 4, 1);
    }

    private AnalysisRequest.Builder request(LoggedFit fit) throws IOException {
        return fit.request(folder.resolve("rough.eq"));
    }

    /** The search for a region takes most of the time, and a limit that rest breaks spares it. */
    private Analysis fitAlone(AnalysisRequest.Builder request) {
        return bench.run(request.keep("1 < 0"));
    }

    private static void assertFinds(Vector truth, Analysis analysis) {
        assertEquals(List.of(), analysis.contradictions());
        ParameterSet set = analysis.parameters().orElseThrow(() -> new AssertionError(analysis.reason()));
        for (int j = 0; j < truth.size(); j++) {
            assertEquals(
                    truth.get(j),
                    set.values().get(j),
                    UNLIKELY * set.deviation(j),
                    set.names().get(j));
            assertTrue(set.deviation(j) < Math.abs(truth.get(j)) / 2, analysis.summary());
        }
    }

    static List<RoughPlant> plants() {
        return RoughPlant.ALL;
    }

    @ParameterizedTest
    @MethodSource("plants")
    void findsTheParametersThroughProcessNoiseAndNoiseWithAMemory(RoughPlant plant) throws IOException {
        assertFinds(plant.truth(), fitAlone(request(logOf(plant, LoggedFit.Flaw.values()))));
    }

    /** A set that holds the truth 95% of the time misses it more than 5 times in 28 in one of 400 such trials. */
    @Test
    void theSetMostlyHoldsTheTruth() throws IOException {
        int missed = 0;
        for (int number = 0; number < 28; number++) {
            LoggedFit fit = LoggedFit.right(number);
            missed += fitAlone(request(fit))
                            .parameters()
                            .orElseThrow()
                            .contains(fit.plant().truth())
                    ? 0
                    : 1;
        }
        assertTrue(missed <= 5, missed + " sets miss the truth");
    }

    @Test
    void theClaimReachesBeyondTheDataAndIsSavedWhole() throws IOException {
        LoggedFit fit = logOf(RoughPlant.GENERATOR);
        Analysis analysis = bench.run(request(fit));

        assertTrue(
                analysis.reason().startsWith("If these equations are right, with 95% confidence,"), analysis.reason());
        // The log stays below 1.5, and the saddle is at π − asin(0.6 / 1.3) = 2.66.
        assertEquals(Membership.REGION, modelOf(analysis).locate(2.4, 0));
        assertEquals(0, fit.falseStates(analysis));

        analysis.save(folder);
        Matrix states = Matrix.of(20, 2, (i, k) -> 0.1 * i - k);
        assertEquals(
                modelOf(analysis).evaluate(states),
                bench.analyzer.load(folder.resolve("model.json")).evaluate(states));
        Vector fitted = analysis.parameters().orElseThrow().values();
        assertEquals(fitted.get(2), Bench.number(analysis, "/parameters/2/value"));
        Table again = bench.analyzer.sample(
                AnalysisRequest.builder().file(folder.resolve("fitted.eq")).build(), new Sampling.Pairs(1, 0, 1));
        double[] x = {again.numbers(0).get(0), again.numbers(1).get(0)};
        assertEquals(fit.plant().field().at(x, 0, fitted)[1], again.numbers(3).get(0), 1e-12);
        String page = Files.readString(folder.resolve("report.html"));
        Stream.of("Correlation with D", "Measured against simulated", "where the data were")
                .forEach(part -> assertTrue(page.contains(part), part));
    }

    /** x' = −a x + b x³ comes back from |x| < √(a / b). */
    @ParameterizedTest
    @ValueSource(strings = {"subdivision", "interval"})
    void theRegionEndsBeforeTheNearestEdgeThatTheDataAllow(String verifier) throws IOException {
        Analysis analysis = bench.run(request(PRECISE).verifier(verifier));
        ParameterSet set = analysis.parameters().orElseThrow();
        double nearest = IntStream.range(0, 360)
                .mapToObj(
                        degree -> set.at(Vector.of(Math.cos(Math.toRadians(degree)), Math.sin(Math.toRadians(degree)))))
                .mapToDouble(p -> Math.sqrt(p.get(0) / p.get(1)))
                .min()
                .orElseThrow();

        assertEquals(Membership.OUTSIDE, modelOf(analysis).locate(nearest));
        assertEquals(Membership.REGION, modelOf(analysis).locate(0.95 * nearest));
    }

    @Test
    void aTheoremStatesTheSet() throws IOException {
        Analysis analysis = bench.run(request(PRECISE).verifier("interval"));
        analysis.save(folder);
        CertificateCheck check = bench.analyzer.verify(folder.resolve("certificate.zip"));

        assertTrue(check.holds(), check.text());
        assertTrue(check.text().contains("fit_axis_2 is any signal from -1.0 to 1.0"), check.text());
        assertTrue(
                check.text()
                        .contains("b = "
                                + analysis.parameters().orElseThrow().values().get(1)),
                check.text());
        assertTrue(analysis.summary().contains("The proof is exact"), analysis.summary());
    }

    @Test
    void aLimitHoldsForAllTheParameters() throws IOException {
        Analysis analysis = bench.run(request(PRECISE).keep("b*x < 0.3"));

        double edge = 0.3 / analysis.parameters().orElseThrow().extreme(1, 1).get(1);
        assertEquals(Membership.OUTSIDE, modelOf(analysis).locate(edge));
        assertEquals(Membership.REGION, modelOf(analysis).locate(0.95 * edge));
    }

    @Test
    void aMissingTermIsNamedAndNothingIsClaimedBeyondTheData() throws IOException {
        LoggedFit fit = new LoggedFit(
                RoughPlant.SPRING, Set.of(), new LoggedFit.Missing(LoggedFit.Term.FADING_DAMPING, 0.4), 0.003, 6, 1);
        Analysis analysis = bench.run(request(fit));

        assertTrue(
                String.join(" ", analysis.contradictions()).contains("the equation of y lacks a term, most like x^2*y"),
                analysis.contradictions().toString());
        assertTrue(analysis.reason().startsWith("With 95% confidence"), analysis.reason());
        assertEquals(0, fit.falseStates(analysis));
        assertEquals(Membership.OUTSIDE, modelOf(analysis).locate(1.3, 0));
        // The states keep the equations' names, and the hidden one is estimated from a new log too.
        assertEquals(List.of("x", "y"), analysis.states());
        assertTrue(
                bench
                        .analyzer
                        .check(
                                modelOf(analysis),
                                AnalysisRequest.builder().table(fit.table()).build())
                        .stream()
                        .anyMatch(RunCheck::agrees));
    }

    @Test
    void contradictedEquationsWithAHiddenStateOrForAProofGiveNoRegion() throws IOException {
        LoggedFit.Missing square = new LoggedFit.Missing(LoggedFit.Term.SQUARE, 0.3);
        assertRefuses(
                bench.run(request(new LoggedFit(RoughPlant.BUS, Set.of(), square, 0.003, 4, 1))),
                "no column measures i");
        assertRefuses(
                bench.run(request(new LoggedFit(RoughPlant.REACTOR, Set.of(), square, 0.003, 4, 1))
                        .verifier("interval")),
                "A proof would be of another system");
    }

    @Test
    void equationsOfAnotherKindGiveNoFit() throws IOException {
        Analysis analysis = bench.run(equations("a = 1\nder(x) = -a*x\ndomain x = -2 : 2")
                .table(logOf(RoughPlant.SPRING).table())
                .fit("a"));

        assertRefuses(analysis, "no values of a were found");
        assertEquals(Optional.empty(), analysis.parameters());
    }

    /** With i → α i, the voltage is the same for L / α, R / α, α C and α P. */
    @Test
    void theScaleOfAHiddenStateIsNamedAndStaysInTheSet() throws IOException {
        Analysis analysis = fitAlone(equations("""
                        L = 0.3
                        R = 0.2
                        P = 0.4
                        C = 1.5
                        u = 0
                        der(i) = (1 + u - R*i - v)/L
                        der(v) = (i - P/max(v, 0.1))/C
                        domain i = -1 : 1.5
                        domain v = 0.2 : 1.8
                        """)
                .table(logOf(RoughPlant.BUS).table())
                .fit("L", "R", "P", "C")
                .inputs("u")
                .parameter("u", "0"));

        assertTrue(
                String.join(" ", analysis.warnings()).matches(".*hardly fixes one combination.*log i too.*"),
                analysis.warnings().toString());
        ParameterSet set = analysis.parameters().orElseThrow();
        assertEquals(Collections.nCopies(4, true), set.logarithmic(), "The curve is straight in the logarithms.");
        Vector end = set.extreme(3, -1);
        assertTrue(end.get(3) < 1, end.toString());
        assertEquals(0.4, end.get(0) * end.get(3), 0.02);
    }

    @Test
    void aTermThatSmallSwingsDoNotShowShrinksTheRegion() throws IOException {
        RoughPlant plant = RoughPlant.REACTOR;
        RoughPlant timid = new RoughPlant(
                plant.name(),
                plant.equations(),
                plant.parameters(),
                plant.truth(),
                plant.field(),
                plant.columns(),
                plant.sensors(),
                plant.rest(),
                Vector.of(0.15),
                0.05,
                plant.interval());
        LoggedFit fit = new LoggedFit(timid, Set.of(), LoggedFit.Missing.NONE, 0.03, 3, 1);
        Analysis analysis = bench.run(request(fit).parameter("b", "0"));

        assertTrue(
                String.join(" ", analysis.warnings()).matches(".*hardly fixes b:.*log larger motions.*"),
                analysis.warnings().toString());
        assertEquals(0, fit.falseStates(analysis));
        assertEquals(Membership.REGION, modelOf(analysis).locate(0.3));
        assertEquals(Membership.OUTSIDE, modelOf(analysis).locate(1.1));
    }

    /** With no noise to hide behind, a misfit passes for a sensor's drift unless the steps go on. The log is 0.3 + exp(−t / 2) cos 3t. */
    @Test
    void aLogWithoutNoiseGivesItsParametersFromAGuessOfZero() throws IOException {
        Table log = KnownSystem.table(
                List.of("time", "x"),
                IntStream.range(0, 200)
                        .mapToObj(row -> new double[] {0.05 * row, 0.3 + Math.exp(-0.025 * row) * Math.cos(0.15 * row)})
                        .toList());
        Analysis analysis = fitAlone(equations("""
                        k = 5
                        c = 2
                        rest = 0
                        der(x) = y
                        der(y) = -k*(x - rest) - c*y
                        domain x = -3 : 3
                        domain y = -6 : 6
                        """).table(log).fit("k", "c", "rest"));

        assertFinds(Vector.of(9.25, 1, 0.3), analysis);
    }

    @Test
    void pairsOfStateAndDerivativeAreFittedToo() throws IOException {
        Analysis analysis = fitAlone(
                equations("""
                        k = 1.7
                        mu = 0.6
                        der(x1) = -x2
                        der(x2) = k*x1 + mu*(x1^2 - 1)*x2
                        domain x1 = -2.5 : 2.5
                        domain x2 = -3.5 : 3.5
                        """).table(KnownSystem.VAN_DER_POL.pairs(300, 0.3, 1)).fit("k", "mu"));

        assertFinds(Vector.of(1, 1), analysis);
    }

    @Test
    void aHostsOwnSystemIsFitted() {
        RoughPlant plant = RoughPlant.REACTOR;
        DrivenSystem system = new DrivenSystem() {
            @Override
            public List<String> states() {
                return List.of("x");
            }

            @Override
            public List<String> inputs() {
                return List.of("a", "u", "b");
            }

            @Override
            public Map<String, Double> startValues() {
                return Map.of("a", 2.0);
            }

            @Override
            public double[] derivative(double[] state, double[] inputs) {
                return plant.field().at(state, inputs[1], Vector.of(inputs[0], inputs[2]));
            }
        };
        LoggedFit fit = PRECISE;
        AnalysisRequest.Builder request = AnalysisRequest.builder()
                .system(system)
                .table(fit.table())
                .domain(KnownSystem.centred(2))
                .fit("a", "b")
                .inputs("u")
                .parameter("u", "0");
        assertTrue(assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage()
                .contains("no first guess"));

        Analysis analysis = bench.run(request.parameter("b", "0.4"));
        assertFinds(plant.truth(), analysis);
        assertEquals(0, fit.falseStates(analysis));
        assertEquals(Membership.REGION, modelOf(analysis).locate(1.2));
    }

    @Test
    void aNewLogOfAnOutputIsCheckedAndSimulated() throws IOException {
        RoughPlant plant = RoughPlant.PENDULUM;
        Model model = modelOf(bench.run(request(logOf(plant))));
        Function<LoggedFit.Missing, AnalysisRequest> log = missing -> AnalysisRequest.builder()
                .table(new LoggedFit(plant, Set.of(), missing, 0.01, 2, 2).table())
                .build();
        AnalysisRequest same = log.apply(LoggedFit.Missing.NONE);

        assertEquals(
                List.of(true, true),
                bench.analyzer.check(model, same).stream().map(RunCheck::agrees).toList());
        assertEquals(
                List.of(false, false),
                bench.analyzer.check(model, log.apply(new LoggedFit.Missing(LoggedFit.Term.DRAG, -0.3))).stream()
                        .map(RunCheck::agrees)
                        .toList());
        Vector simulated = bench.analyzer.simulate(model, same).numbers(2);
        Vector measured = same.tables().get(0).numbers(2);
        // The sensor's noise is 0.004.
        assertEquals(
                0.004,
                Math.sqrt(IntStream.range(0, measured.size())
                        .mapToDouble(i -> Math.pow(simulated.get(i) - measured.get(i), 2))
                        .average()
                        .orElseThrow()),
                0.001);
    }

    @Test
    void aLiveAnalysisNarrowsTheSetAsRowsArrive() throws IOException, InterruptedException {
        LoggedFit fit = logOf(RoughPlant.REACTOR);
        LiveAnalysis live = bench.analyzer.live(request(fit)
                .withoutData()
                .file(folder.resolve("rough.eq"))
                .table(Bench.mapped(fit.table(), rows -> rows.filter(row -> row[0] == 1)))
                .build());
        double before = live.update().await().parameters().orElseThrow().deviation(0);
        live.append(Bench.mapped(fit.table(), rows -> rows.filter(row -> row[0] > 1)));
        Analysis after = live.update().await();

        assertFinds(fit.plant().truth(), after);
        assertTrue(after.parameters().orElseThrow().deviation(0) < before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a = 1; der(x) = -a*x                    | c   | fit() names "c", which is no parameter of a.eq
            a = 1; f = a*x; der(x) = -f             | f   | fit() names "f", which is no parameter of a.eq
            a = 1; c = 2; der(x) = -a*x             | a,c | "c" is to be fitted, but neither the equations nor the logged outputs depend
            a = 1; der(x) = -a*x                    | a,a | also named by
            a = 1; u = 0; der(x) = u - a*x          | a   | column "u": it has the name of a parameter
            a = 1; der(z) = -a*z                    | a   | none of its columns
            """)
    void aNameThatDoesNotFitGetsOneMessage(String lines, String fitted, String message) throws IOException {
        AnalysisRequest.Builder request = equations(lines.replace("; ", "\n"))
                .domain(KnownSystem.centred(2))
                .table(logOf(RoughPlant.REACTOR).table())
                .fit(fitted.split(",", -1));

        String said = assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage();
        assertTrue(said.contains(message), said);
    }
}
