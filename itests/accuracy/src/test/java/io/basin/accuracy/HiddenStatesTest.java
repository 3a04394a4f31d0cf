package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Model;
import io.basin.api.Orders;
import io.basin.api.RunCheck;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs of x'' = −x − c x' + u(t − delay) under random steps. Its rates are −c / 2 ± i √(1 − c² / 4). */
class HiddenStatesTest extends OnBench {
    private static final double INTERVAL = 0.1;
    private static final double NOISE = 0.003;

    /** Returns the columns run, time, u and x. The damping may depend on the time within a run. */
    private static Table log(int runs, DoubleUnaryOperator damping, int rowsLate, long seed) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            double[] levels = random.doubles(10, -1, 1).toArray();
            double[] x = {random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
            for (int row = 0; row < 200; row++) {
                rows.add(new double[] {run, row * INTERVAL, levels[row / 20], x[0] + NOISE * random.nextGaussian()});
                double u = levels[Math.max(0, row - rowsLate) / 20];
                double c = damping.applyAsDouble(row * INTERVAL);
                x = new KnownSystem(y -> new double[] {y[1], u - y[0] - c * y[1]}, KnownSystem.centred(9, 9))
                        .flow(x, INTERVAL);
            }
        }
        return KnownSystem.table(List.of("run", "time", "u", "x"), rows);
    }

    private static AnalysisRequest.Builder request(Table log) {
        return AnalysisRequest.builder().table(log).inputs("u").function(AnalysisRequest.LyapunovFunction.V);
    }

    @Test
    void oneOutputUnderALateInputGivesAModelThatChecksAndSimulatesOtherLogs(@TempDir Path folder) throws IOException {
        Analysis analysis = bench.run(request(log(10, time -> 0.6, 3, 1)).parameter("u", "0"));
        assertTrue(analysis.hasRegion() && analysis.summary().contains("a delay of about 0.3 "), analysis.summary());
        Equilibrium.Eigenvalue rate =
                analysis.equilibrium().orElseThrow().eigenvalues().get(0);
        assertArrayEquals(new double[] {-0.3, Math.sqrt(0.91)}, new double[] {rate.real(), rate.imaginary()}, 0.005);
        analysis.save(folder);
        Model model = bench.analyzer.load(folder.resolve("model.json"));
        assertEquals(List.of("x", "x_dot"), model.states());

        Table same = log(2, time -> 0.6, 3, 2);
        AnalysisRequest again = AnalysisRequest.builder().table(same).build();
        assertTrue(bench.analyzer.check(model, again).stream().allMatch(RunCheck::agrees));
        assertTrue(
                bench
                        .analyzer
                        .check(
                                model,
                                AnalysisRequest.builder()
                                        .table(log(2, time -> 0.5, 3, 2))
                                        .build())
                        .stream()
                        .noneMatch(RunCheck::agrees));
        Table simulated = bench.analyzer.simulate(model, again);
        Vector x = simulated.numbers(simulated.indexOf("x").orElseThrow());
        double error = Math.sqrt(IntStream.range(0, same.rows())
                .mapToDouble(i -> Math.pow(x.get(i) - same.numbers(3).get(i), 2))
                .average()
                .orElseThrow());
        // The true system would leave the noise, which 400 rows give to 4%.
        assertEquals(NOISE, error, 0.15 * NOISE);
    }

    /** To first order, u = −k x that acts 0.3 late takes 0.3 k from the damping of 0.6. */
    @Test
    void aLawIsClaimedOnlyIfItStandsTheDelay() {
        Table late = log(6, time -> 0.6, 3, 3);
        Analysis mild = bench.run(request(late).feedback("u = -0.5*x"));
        assertTrue(mild.hasRegion() && mild.warnings().toString().contains("delay of about 0.3 "), mild.summary());
        assertRefuses(bench.run(request(late).feedback("u = -2.5*x")), "delay of about 0.3 ");
    }

    /** Runs of 20 rows end before the first step. */
    @Test
    void runsAtConstantInputsGiveAClaimForALawWithoutDelay() {
        Table steps = log(60, time -> 0.6, 0, 6);
        Table constant = KnownSystem.table(
                List.of("run", "time", "u", "x"),
                IntStream.range(0, steps.rows())
                        .filter(i -> i % 200 < 20)
                        .mapToObj(
                                i -> Vector.of(4, k -> steps.numbers(k).get(i)).toArray())
                        .toList());
        Analysis analysis = bench.run(request(constant).orders(Orders.of(2)).feedback("u = -0.5*x"));
        assertTrue(
                analysis.hasRegion() && analysis.warnings().toString().contains("acts without delay"),
                analysis.summary());
    }

    /** The damping is still falling when each run ends, and would be gone after 30 units of time. */
    @Test
    void dampingThatFallsWithinEveryRunIsRefused() {
        assertRefuses(
                bench.run(request(log(10, time -> 0.3 - 0.01 * time, 0, 4))
                        .parameter("u", "0")
                        .orders(Orders.of(2))),
                "as each run goes on");
    }

    /** Forward differences of x'' + 0.1 x' + x = 0 at this interval would double its damping. */
    @Test
    void derivativesThatAreDifferencesOfTheRowsGiveTheTrueDamping() {
        Table runs = new KnownSystem(x -> new double[] {x[1], -x[0] - 0.1 * x[1]}, KnownSystem.centred(2, 2))
                .runs(20, 80, INTERVAL, 1e-3, 5);
        IntFunction<double[]> differenced = i -> Vector.of(
                        4,
                        k -> k < 2
                                ? runs.numbers(2 + k).get(i)
                                : (runs.numbers(k).get(i + 1) - runs.numbers(k).get(i)) / INTERVAL)
                .toArray();
        Table pairs = KnownSystem.table(
                List.of("x", "v", "der(x)", "der(v)"),
                IntStream.range(0, runs.rows() - 1)
                        .filter(i -> runs.numbers(0).get(i) == runs.numbers(0).get(i + 1))
                        .mapToObj(differenced)
                        .toList());
        assertEquals(
                -0.05,
                FieldOnly.learn(AnalysisRequest.builder().table(pairs))
                        .equilibria()
                        .get(0)
                        .eigenvalues()
                        .get(0)
                        .real(),
                0.005);
    }

    @Test
    void aPairThatIsOnlyRepeatedCountsOnce() {
        Table once = KnownSystem.LINE.pairs(200, 0.2, 6);
        assertEquals(
                FieldOnly.learn(AnalysisRequest.builder().table(once)).data().model(),
                FieldOnly.learn(AnalysisRequest.builder()
                                .table(Bench.mapped(
                                        once, rows -> rows.flatMap(row -> Collections.nCopies(8, row).stream()))))
                        .data()
                        .model());
    }
}
