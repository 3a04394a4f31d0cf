package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.CertificateCheck;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.fixtures.Browser;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.TrickySystem;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofsTest extends OnBench {
    /** Its basin is the open interval from −1 to 1. */
    private static final String LINE = "k = 1\nw = 0\nder(x) = -k * x + x^3 + w\ndomain x = -2 : 2";

    /** Its basin is the open unit disc. */
    private static final String RING =
            "g = x^2 + y^2 - 1\nder(x) = g * x - y\nder(y) = g * y + x\ndomain x = -1.5 : 1.5\ndomain y = -1.5 : 1.5";

    /** Every state returns, so the region reaches the wall that is nearer to rest. */
    private static final String WALLED = "der(x) = -x\ndomain x = -1 : 3";

    /** The direction s is fast and driven by w, and q is slow. The core is a needle askew to the axes. */
    private static final String THIN_CORE = """
            w = 0
            s = 0.8*x + 0.6*y
            q = 0.8*y - 0.6*x
            ds = -s + w
            dq = -0.002*q
            der(x) = 0.8*ds - 0.6*dq
            der(y) = 0.6*ds + 0.8*dq
            domain x = -1 : 1
            domain y = -1 : 1
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void install() {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
    }

    private AnalysisRequest.Builder proving(String equations) throws IOException {
        return AnalysisRequest.builder()
                .file(Files.writeString(folder.resolve("system.eq"), equations))
                .source("equations")
                .verifier("interval");
    }

    private static Model proved(Analysis analysis) {
        assertTrue(analysis.reason().startsWith("Proved:"), analysis.reason());
        return analysis.model().orElseThrow();
    }

    private static void assertEdge(Model model, double inside, double outside) {
        assertTrue(model.contains(inside) && !model.contains(outside), inside + " to " + outside);
    }

    @Test
    void theDiscIsProvedSavedAndExported() throws Exception {
        Analysis analysis = bench.run(proving(RING));
        analysis.save(folder.resolve("result"));
        Model model = bench.analyzer.load(folder.resolve("result/model.json"));
        Matrix rim = Matrix.of(80, 2, (i, k) -> (i % 2 == 0 ? 0.98 : 1) * Math.cos(i - k * Math.PI / 2));
        for (Model.Language language : List.of(Model.Language.C, Model.Language.PYTHON)) {
            List<Exported.Answer> answers =
                    Exported.run(model, language, rim, folder).answers();
            for (int i = 0; i < rim.rows(); i++) {
                assertEquals(i % 2 == 0, model.contains(rim.row(i).toArray()));
                assertEquals(i % 2 == 0, answers.get(i).membership() != Membership.OUTSIDE);
                assertEquals(
                        proved(analysis).value(rim.row(i).toArray()),
                        answers.get(i).value(),
                        1e-12);
            }
        }
        CertificateCheck check = bench.analyzer.verify(folder.resolve("result/certificate.zip"));
        assertTrue(check.holds() && check.text().contains("volume is at least 3."), check.text());
    }

    /** x − x³ is 0.192 at 0.2 and at 0.8849. */
    @Test
    void aRangeMovesTheEdgeAndWidensTheCore() throws IOException {
        Model model = proved(bench.run(proving(LINE).range("w", new Range(-0.192, 0.192))));
        assertEdge(model, 0.8, 0.8849);
        assertEquals(Membership.CORE, model.locate(-0.2));
    }

    @Test
    void aLawAValueAndALimitAreAllInTheProof() throws IOException {
        Model model = proved(bench.run(proving(LINE)
                .parameter("k", "0.1")
                .feedback("w = max(-9, -2.15 * x)")
                .keep("x < 0.7")));
        assertEdge(model, 0.65, 0.7);
        assertEdge(model, -1.4, -1.5);
    }

    @Test
    void everyBoundOnAThinCoreIsTheProvedBox() throws IOException {
        Analysis analysis = bench.run(proving(THIN_CORE).range("w", new Range(-0.02, 0.02)));
        Model model = proved(analysis);
        analysis.save(folder);
        JsonNode core = json("result.json").get("core");
        String theorem =
                bench.analyzer.verify(folder.resolve("certificate.zip")).text();
        for (int k = 0; k < 2; k++) {
            String state = model.states().get(k);
            MatchResult checked = side(theorem, "The core's volume", state);
            MatchResult printed = side(analysis.summary(), "within the core", state);
            for (int end = 1; end <= 2; end++) {
                int sign = 2 * end - 3;
                double reached = farthestInCore(model, k, sign);
                double proved = sign * Double.parseDouble(checked.group(end));
                double saved =
                        sign * core.get(end == 1 ? "lower" : "upper").get(k).asDouble();
                double shown = sign * Double.parseDouble(printed.group(end));
                assertTrue(reached <= proved && proved <= saved && saved <= shown, theorem + analysis.summary());
                // The theorem has five decimals here, and the summary three.
                assertEquals(reached, saved, 5e-5);
                assertEquals(saved, shown, 1e-3);
            }
        }
    }

    /** Bisects along so many rays from rest that one passes within 1e-5 of any tip of the core. */
    private static double farthestInCore(Model model, int axis, int sign) {
        double farthest = 0;
        for (double angle = 0; angle < 2 * Math.PI; angle += 5e-5) {
            double[] ray = {Math.cos(angle), Math.sin(angle)};
            double inside = sign * ray[axis] > 0 ? farthest / (sign * ray[axis]) : 2;
            if (model.locate(inside * ray[0], inside * ray[1]) == Membership.CORE) {
                for (double step = 0.5; step > 1e-9; step /= 2) {
                    double r = inside + step;
                    inside = model.locate(r * ray[0], r * ray[1]) == Membership.CORE ? r : inside;
                }
                farthest = sign * ray[axis] * inside;
            }
        }
        return farthest;
    }

    private static MatchResult side(String text, String after, String state) {
        return Pattern.compile(after + ".*? " + state + " from (-?[\\d.]*\\d) to (-?[\\d.]*\\d)")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(text));
    }

    private JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(name).toFile());
    }

    @Test
    void everyOutputNamesTheCertificateAndWhatItIsFor() throws Exception {
        Analysis analysis =
                bench.run(proving(LINE).parameter("k", "1.25").range("w", new Range(-0.0199996, 0.0199996)));
        analysis.save(folder);
        Path certificate = folder.resolve("certificate.zip");
        String digest =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(certificate)));
        assertEquals(digest, json("result.json").get("certificateSha256").asText());
        assertEquals(digest, json("model.json").get("certificateSha256").asText());
        assertTrue(bench.analyzer.verify(certificate).text().endsWith(digest));
        assertTrue(analysis.summary().contains(digest), analysis.summary());
        assertTrue(Files.readString(folder.resolve("report.html")).contains(digest));
        Model model = bench.analyzer.load(folder.resolve("model.json"));
        for (Model.Language language : Model.Language.values()) {
            String source = model.export(language);
            assertTrue(source.contains("\"" + digest + "\""));
            assertTrue(source.contains("\"k = 1.25; any w from -0.0199996 to 0.0199996, however it varies\""));
        }

        // The digest goes into source code.
        Path damaged = Files.writeString(
                folder.resolve("damaged.json"),
                Files.readString(folder.resolve("model.json")).replace(digest, "*/ " + digest));
        assertThrows(InvalidInputException.class, () -> bench.analyzer.load(damaged));
    }

    /** The model is as release 1.1.0 saved it, with no digest. Cells are taken from its cover, as if they were another well. */
    @ParameterizedTest
    @EnumSource
    void vIsAboveTheLevelWhereverTheCertificateDoesNotReach(Model.Language language) throws Exception {
        bench.run(proving(WALLED)).save(folder);
        ObjectNode saved = (ObjectNode) json("model.json");
        saved.remove("certificateSha256");
        ObjectNode region = (ObjectNode) saved.get("region");
        BitSet cover =
                BitSet.valueOf(Base64.getDecoder().decode(region.get("cover").asText()));
        cover.clear(320, 384); // From x = 0.25 to 0.5.
        region.put("cover", Base64.getEncoder().encodeToString(cover.toByteArray()));
        Model model = bench.analyzer.load(Files.writeString(folder.resolve("old.json"), saved.toString()));
        double level = region.get("level").asDouble();

        // Modelica has no way to write a number that is not finite.
        double[] states = DoubleStream.of(
                        -0.999, 0.2, -1.000001, -2, -1e300, 0.26, 0.49, 9, Double.NaN, Double.NEGATIVE_INFINITY)
                .filter(x -> Double.isFinite(x) || language != Model.Language.MODELICA)
                .toArray();
        Matrix rows = Matrix.of(states.length, 1, (i, k) -> states[i]);
        List<Evaluation> evaluations = model.evaluate(rows);
        List<Exported.Answer> answers =
                Exported.run(model, language, rows, folder).answers();
        for (int i = 0; i < states.length; i++) {
            double value = model.value(states[i]);
            assertEquals(i >= 2, value > level, "x = " + states[i]);
            assertEquals(i < 2, answers.get(i).contains());
            assertEquals(value, evaluations.get(i).value());
            assertEquals(value, answers.get(i).value(), 1e-12 * value);
        }
        assertEquals(0, evaluations.get(3).orbitalDerivative(), 0);
    }

    @Test
    void theReportsVIsAboveTheLevelBeyondAWall() throws Exception {
        Analysis analysis = bench.run(proving(WALLED));
        analysis.save(folder);
        String[] said = Browser.find()
                .orElseGet(() -> abort(Browser.MISSING))
                .run(folder, Files.readString(folder.resolve("report.html")), "type(-1.01); say(answer());")
                .get(0)
                .split(" ", -1);
        assertEquals("outside", said[0]);
        assertTrue(Double.parseDouble(said[1]) > analysis.region().orElseThrow().level());
        // The page shows six digits.
        assertEquals(1, Double.parseDouble(said[1]) / proved(analysis).value(-1.01), 1e-5);
    }

    /** The other fixed points are at ±1. */
    @Test
    void aMapIsProved() throws IOException {
        assertEdge(proved(bench.run(proving("next(x) = 0.5 * x + 0.5 * x^3\ndomain x = -2 : 2"))), 0.95, 1);
    }

    /** The range spreads the next states over many cells. x / 2 − x³ / 2 is 0.0495 at 0.1 and at 0.9462. */
    @Test
    void aMapIsProvedForARange() throws IOException {
        Model model = proved(bench.run(proving("w = 0\nnext(x) = 0.5 * x + 0.5 * x^3 + w\ndomain x = -2 : 2")
                .range("w", new Range(-0.0495, 0.0495))));
        assertEdge(model, 0.9, 0.9463);
        assertEquals(Membership.CORE, model.locate(0.1));
    }

    @Test
    void aModelOfOtherEquationsIsCutDownToWhatHolds() throws IOException {
        Model wide = bench.run(proving(LINE).verifier("subdivision")).model().orElseThrow();
        assertEdge(proved(bench.run(proving(LINE).parameter("k", "0.25").model(wide))), 0.45, 0.5);
        assertEdge(proved(bench.run(proving(LINE).parameter("k", "2.25").model(wide))), 0.95, 1);
    }

    @Test
    void aJumpAtRestIsRefusedWithItsPlace() throws IOException {
        assertRefuses(
                bench.run(proving("der(x) = -x - 0.1 * sign(x)\ndomain x = -1 : 1")),
                "sign(x) (system.eq, line 1, column 21)");
    }

    @Test
    void dataCannotBeProved() {
        AnalysisRequest.Builder request = AnalysisRequest.builder()
                .table(KnownSystem.LINE.pairs(100, 0.01, 1))
                .verifier("interval");
        assertTrue(assertThrows(InvalidInputException.class, () -> bench.run(request))
                .getMessage()
                .contains("needs a file of equations"));
    }

    /** The benchmark {@code Proofs} has 200 of them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aTrapIsNeverInAProvedRegion(int seed) throws IOException {
        TrickySystem drawn = TrickySystem.draw(seed);
        Analysis analysis = bench.run(proving(drawn.equations())
                .equilibrium(Vector.of(new double[drawn.system().box().dimension()])));
        assertEquals(!drawn.unstable(), analysis.hasRegion(), analysis.reason());
        assertFalse(analysis.hasRegion() && drawn.refutes(proved(analysis)));
    }

    /** The file is the proof of {@link #LINE}. */
    @Test
    void aSavedProofOpensWhole() throws IOException {
        Path file = Path.of("src/test/resources/formats/2/proof.json");
        Model model = bench.analyzer.load(file);
        assertEdge(model, 0.98, 1);
        model.save(folder.resolve("again.json"));
        assertEquals(
                new ObjectMapper().readTree(file.toFile()),
                new ObjectMapper().readTree(folder.resolve("again.json").toFile()));
    }
}
