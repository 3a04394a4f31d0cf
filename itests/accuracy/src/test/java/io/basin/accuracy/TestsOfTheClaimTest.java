package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Membership;
import io.basin.api.Provider;
import io.basin.api.Range;
import io.basin.api.Table;
import io.basin.api.spi.Solver;
import io.basin.core.data.DataTest;
import io.basin.core.data.KnownField;
import io.basin.fixtures.KnownPlant;
import io.basin.fixtures.KnownSystem;
import io.basin.solver.ejml.EjmlSolver;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test of a claim is left out in silence, or because of a part of the log that it does not need. */
class TestsOfTheClaimTest extends OnBench {
    private static final Range LOGGED = new Range(-0.4, 0.4);

    private static JsonNode trial(Analysis analysis) throws IOException {
        assertTrue(analysis.hasRegion(), analysis.reason());
        return new ObjectMapper().readTree(analysis.toJson()).get("trial");
    }

    private Analysis underSteps(KnownPlant.Policy policy) {
        return bench.run(AnalysisRequest.builder()
                .table(KnownPlant.SPRING.log(60, 240, 0.003, policy, false, new Random(1)))
                .inputs("u")
                .parameter("u", "0"));
    }

    @Test
    void theStretchesWithTheInputsOfTheClaimAreReplayed() throws IOException {
        KnownPlant.Policy steps = KnownPlant.steps(LOGGED, 20, 1);
        Analysis analysis = underSteps((run, row, x) -> row < 100 ? steps.at(run, row, x) : 0);
        assertEquals(
                "[\"changes\",\"rows\",\"replay\"]",
                trial(analysis).get("passed").toString());
    }

    @Test
    void aLogThatNeverHasThoseInputsIsSaidNotToBeReplayed() throws IOException {
        Analysis analysis =
                underSteps((run, row, x) -> (run + row / 40) % 2 == 0 ? 0.1 + run % 3 * 0.1 : -0.1 - run % 3 * 0.1);
        assertEquals("replay", trial(analysis).at("/notRun/0/test").asText());
        assertTrue(analysis.summary().contains("Not run: the replay of V along the runs"), analysis.summary());
    }

    /** In some runs the plant stands still far from rest, with u = 0. One run with a varying input must not hide those. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsThatStickContradictTheClaimWhateverTheOtherRunsInputs(boolean oneVaries) {
        Table log = KnownPlant.SPRING.log(
                80,
                160,
                0.003,
                (run, row, x) -> oneVaries && run == 0 ? 0.2 * Math.sin(row / 10.0) : (run % 5 - 2) * 0.1,
                false,
                new Random(1));
        Random random = new Random(2);
        Table withStuckRuns = Bench.mapped(
                log,
                rows -> Stream.concat(rows, IntStream.range(0, 4 * 160).mapToObj(i -> new double[] {
                    100 + Math.floorDiv(i, 160),
                    i % 160 * 0.05,
                    0.5 + 0.003 * random.nextGaussian(),
                    0.003 * random.nextGaussian(),
                    0
                })));
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(withStuckRuns)
                .function(AnalysisRequest.LyapunovFunction.V)
                .inputs("u")
                .parameter("u", "0"));
        assertTrue(
                analysis.hasRegion()
                        ? analysis.model().orElseThrow().locate(0.5, 0) != Membership.REGION
                        : analysis.reason().matches(".*(contradict|recur|stop).*"),
                analysis.summary());
    }

    @Test
    void aLongLogGetsEveryTest() {
        KnownField field = FieldOnly.learn(
                        AnalysisRequest.builder().table(KnownSystem.LINE.runs(2000, 20, 0.25, 1e-3, 1)))
                .data();
        assertEquals(Map.of(), field.measurements().notRun());
        assertTrue(field.measurements().run().containsAll(List.of(DataTest.ROWS, DataTest.REPLAY)));
    }

    @Test
    void aFitToSmoothedDerivativesIsSaidToHaveNoTestOfItsRows() throws IOException {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.LINE.runs(30, 100, 0.05, 0.02, 1))
                .weighting(AnalysisRequest.Weighting.UNIFORM));
        assertEquals("rows", trial(analysis).at("/notRun/0/test").asText());
    }

    /** A solver may find any matrix singular. This one finds so those that are only asked for their inverse root. */
    @Test
    void aSingularMatrixEndsTheClaimAndNotTheJob() {
        Solver ejml = new EjmlSolver();
        Solver singular = (Solver) Proxy.newProxyInstance(
                Solver.class.getClassLoader(),
                new Class<?>[] {Solver.class},
                (self, method, arguments) -> StackWalker.getInstance()
                                .walk(frames -> frames.anyMatch(
                                        frame -> frame.getMethodName().equals("inverseRoot")))
                        ? Optional.empty()
                        : method.invoke(ejml, arguments));
        bench.add(bench.providers.solvers, Provider.Kind.SOLVER, "singular", singular);
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.LINE.runs(30, 100, 0.05, 0.02, 1))
                .solver("singular"));
        assertRefuses(analysis, "singular");
    }
}
