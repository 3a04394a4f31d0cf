package io.basin.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.AnalysisRequest;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.space.State;
import io.basin.fixtures.Browser;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ReporterTest {
    private static final String HOSTILE = "</script><b id='x'>\"&lt;<!--@@d3@@";
    private static final AnalysisRequest REQUEST =
            AnalysisRequest.builder().file(Path.of("a.csv")).build();

    @TempDir
    Path folder;

    private static List<State> states(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> new State("x" + k, "m"))
                .toList();
    }

    private List<String> browse(Map<String, String> files, String script) throws Exception {
        return Browser.find().orElseGet(() -> abort(Browser.MISSING)).run(folder, files.get("report.html"), script);
    }

    @Test
    void threeStatesGetSlicesThatSayWhatTheyAre() throws Exception {
        List<String> said = browse(Bowl.files(states(3), 500, REQUEST, "text"), """
                const titles = () => shown(".figures .title").map(title => title.textContent);
                say(all("#slice option").map(option => option.text).join("; "));
                say(titles().slice(0, 3).join("; "));
                one("#slice").selectedIndex = 2;
                one("#slice").dispatchEvent(new Event("change"));
                say(titles().slice(0, 3).join("; "));
                say(shown("#picture .figure")[0].getAttribute("aria-label"));
                mouse("pointermove", 0.75, 0.4);
                say(state(), answer());
                type(0.5, 0.5, 0.2);
                say(answer());
                type(0.9, 0, 0);
                say(answer());
                """);
        assertEquals(
                List.of(
                        "x1 and x2; x1 and x3; x2 and x3",
                        "Slice at x3 = 0.000; Slice at x3 = 0.000; der(x1), slice at x3 = 0.000",
                        "Slice at x1 = 0.000; Slice at x1 = 0.000; der(x1), slice at x1 = 0.000",
                        "Slice at x1 = 0.000 x3 [m] against x2 [m]",
                        // The frame is ±1.1, and 2 × 0.55² + 3 × 0.22² = 0.7502.
                        "0 0.55 -0.22 region 0.750200",
                        "outside 0.870000",
                        "edge 0.810000"),
                said);
    }

    @Test
    void oneStateGetsALinePlotAndItsTrajectoryDecaysAsItShould() throws Exception {
        List<String> said = browse(Bowl.files(states(1), 100, REQUEST, "text"), """
                say(shown("#picture .figure").map(figure => figure.getAttribute("aria-label").trim()).join("; "));
                say(all("svg.figure").every(figure => figure.querySelectorAll(".tick").length >= 6));
                mouse("click", 0.75, 0.3);
                say(one("#fate").dataset.end, shown(".trajectory").length);
                const {points} = follow(modelOf(modelData), [0.8]);
                say(Math.max(...points.map(({time, state}) => Math.abs(state[0] - 0.8 * Math.exp(-time)))));
                """);
        assertEquals(List.of("der(x1) against x1 [m]; V against x1 [m]", "true", "rests 2"), said.subList(0, 3));
        // The steps' tolerance is 2e-5 of their length.
        assertEquals(0, Double.parseDouble(said.get(3)), 2e-5);
    }

    @Test
    void usersTextStaysTextInThePage() throws Exception {
        List<State> states = List.of(new State(HOSTILE, "<i>"), new State("y", ""), new State("z", ""));
        AnalysisRequest request = AnalysisRequest.builder()
                .table(Table.of(HOSTILE))
                .states(HOSTILE)
                .build();
        List<String> said = browse(Bowl.files(states, 100, request, HOSTILE), """
                mouse("click", 0.6, 0.6);
                say(all("#x, i").length);
                say(document.title);
                say(one("#probe label").textContent.trim());
                say(all("#course .up").some(text => text.textContent.slice(2) === one("#probe label").textContent.trim()));
                say(one("#slice option").text);
                say(one("#reading").textContent.trim());
                say(one("#warnings + ul").textContent.trim());
                """);
        assertEquals(
                List.of("0", "Basin: " + HOSTILE, HOSTILE + " [<i>]", "true", HOSTILE + " and y", HOSTILE, HOSTILE),
                said);
    }

    @Test
    void usersTextStaysTextInThePictureAndTheBoundary() throws Exception {
        Map<String, String> files =
                Bowl.files(List.of(new State(HOSTILE, ""), new State("=1+1;@a\u0001", "")), 100, REQUEST, "text");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(files.get("report.svg").getBytes(StandardCharsets.UTF_8)));
        String text = svg.getDocumentElement().getTextContent();
        assertTrue(text.contains(HOSTILE) && text.contains("=1+1;@a\uFFFD"), text);
        assertEquals(0, svg.getElementsByTagName("b").getLength());
        assertEquals(
                "\"" + HOSTILE.replace("\"", "\"\"") + "\",\"'=1+1;'@a\u0001\",set,curve,slice",
                files.get("boundary.csv").lines().findFirst().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theBoundaryLiesJustInsideEachEllipse(int d) {
        List<String[]> rows = Bowl.files(states(d), 100, REQUEST, "text")
                .get("boundary.csv")
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        for (String[] row : rows) {
            double value = IntStream.range(0, d)
                    .mapToDouble(k -> (k + 1) * Math.pow(Double.parseDouble(row[k]), 2))
                    .sum();
            double level = row[d].equals("core") ? 0.01 : 0.81;
            // The core's edges are 2.6 / 19 of its radius long, and are halved eight times. V doubles that share.
            assertTrue(value <= level && value > 0.9989 * level, String.join(",", row));
            assertEquals(d == 3, row[d + 2].startsWith("states "));
        }
        assertEquals(
                d == 3 ? 6 : 2, rows.stream().map(row -> row[d + 1]).distinct().count());
    }

    /** The slice x3 = 0 cuts a ball of radius 0.5 around x3 = 0.3 in a circle of radius 0.4, and misses one around x3 = 0.6. */
    @Test
    void theTrialMarksThePlacesThatTheSliceCuts() throws Exception {
        Vector ones = Vector.of(1, 1, 1);
        List<Anomaly> anomalies = Stream.of(0.3, 0.6)
                .map(x3 -> new Anomaly(Vector.of(0.2, 0, x3), Vector.of(2, 2, 2), ones, ones, 9, 8))
                .toList();
        List<String> said = browse(Bowl.files(states(3), Bowl.field(states(3), 100, anomalies), REQUEST, "text"), """
            say(document.body.textContent.includes("It found 2 such places"));
            const [mark] = shown(".area [stroke='#8f3d6b']");
            say(mark.getBBox().width / mark.closest("svg.figure").querySelector(".area").getAttribute("width"));
            """);

        assertEquals("true", said.get(0));
        assertEquals(0.4 / 1.1, Double.parseDouble(said.get(1)), 0.005);
    }

    @Test
    void aMillionSamplesOfSixStatesMakeAPageUnderFiveMegabytes() {
        String page = Bowl.files(states(6), 1_000_000, REQUEST, "text").get("report.html");
        assertTrue(page.contains("2500 of 1000000 samples")
                && page.contains("data-slice='2'")
                && page.contains("id='plane'"));
        // The largest model that a page takes adds 2.1 MB to these figures.
        assertTrue(page.length() < 2_800_000, page.length() + " characters");
    }

    @Test
    void theAnswerAndTheReadOutAreOnTheFirstScreenAndAQuotedPushIsInside() throws Exception {
        List<String> said = Browser.find()
                .orElseGet(() -> abort(Browser.MISSING))
                .run(folder, Bowl.files(states(2), 100, REQUEST, "text").get("report.html"), """
            say(one("#headline").textContent);
            say(["#pushes", "#words .hint", "#warnings", "#membership", "#picture .target"].every(part => one(part).getBoundingClientRect().bottom < 650));
            type(one("#pushes tr:nth-child(2) td:last-child").textContent.split(" ")[0], 0);
            say(one("#membership").dataset.verdict, one("#level").value);
            const before = one("#picture .target").getBoundingClientRect().top;
            one("#probe button").click();
            say(one("#probe .hint").textContent, one("#picture .target").getBoundingClientRect().top === before);
            """, 1366, 650);
        assertEquals(
                List.of(
                        "From any state in the region, the system comes back to rest at x1 [m] = 0.000 ± 0.101, x2 [m] = 0.000 ± 0.071.",
                        "true",
                        "region (the region's level is 0.810000)",
                        "The simulated trajectory reaches the core. Details are below. true"),
                said);
    }

    @Test
    void aStateThatWasChosenStaysAndOneThatCannotBeFollowedGetsAMessage() throws Exception {
        List<String> said = browse(Bowl.files(states(2), 100, REQUEST, "text"), """
            type(0.3, 0.2);
            mouse("pointermove", 0.9, 0.9);
            mouse("pointerleave", 0.9, 0.9);
            say(state());
            for (const x of ["", 1e308, 0, 0.5]) {
              type(x, 0);
              one("#probe button").click();
              say(one("#membership").value, one("#fate").textContent.slice(0, 60), all("#picture .trajectory").length);
            }
            """);
        assertEquals(
                List.of(
                        "0.3 0.2",
                        "Give a number for each state. To draw a trajectory, give a state within the picture. 0",
                        "Beyond the picture: nothing is claimed. To draw a trajectory, give a state within the picture. 0",
                        "Inside the core. The state (0, 0) is at rest already, so there is no trajecto 0",
                        "Inside the region. The learned trajectory from (0.5, 0) reaches the core, and i 1"),
                said);
    }

    /** At x3 = 0.4 the region is x1² + 2 x2² ≤ 0.33, whose half-width is 0.574 of a frame of 1.1. */
    @Test
    void theSliceFollowsTheStateThatIsTyped() throws Exception {
        List<String> said = browse(Bowl.files(states(3), 100, REQUEST, "text"), """
            type(0, 0, 0.4);
            say(shown("#picture .title")[0].textContent.split(". ")[0]);
            say(shown("#picture .slice .region")[0].getBBox().width / one("#picture .area").getAttribute("width"));
            mouse("pointermove", 0.5, 0.5);
            say(state().split(" ")[2]);
            """);
        assertEquals(List.of("Slice at x3 [m] = 0.4.", "0.4"), List.of(said.get(0), said.get(2)));
        assertEquals(0.574 / 1.1, Double.parseDouble(said.get(1)), 0.005);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onAPhoneLongNamesAreWholeAndNoTextIsTiny(boolean firefox) throws Exception {
        String name = "the temperature of the coolant where it leaves the second heat exchanger";
        String page = Bowl.files(List.of(new State(name, "K"), new State("y", "")), 100, REQUEST, "text")
                .get("report.html");
        List<String> said = (firefox ? Browser.firefox() : Browser.find())
                .orElseGet(() -> abort("Skipped, since that browser is not on the PATH."))
                .run(folder, page, """
            const height = text => parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM?.().a ?? 1);
            say(shown("#picture text, #picture p").every(text => height(text) >= 10));
            say(document.documentElement.scrollWidth <= innerWidth, one("#picture .across").textContent);
            mouse("click", 0.7, 0.5);
            say(one("#fate").dataset.end, one("#picture .key").textContent);
            """, 390, 800);
        assertEquals(List.of("true", "true " + name + " [K] →", "rests Simulated trajectory"), said);
    }
}
