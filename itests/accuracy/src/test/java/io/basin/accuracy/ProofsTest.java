package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.CertificateCheck;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.TrickySystem;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofsTest extends OnBench {
    /** Its basin is the open interval from −1 to 1. */
    private static final String LINE = "k = 1\nw = 0\nder(x) = -k * x + x^3 + w\ndomain x = -2 : 2";

    /** Its basin is the open unit disc. */
    private static final String RING =
            "g = x^2 + y^2 - 1\nder(x) = g * x - y\nder(y) = g * y + x\ndomain x = -1.5 : 1.5\ndomain y = -1.5 : 1.5";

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

    /** The other fixed points are at ±1. */
    @Test
    void aMapIsProved() throws IOException {
        assertEdge(proved(bench.run(proving("next(x) = 0.5 * x + 0.5 * x^3\ndomain x = -2 : 2"))), 0.95, 1);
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
