package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.DynamicalSystem;
import io.basin.api.Evaluation;
import io.basin.api.LevelSet;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Vector;
import io.basin.fixtures.Audit;
import io.basin.fixtures.Browser;
import io.basin.fixtures.KnownNetwork;
import io.basin.fixtures.KnownSystem;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three states and more, where no grid of collocation points is affordable. */
class ManyStatesTest extends OnBench {
    @BeforeEach
    void addTheNativeSolver() {
        bench.addTheNativeSolver();
    }

    private Analysis analyse(KnownSystem system, int samples) {
        return bench.run(
                AnalysisRequest.builder().table(system.pairs(samples, 0.05, 1)).solver("openblas"));
    }

    @Test
    void claimsMostOfACylinderAndChecksEveryCell() {
        Analysis analysis = analyse(KnownSystem.CYLINDER, 4000);
        assertClaims(analysis, KnownSystem.CYLINDER, 0.8);
        assertTrue(analysis.toJson().contains("\"check\" : \"subdivision\""));
    }

    /** x' = −(1 − ‖x‖²) x, whose basin is the unit ball. */
    @Test
    void claimsMostOfABallInFourStatesAndNamesTheWeakerCheck() {
        KnownSystem ball = new KnownSystem(
                x -> {
                    double gain = Arrays.stream(x).map(v -> v * v).sum() - 1;
                    return Arrays.stream(x).map(v -> gain * v).toArray();
                },
                KnownSystem.centred(1.2, 1.2, 1.2, 1.2));
        Analysis analysis = analyse(ball, 3000);
        assertClaims(analysis, ball, 0.5);
        assertTrue(analysis.toJson().contains("\"check\" : \"search\""));
    }

    private Analysis ofEquations(int states, IntFunction<String> rate, Path folder) throws IOException {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        String text = IntStream.range(0, states)
                .mapToObj(k -> "der(x" + k + ") = " + rate.apply(k) + "\ndomain x" + k + " = -1.5 : 1.5\n")
                .collect(Collectors.joining());
        return bench.run(AnalysisRequest.builder()
                .file(Files.writeString(folder.resolve("system.eq"), text))
                .solver("openblas"));
    }

    /** The basin of x' = x³ − x in every state is the cube of side 2. The best ball has less than 2% of it. */
    @Test
    void eightStatesFillMuchOfTheirCubeAndEveryCopyOfTheModelAgrees(@TempDir Path folder) throws Exception {
        Analysis analysis = ofEquations(8, k -> "x" + k + "^3 - x" + k, folder);
        LevelSet region = analysis.region().orElseThrow();
        assertTrue(region.volume() > 0.25 * 256 && region.volume() < 256, "volume " + region.volume());
        assertTrue(region.upper().stream().allMatch(x -> x > 0.9 && x < 1), region.toString());
        // The first try may spend half of the risk of 5%, since there could have been more.
        assertEquals(0.001, Bench.number(analysis, "/region/freshStarts/doubtfulShare"));
        assertTrue(Math.pow(0.999, Bench.number(analysis, "/region/freshStarts/count")) <= 0.025);
        analysis.save(folder);
        Model model = bench.analyzer.load(folder.resolve("model.json"));
        Random random = new Random(1);
        Matrix states = Matrix.of(4000, 8, (i, k) -> 2.1 * random.nextDouble() - 1.05);
        List<Evaluation> found = model.evaluate(states);
        assertEquals(analysis.model().orElseThrow().evaluate(states), found);
        int[] inside = IntStream.range(0, 4000)
                .filter(i -> found.get(i).membership() != Membership.OUTSIDE)
                .toArray();
        assertTrue(Arrays.stream(inside).allMatch(i -> states.row(i).stream().allMatch(x -> Math.abs(x) < 1)));
        assertEquals(inside.length / 4000.0 * Math.pow(2.1, 8), region.volume(), 0.15 * region.volume());

        String script =
                "one('#plane').querySelectorAll('select')[1].selectedIndex = 5; one('#plane').requestSubmit(); drawFor(Infinity); say(shown('#picture .slice .region').length, all('#structure tr').length);"
                        + IntStream.range(0, 20)
                                .mapToObj(i -> "type(..."
                                        + Arrays.toString(states.row(i).toArray())
                                        + "); say(one('#membership').dataset.verdict);")
                                .collect(Collectors.joining());
        assertEquals(
                Stream.concat(
                                Stream.of("1 9"),
                                found.stream()
                                        .limit(20)
                                        .map(each -> each.membership().name().toLowerCase(Locale.ROOT)))
                        .toList(),
                Browser.find()
                        .orElseGet(() -> abort(Browser.MISSING))
                        .run(folder, Files.readString(folder.resolve("report.html")), script));
    }

    /** Here a push carries the edge over several saddles, beyond which no function falls. */
    @Test
    void aNetworkWithSaddlesCloseToRestIsClaimedAlmostUpToThem() {
        KnownSystem network = KnownNetwork.draw(6, 0);
        Model model = analyse(network, 9000).model().orElseThrow();

        assertEquals(0, Audit.of(model, network, 600).outsideBasin());
        double reach = Audit.reach(model, network, 60);
        assertTrue(reach > 0.75, "reach " + reach);
    }

    /** A stable point at x0 = 0.4, which is 1e-4 wide in that state and has no end along the others. */
    @Test
    void aThinTrapInSevenStatesIsOutside(@TempDir Path folder) throws IOException {
        Model model = ofEquations(7, k -> k > 0 ? "-x" + k : "-x0 + 0.5 * exp(-((x0 - 0.4) / 1e-4)^2)", folder)
                .model()
                .orElseThrow();
        assertFalse(model.contains(0.4, 0, 0, 0, 0, 0, 0));
        assertTrue(model.contains(0.3, 0, 0, 0, 0, 0, 0));
    }

    @Test
    void theStructureOfNoisyPairsIsFoundAndTheirClaimHolds() throws IOException {
        KnownSystem chain = new KnownSystem(
                x -> Vector.of(
                                5,
                                k -> x[k] * x[k] * x[k] - x[k] + (k == 0 ? 0.1 * x[0] * x[3] : k == 2 ? 0.1 * x[4] : 0))
                        .toArray(),
                KnownSystem.centred(1.3, 1.3, 1.3, 1.3, 1.3));
        Analysis analysis = analyse(chain, 4000);
        assertEquals(
                "[[[\"x1\",\"x4\"]],[[\"x2\"]],[[\"x3\"],[\"x5\"]],[[\"x4\"]],[[\"x5\"]]]",
                new ObjectMapper().readTree(analysis.toJson()).get("structure").toString());
        Audit audit = Audit.of(analysis.model().orElseThrow(), chain, 200);
        assertEquals(new Audit(Math.max(1, audit.checked()), 0, 0), audit);
        assertTrue(Audit.reach(analysis.model().orElseThrow(), chain, 30) > 0.75);
    }

    /** The nearest state that does not return is at 1 on an axis, a third of its range. */
    @Test
    void theMarginCanBePreferred(@TempDir Path folder) throws IOException {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        Path file = Files.writeString(
                folder.resolve("system.eq"),
                IntStream.range(0, 4)
                        .mapToObj(k -> "der(x" + k + ") = " + (1 + 3 * k) + " * (x" + k + "^2 - x" + k + ")\ndomain x"
                                + k + " = -1.5 : 1.5\n")
                        .collect(Collectors.joining()));
        Vector shortest = bench.run(AnalysisRequest.builder()
                        .file(file)
                        .prefer(AnalysisRequest.Preference.MARGIN)
                        .solver("openblas"))
                .margins()
                .orElseThrow()
                .combined();
        assertEquals(0.96, Math.sqrt(shortest.stream().map(x -> x * x).sum()), 0.04);
    }

    @Test
    void statesBeyondTheLimitAreRefused(@TempDir Path folder) throws IOException {
        assertRefuses(ofEquations(41, k -> "-x" + k, folder), "the most that can be analysed is 40");
    }

    @Test
    void aSimulatorOfFiveStatesIsAskedItself() {
        KnownSystem cube = new KnownSystem(
                x -> Arrays.stream(x).map(v -> v * v * v - v).toArray(), KnownSystem.centred(1.3, 1.3, 1.3, 1.3, 1.3));
        Analysis analysis = bench.run(
                AnalysisRequest.builder().domain(cube.box()).solver("openblas").system(new DynamicalSystem() {
                    @Override
                    public List<String> states() {
                        return List.of("a", "b", "c", "d", "e");
                    }

                    @Override
                    public double[] derivative(double[] state) {
                        return cube.field().apply(state);
                    }
                }));
        assertTrue(analysis.reason().startsWith("Checked numerically"), analysis.reason());
        assertTrue(analysis.region().orElseThrow().upper().stream().allMatch(x -> x > 0.9 && x < 1));
    }
}
