package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Regularization;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.Browser;
import io.basin.fixtures.KnownSystem;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports of real analyses, against the models that they show. */
class ReportTest extends OnBench {
    @TempDir
    Path folder;

    private String page(Analysis analysis) throws IOException {
        analysis.save(folder);
        return Files.readString(folder.resolve("report.html"));
    }

    private List<String> browse(String page, String script) throws Exception {
        return Browser.find().orElseGet(() -> abort(Browser.MISSING)).run(folder, page, script);
    }

    @Test
    void theBoundaryAndThePageAgreeWithTheModel() throws Exception {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.DOUBLE_WELL.runs(60, 100, 0.04, 0.002, 1))
                .regularization(new Regularization.Automatic()));
        Model model = analysis.model().orElseThrow();
        String page = page(analysis);
        assertTrue(page.contains("follows the learned field alone") && page.contains("V at the measured states"));

        Table boundary = bench.analyzer.read(folder.resolve("boundary.csv"));
        double[] rest = analysis.equilibrium().orElseThrow().state().toArray();
        StringBuilder script = new StringBuilder();
        for (int row = 0; row < boundary.rows(); row++) {
            double[] inside = {boundary.numbers(0).get(row), boundary.numbers(1).get(row)};
            assertTrue(model.contains(inside), "row " + row);
            script.append("type(...").append(Arrays.toString(justBeyond(model, rest, inside)));
            script.append("); say(state(), answer());\n");
        }
        List<String> said = browse(page, script + """
                for (let i = 0; i < 900; i++) {
                  mouse("pointermove", (i % 30 + 0.5) / 30, (Math.floor(i / 30) + 0.5) / 30);
                  say(state(), answer());
                }
                """);
        assertTrue(boundary.rows() > 100 && said.size() == boundary.rows() + 900);
        for (int i = 0; i < said.size(); i++) {
            String[] words = said.get(i).split(" ", -1);
            double[] state = {Double.parseDouble(words[0]), Double.parseDouble(words[1])};
            String verdict = i < boundary.rows() && words[2].equals("edge") ? "outside" : words[2];
            assertEquals(model.locate(state).name().toLowerCase(Locale.ROOT), verdict, said.get(i));
            // The page shows six digits.
            double value = model.value(state);
            assertEquals(value, Double.parseDouble(words[3]), 1e-5 * Math.abs(value), said.get(i));
        }
        assertTrue(said.stream().filter(line -> line.contains("region")).count() > 100);
    }

    /** Returns a state on the ray from rest through another that is outside by less than V's rounding can tell. */
    private static double[] justBeyond(Model model, double[] rest, double[] through) {
        double[] inside = through;
        double[] outside =
                Vector.of(2, k -> rest[k] + 1e4 * (through[k] - rest[k])).toArray();
        for (int halving = 0; halving < 80; halving++) {
            double[] middle = {(inside[0] + outside[0]) / 2, (inside[1] + outside[1]) / 2};
            if (model.contains(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    @Test
    void aLimitCycleIsDrawnAndAClickRunsOntoIt() throws Exception {
        // The ring with time reversed: every trajectory but one ends on the unit circle.
        KnownSystem cycle = new KnownSystem(
                x -> Arrays.stream(KnownSystem.RING.field().apply(x))
                        .map(rate -> -rate)
                        .toArray(),
                KnownSystem.RING.box());
        String page = page(bench.run(cycle.pairs(400, 0.01, 1)));
        assertFalse(Files.exists(folder.resolve("boundary.csv")));
        String picture = Files.readString(folder.resolve("report.svg"));
        assertTrue(picture.contains("Closed orbit") && picture.contains("Repelling equilibrium"));
        List<String> said = browse(page, """
                mouse("click", 0.55, 0.5);
                say(answer(), one("#fate").dataset.end, shown("#picture .trajectory").length);
                say(Math.hypot(...follow(modelOf(modelData), [0.1, 0]).points.at(-1).state));
                """);
        assertEquals("none NaN moves 1", said.get(0));
        // The field is learned to within its noise of 0.01, and pulls towards the circle at a rate of 2.
        assertEquals(1, Double.parseDouble(said.get(1)), 0.005);
    }

    @Test
    void dataThatAreRefusedAreStillShownAndAnEarlierBoundaryIsSetAside() throws Exception {
        page(bench.run(KnownSystem.LINE.pairs(200, 0.05, 1)));
        Analysis refused = bench.run(KnownSystem.RING.pairs(3, 0.05, 1));
        String page = page(refused);
        assertTrue(Files.exists(folder.resolve("boundary.previous.csv")));
        assertFalse(Files.exists(folder.resolve("boundary.csv")));
        assertEquals(List.of(refused.reason(), "3 0"), browse(page, """
                        say(one("#verdict").textContent);
                        say(one("#picture .area path").getAttribute("d").match(/M/g).length, all("#probe").length);
                        """));
    }

    @Test
    void aResultWhoseKernelHasLeftIsSavedWithAReportThatSaysSo() throws IOException {
        Analysis analysis = bench.run(KnownSystem.LINE.pairs(200, 0.05, 1));
        bench.providers.kernels.remove(0);
        assertTrue(page(analysis).contains("no longer installed"));
        assertTrue(Files.exists(folder.resolve("model.json")));
    }

    /** The map halves an angle's distance from rest at 0, with the help of a law for its input. */
    @Test
    void thePageStepsAMapUnderItsLawAndWrapsAnAngle() throws Exception {
        Random random = new Random(1);
        Table pairs = KnownSystem.table(
                List.of("a", "u", "next(a)"),
                Stream.generate(() -> {
                            double a = random.nextDouble(-2, 2);
                            double u = random.nextDouble(-0.6, 0.6);
                            return new double[] {a, u, 0.75 * a + u + 1e-4 * random.nextGaussian()};
                        })
                        .limit(300)
                        .toList());
        String page = page(bench.run(AnalysisRequest.builder()
                .table(pairs)
                .inputs("u")
                .feedback("u = -a/4")
                .angle("a", 10)
                .keep("a < 1.5")));
        assertEquals(List.of("region", "outside", "1.00 0.50 0.25 rests"), browse(page, """
        for (const angle of [21, -8.4]) {
          type(angle);
          say(one("#membership").dataset.verdict);
        }
        const {points, end} = iterate(modelOf(modelData), [1]);
        say(...points.slice(0, 3).map(point => point.state[0].toFixed(2)), end);
        """));
    }

    /** Two pendulums, whose angles do not move on the slice of both, and a state with a saddle at z = 1. */
    @Test
    void aSliceThatThePageDrawsAgreesWithItsLegendTheFieldAndTheModel() throws Exception {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        Analysis analysis = bench.run(
                AnalysisRequest.builder().keep("a > -0.8").file(Files.writeString(folder.resolve("a.eq"), """
                der(a) = v
                der(v) = -a - 2*v
                der(b) = w
                der(w) = -b - 2*w
                der(z) = z^2 - z
                domain a = -1 : 1
                domain v = -1 : 1
                domain b = -1 : 1
                domain w = -1 : 1
                domain z = -1 : 1.5
                """)));
        Model model = analysis.model().orElseThrow();

        List<String> said =
                Browser.find().orElseGet(() -> abort(Browser.MISSING)).run(folder, page(analysis), """
                const layers = () => [shown("#picture .legend [data-layer]").map(key => key.dataset.layer), shown("#picture .slice path").map(path => path.classList[0])];
                function plane(across, up) {
                  all("#plane select").forEach((select, i) => { select.selectedIndex = [across, up][i]; });
                  one("#plane").dispatchEvent(new Event("submit"));
                  drawFor(Infinity);
                }
                plane(0, 2);
                say(...layers(), shown("#picture .legend").length, shown("#rest .figure").length);
                plane(0, 1);
                type(0, 0, 0, 0, 1);
                say(...layers());
                type(-0.9, 0, 0, 0, 0);
                say(one("#membership").value);
                type(0, 0, 0, 1.05, 0);
                say(one("#membership").value, one("#probe button").getBoundingClientRect().bottom < innerHeight);
                type(0, 0, 0.2, 0, 0.3);
                const figure = shown("#picture .figure")[0];
                const {x, y} = scalesOf(figure);
                for (const [a, v] of d3.cross(d3.range(-0.998, 1, 0.0998), d3.range(-0.998, 1, 0.0998))) {
                  say(a, v, figure.querySelector(".slice .region").isPointInFill(new DOMPoint(x(a) - x.range()[0], y(v) - y.range()[1])));
                }
                """, 1280, 800);

        assertEquals(
                List.of(
                        "barred,region,walls,stable barred,region,walls,stable 1 1",
                        "barred,flow,walls,saddle barred,flow,walls,saddle",
                        "Outside, since it breaks a > -0.8: nothing is claimed.",
                        "Outside, since it is beyond the box that was searched: nothing is claimed. true"),
                said.subList(0, 4));
        int inside = 0;
        for (String line : said.subList(4, said.size())) {
            String[] words = line.split(" ", -1);
            double margin = model.margin(Double.parseDouble(words[0]), Double.parseDouble(words[1]), 0.2, 0, 0.3);
            boolean contains = margin > 0;
            inside += contains ? 1 : 0;
            // An outline through 56 nodes may miss the edge by a little, but not at a wall.
            double level = analysis.region().orElseThrow().level();
            boolean atTheEdge = Math.abs(
                            model.value(Double.parseDouble(words[0]), Double.parseDouble(words[1]), 0.2, 0, 0.3) / level
                                    - 1)
                    < 0.03;
            assertTrue(atTheEdge || contains == Boolean.parseBoolean(words[2]), line + " has the margin " + margin);
        }
        assertTrue(inside > 100, inside + " were inside");
    }

    /** The basins are (−1, 1) for the flow, and |x| < 1 for the map. The pendulum's angle is drawn within its turn. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "der(x) = x^3 - x;domain x = -2 : 2",
                "next(x) = x / 2 + x^3 / 2;next(y) = y / 2;domain x = -2 : 2;domain y = -1 : 1",
                "der(angle) = y;der(y) = -sin(angle - 3) - y;domain angle = 0 : 6;domain y = -3 : 3"
            })
    void theRegionThatIsDrawnIsTheModelsAndEveryLayerIsInTheLegend(String equations) throws Exception {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        AnalysisRequest.Builder request =
                AnalysisRequest.builder().file(Files.writeString(folder.resolve("a.eq"), equations.replace(';', '\n')));
        Analysis analysis = bench.run(equations.contains("angle") ? request.angle("angle", 2 * Math.PI) : request);
        Model model = analysis.model().orElseThrow();
        List<String> said = browse(page(analysis), """
                const figure = shown("#picture .figure")[0];
                const look = path => path.getAttribute("fill") + path.getAttribute("stroke");
                const paths = [...figure.querySelectorAll(".area path")];
                const region = paths.find(path => look(path) === look(shown("#picture .legend span").find(key => key.textContent.trim() === "Region").querySelector("path")));
                const drawn = paths.map(look);
                const keys = shown("#picture .legend path").map(look);
                say([...new Set(drawn)].sort().join() === [...new Set(keys)].sort().join() || drawn + " / " + keys);
                const {x, y} = scalesOf(figure);
                for (const [i, j] of d3.cross(d3.range(0.02, 1, 0.04), d3.range(0.02, 1, 0.04))) {
                  const point = new DOMPoint(i * (x.range()[1] - x.range()[0]), j * (y.range()[0] - y.range()[1]));
                  say(region.isPointInFill(point), x.invert(point.x + x.range()[0]), y.invert(point.y + y.range()[1]));
                }
                """);
        assertEquals("true", said.get(0));
        int inside = 0;
        for (String line : said.subList(1, said.size())) {
            String[] words = line.split(" ", -1);
            double[] state = Stream.of(words)
                    .skip(1)
                    .limit(model.states().size())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            boolean drawn = Boolean.parseBoolean(words[0]);
            inside += drawn ? 1 : 0;
            // The outline is a polygon, which may miss the edge by a little.
            boolean atTheEdge = Math.abs(
                            model.value(state) / analysis.region().orElseThrow().level() - 1)
                    < 0.01;
            boolean inAnotherTurn = equations.contains("angle") && (state[0] < 0 || state[0] > 6);
            assertTrue(atTheEdge || drawn == (model.contains(state) && !inAnotherTurn), line);
        }
        assertTrue(inside > 100, inside + " were inside");
    }

    /** With the voltage at 0 the state rises at a rate of 1 from rest, and the basin ends at 1. */
    @Test
    void aClearingTimeIsPartOfTheAnswer() throws Exception {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
        Path file =
                Files.writeString(folder.resolve("a.eq"), "v = 1\nder(x) = 1 - v + v * (x^3 - x)\ndomain x = -2 : 2\n");
        String page = page(bench.run(AnalysisRequest.builder().file(file).fault(Map.of("v", 0.0))));
        int sentence = page.indexOf("<p>With v = 0, the fault may last 0.9");
        assertTrue(sentence > 0 && sentence < page.indexOf("<table id='pushes'>"));
    }

    @Test
    void theFiltersOwnDerivativesAreNotShownAsResiduals() throws Exception {
        String page = page(bench.run(KnownSystem.LINE.runs(10, 60, 0.05, 0.002, 1)));
        assertTrue(page.contains("The log, as estimated from its rows")
                && page.contains("follows the learned field alone"));
        assertFalse(page.contains("Measured − learned"));
    }
}
