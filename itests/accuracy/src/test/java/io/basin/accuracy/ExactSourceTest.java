package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.Evaluation;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.fixtures.Browser;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equations, and systems that answer the same twice. Each basin is known in closed form. */
class ExactSourceTest extends OnBench {
    private static final String LINE = "\ndomain x = -2 : 2";
    private static final String PLANE = LINE + "\ndomain y = -2 : 2";

    /** The bump outweighs the pull from 0.597 to 0.603, and holds every state that comes from beyond. */
    private static final String RESONANCE = "der(x) = -x + exp(-((x - 0.6)/0.004)^2)" + LINE;

    @TempDir
    Path folder;

    private AnalysisRequest.Builder equations(String text) throws IOException {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        return AnalysisRequest.builder().source("equations").file(Files.writeString(folder.resolve("system.eq"), text));
    }

    /** Returns the same system with its equations hidden, as a simulator has them. */
    private AnalysisRequest.Builder simulator(String text) throws IOException {
        DynamicalSystem known = new EquationsSource()
                .open(Files.writeString(folder.resolve("hidden.eq"), text), "hidden", Map.of(), Work.serial());
        Box domain = known.domain().orElseThrow();
        return AnalysisRequest.builder().domain(domain).system(new DynamicalSystem() {
            @Override
            public List<String> states() {
                return known.states();
            }

            @Override
            public double[] derivative(double[] state) {
                assertTrue(domain.contains(state), Arrays.toString(state));
                return known.derivative(state);
            }
        });
    }

    private Model numerical(AnalysisRequest.Builder request) {
        Analysis analysis = bench.run(request);
        assertTrue(analysis.reason().startsWith("Checked numerically"), analysis.reason());
        assertTrue(analysis.toJson().contains("\"evidence\" : \"numerical\""));
        assertEquals(0, Bench.number(analysis, "/region/beta"));
        return analysis.model().orElseThrow();
    }

    private static void assertEndsBetween(Model model, double inside, double outside) {
        assertEquals(Membership.REGION, model.locate(inside));
        assertEquals(Membership.OUTSIDE, model.locate(outside));
    }

    @Test
    void aResonanceEndsTheRegionWhetherItIsSeenOrAsked() throws IOException {
        assertEndsBetween(numerical(equations(RESONANCE)), 0.55, 0.5972);
        assertEndsBetween(numerical(simulator(RESONANCE)), 0.5, 0.5972);
    }

    @Test
    void namingALearnerSamplesButThrowsNoSampleAway() throws IOException {
        Analysis analysis = bench.run(equations(RESONANCE).learner("low-rank"));
        assertTrue(analysis.reason().startsWith("With 95% confidence"), analysis.reason());
        assertEquals(0, Bench.number(analysis, "/samples/outliers"));
        assertEndsBetween(analysis.model().orElseThrow(), 0.3, 0.603);
    }

    @Test
    void aNeedleThatNoSampleWouldMeetIsOutside() throws IOException {
        // The second attractor is where exp(−u²) = ½, at u = 0.8326.
        Model model = numerical(equations("der(x) = -x + 2*exp(-((x - 1)^2 + y^2)/1e-6^2)\nder(y) = -y" + PLANE)
                .function(AnalysisRequest.LyapunovFunction.V));
        assertFalse(model.contains(1 + 0.8326e-6, 0));
        assertTrue(model.contains(0.5, 0));
    }

    @Test
    void theCoreHoldsEveryStateThatCanStick() throws IOException {
        // Friction holds the mass wherever the spring pulls by less than 0.2.
        Model model = numerical(equations("der(x) = y\nder(y) = -x - 0.5*y - 0.2*sign(y)" + PLANE));
        DoubleStream.of(-0.2, -0.1, 0, 0.1, 0.2).forEach(x -> assertEquals(Membership.CORE, model.locate(x, 0)));
        assertEquals(Membership.REGION, model.locate(1, 0.5));
    }

    @Test
    void theCoreHoldsADeadZone() throws IOException {
        String deadZone = "der(x) = -max(x - 0.1, 0) - min(x + 0.1, 0)" + LINE;
        for (Model model : List.of(numerical(equations(deadZone)), numerical(simulator(deadZone)))) {
            assertEquals(
                    List.of(Membership.REGION, Membership.CORE, Membership.CORE, Membership.REGION),
                    DoubleStream.of(-1.9, -0.1, 0.1, 0.15)
                            .mapToObj(model::locate)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x - max(-1, min(1, 5*x))          | 1
            -sign(x) + 0.8*x                  | 1.25
            abs(x - 0.5) - 0.5                | 1
            -x + 0.9*(sign(x - 1.2) + 1)      | 1.2
            -x^3 + x^5                        | 1
            """)
    void kinksJumpsAndVanishingDampingGiveTheBasin(String formula, double end) throws IOException {
        assertEndsBetween(numerical(equations("der(x) = " + formula + LINE)), 0.97 * end, end * (1 + 1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y       | -sign(x + y) | through sign(x + y) (system.eq, line 2, column 11)
            y       | -sin(x)      | shows no damping
            y - x   | x - y        | form a whole line
            1 + x^2 | -y           | no equilibrium in the domain
            """)
    void aRefusalGivesTheTrueReasonAndAsksForNoData(String first, String second, String reason) throws IOException {
        Analysis analysis = bench.run(equations("der(x) = " + first + "\nder(y) = " + second + PLANE));
        assertRefuses(analysis, reason);
        assertFalse(analysis.reason().matches("(?i).*(measure|data).*"), analysis.reason());
        analysis.save(folder.resolve("out"));
        assertTrue(Files.readString(folder.resolve("out/report.html")).contains("checked numerically"));
    }

    @Test
    void aResultHasEveryFileAndAModelThatIsTheEquations() throws Exception {
        Analysis analysis =
                bench.run(equations("k = 1\nder(x) = k*x^3 - x" + LINE).parameter("k", "4"));
        Path out = folder.resolve("out");
        analysis.save(out);
        try (Stream<Path> files = Files.list(out)) {
            assertEquals(
                    List.of(
                            "boundary.csv",
                            "model.json",
                            "next-states.csv",
                            "report.html",
                            "report.svg",
                            "result.json"),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
        Model model = bench.analyzer.load(out.resolve("model.json"));
        Evaluation at = model.evaluate(Matrix.ofRows(new double[] {1.5})).get(0);
        assertEquals(List.of(Vector.of(12), Vector.of(0)), List.of(at.field(), at.standardDeviation()));
        assertEndsBetween(model, 0.49, 0.5);
        assertTrue(model.export(Model.Language.PYTHON).contains("Checked numerically"));
        assertEquals(
                List.of("12"),
                Browser.find()
                        .orElseGet(() -> abort(Browser.MISSING))
                        .run(
                                folder,
                                Files.readString(out.resolve("report.html")),
                                "say(modelOf(modelData).field([1.5]));"));
    }
}
