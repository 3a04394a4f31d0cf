package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DrivenSystem;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.Browser;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The circle map φ ↦ φ + Ω − K sin φ, locked where K sin φ is Ω less whole turns, with the multiplier 1 − K cos φ. */
class MapsOnAnglesTest extends OnEquations {
    private static final double TURN = 2 * Math.PI;
    private static final CircleMap LOCKED = new CircleMap(6.5, 0.6);

    /** How the map is given. Those that are wrapped have their seam at 0, which is close to rest. */
    enum Given {
        EQUATIONS,
        SYSTEM,
        WRAPPED_SYSTEM,
        PAIRS,
        WRAPPED_PAIRS,
        LOG,
        WRAPPED_LOG;

        double reading(double phase) {
            return name().startsWith("WRAPPED") ? phase - TURN * Math.floor(phase / TURN) : phase;
        }
    }

    private record CircleMap(double drive, double gain) {
        double next(double phase) {
            return phase + drive - gain * Math.sin(phase);
        }

        double rest() {
            return Math.asin(Math.IEEEremainder(drive, TURN) / gain);
        }

        String equations() {
            return "drive = " + drive + "\nnext(phase) = phase + drive - " + gain
                    + "*sin(phase)\ndomain phase = -pi : pi";
        }

        Table table(Given given, long seed) {
            boolean pairs = given.name().endsWith("PAIRS");
            Random random = new Random(seed);
            List<double[]> rows = new ArrayList<>();
            for (int run = 0; run < 300; run++) {
                double phase = random.nextDouble(-Math.PI, Math.PI);
                for (int row = 0; row < (pairs ? 1 : 6); row++, phase = next(phase)) {
                    double noise = 0.001 * random.nextGaussian();
                    rows.add(
                            pairs
                                    ? new double[] {given.reading(phase), given.reading(next(phase) + noise)}
                                    : new double[] {run, given.reading(phase + noise)});
                }
            }
            return KnownSystem.table(pairs ? List.of("phase", "next(phase)") : List.of("run", "phase"), rows);
        }
    }

    private record Simulator(double gain, Given given) implements DrivenSystem {
        @Override
        public List<String> states() {
            return List.of("phase");
        }

        @Override
        public List<String> inputs() {
            return List.of("drive");
        }

        @Override
        public boolean isDiscrete() {
            return true;
        }

        @Override
        public double[] derivative(double[] state, double[] inputs) {
            return new double[] {given.reading(new CircleMap(inputs[0], gain).next(state[0]))};
        }
    }

    private AnalysisRequest.Builder onAnAngle(String text) throws IOException {
        return equations(text).angle("phase", TURN);
    }

    private AnalysisRequest.Builder request(CircleMap map, Given given) throws IOException {
        AnalysisRequest.Builder request = AnalysisRequest.builder().angle("phase", TURN);
        return switch (given) {
            case EQUATIONS -> onAnAngle(map.equations());
            case SYSTEM, WRAPPED_SYSTEM ->
                request.system(new Simulator(map.gain(), given))
                        .domain(new Box(Vector.of(-Math.PI), Vector.of(Math.PI)));
            default -> request.table(map.table(given, 1)).discrete(given.name().endsWith("LOG"));
        };
    }

    private Analysis analysed(CircleMap map, Given given) throws IOException {
        AnalysisRequest.Builder request = request(map, given);
        return bench.run(
                given.name().endsWith("SYSTEM") ? request.parameter("drive", Double.toString(map.drive())) : request);
    }

    private Model saved(Analysis analysis) throws IOException {
        assertTrue(analysis.hasRegion(), analysis.reason());
        analysis.save(folder.resolve("result"));
        return bench.analyzer.load(folder.resolve("result/model.json"));
    }

    /** The tolerances of a fit are ten times the noise. */
    private void assertLocks(CircleMap map, Given given, double leastWidth, Given checked) throws IOException {
        Analysis analysis = analysed(map, given);
        Model model = saved(analysis);
        double tolerance = given.compareTo(Given.PAIRS) < 0 ? 1e-6 : 0.01;
        assertEquals(map.rest(), Bench.number(analysis, "/equilibrium/0"), tolerance);
        assertEquals(1 - map.gain() * Math.cos(map.rest()), Bench.number(analysis, "/eigenvalues/0/0"), tolerance);
        double width = 0;
        for (double phase = -Math.PI; phase < Math.PI; phase += 0.01) {
            if (model.contains(phase)) {
                width += 0.01;
                assertTrue(model.contains(map.next(phase)), "from " + phase);
                Evaluation at =
                        model.evaluate(Matrix.ofRows(new double[] {phase})).get(0);
                assertEquals(0, Math.IEEEremainder(at.field().get(0) - map.next(phase), TURN), 0.01);
                assertEquals(model.value(at.field().get(0)) - at.value(), at.orbitalDerivative(), 1e-4);
            }
        }
        assertTrue(width > leastWidth, "width " + width);
        assertFalse(model.contains(Math.PI - map.rest()));
        for (Given log : List.of(Given.PAIRS, checked)) {
            assertEquals(
                    List.of(),
                    bench
                            .analyzer
                            .check(
                                    model,
                                    AnalysisRequest.builder()
                                            .table(map.table(log, 2))
                                            .build())
                            .stream()
                            .map(RunCheck::disagreement)
                            .flatMap(Optional::stream)
                            .limit(1)
                            .toList());
        }
    }

    /** It rests at 0.3697 with the multiplier 0.4405, and comes there from the seam up to the other fixed point, at 2.772. */
    @ParameterizedTest
    @EnumSource
    void aRestThatGainsATurnInEachStepIsFound(Given given) throws IOException {
        assertLocks(LOCKED, given, 5, Given.WRAPPED_LOG);
    }

    /** It loses three turns, and its steps are on both sides of half a turn. The widest invariant interval is (−0.11, 2.16). */
    @ParameterizedTest
    @EnumSource
    void stepsMayBeLongerThanHalfATurn(Given given) throws IOException {
        assertLocks(new CircleMap(2 - 3 * TURN, 2.4), given, 2.1, Given.WRAPPED_PAIRS);
    }

    /** The ends of the wide range give one map, and the drives between them have no rest. */
    @ParameterizedTest
    @CsvSource({"EQUATIONS", "SYSTEM", "WRAPPED_SYSTEM"})
    void aRangeKeepsItsNumberOfTurns(Given given) throws IOException {
        assertTrue(saved(bench.run(request(LOCKED, given).range("drive", new Range(6.45, 6.55))))
                .contains(-2));
        assertFalse(bench.run(request(LOCKED, given).range("drive", new Range(6.5 - TURN, 6.5 + TURN)))
                .hasRegion());
    }

    /** A ball that bounces once in each period of its table rests at v = 2π, where 2π (1 − 0.5) = 3.3 sin φ. */
    @Test
    void anotherStateMaySayHowManyTurnsAStepTakes() throws IOException {
        String ball = "next(phase) = phase + v\nnext(v) = 0.5*v + 3.3*sin(phase + v)\n"
                + "domain phase = -1 : 5\ndomain v = 2 : 10";
        Table pairs = bench.analyzer.sample(onAnAngle(ball).build(), new Sampling.Pairs(2000, 0.001, 1));
        for (AnalysisRequest.Builder request :
                List.of(onAnAngle(ball), AnalysisRequest.builder().table(pairs).angle("phase", TURN))) {
            assertTrue(saved(bench.run(request)).contains(Math.PI - Math.asin(Math.PI / 3.3), TURN));
        }
    }

    @Test
    void equationsMayWrapThemselvesButMustBeOfAnAngle() throws IOException {
        Analysis wrapping = bench.run(onAnAngle(
                "a = phase + 6.5 - 0.6*sin(phase)\n" + "next(phase) = atan2(sin(a), cos(a))\ndomain phase = -pi : pi"));
        assertTrue(saved(wrapping).contains(LOCKED.rest()));
        AnalysisRequest.Builder halving = onAnAngle("next(phase) = phase / 2\ndomain phase = -pi : pi");
        assertThrows(InvalidInputException.class, () -> bench.run(halving));
    }

    @Test
    void sampledRunsAndTheReportComeToRest() throws Exception {
        Table runs = bench.analyzer.sample(onAnAngle(LOCKED.equations()).build(), new Sampling.Runs(1, 100, 1, 0, 1));
        assertEquals(LOCKED.rest(), runs.numbers(2).get(100), 1e-12);
        saved(analysed(LOCKED, Given.EQUATIONS));
        assertEquals(
                List.of("0.37 rests"),
                Browser.find()
                        .orElseGet(() -> abort(Browser.MISSING))
                        .run(folder, Files.readString(folder.resolve("result/report.html")), """
                            const {points, end} = iterate(modelOf(modelData), [-2]);
                            say(points.at(-1).state[0].toFixed(2) + " " + end);
                            """));
    }
}
