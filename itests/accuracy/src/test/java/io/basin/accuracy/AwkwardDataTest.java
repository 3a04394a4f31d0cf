package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import io.basin.source.matlab.MatlabSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data of kinds that are easily mishandled. Where there is a region, V alone finds it, which is quickest. */
class AwkwardDataTest extends OnBench {
    private static final KnownSystem RING = KnownSystem.RING;

    private Analysis withV(AnalysisRequest.Builder request) {
        return bench.run(request.function(AnalysisRequest.LyapunovFunction.V));
    }

    private Analysis withV(Table table) {
        return withV(AnalysisRequest.builder().table(table));
    }

    @Test
    void everyRowTwiceWithFreshNoise() {
        Random random = new Random(1);
        Table twice = Bench.mapped(
                RING.pairs(500, 0, 1),
                rows -> rows.flatMap(x -> Stream.of(x, x)).map(x -> new double[] {
                    x[0], x[1], x[2] + 0.05 * random.nextGaussian(), x[3] + 0.05 * random.nextGaussian()
                }));
        assertClaims(withV(twice), RING, 0.7);
    }

    @Test
    void statesRoundedToATwentieth() {
        Table rounded = Bench.mapped(
                RING.pairs(1000, 0.05, 2),
                rows -> rows.map(x -> new double[] {Math.rint(20 * x[0]) / 20, Math.rint(20 * x[1]) / 20, x[2], x[3]}));
        assertClaims(withV(rounded), RING, 0.7);
    }

    @Test
    void oneLongRunThatPilesUpAtRest() {
        // The swings sink into the noise after 35 of the 400 seconds.
        KnownSystem pendulum = new KnownSystem(
                x -> new double[] {x[1], -25 * Math.sin(x[0]) - 0.4 * x[1]}, KnownSystem.centred(2, 8.5));
        Table log = Logs.releases(pendulum, new Logs.Sensor(0.01, 0.002, 0), 400, 3, 2);
        Analysis analysis = withV(AnalysisRequest.builder().table(log).secondOrder(true));
        assertClaims(analysis, pendulum, 0.2);
        // λ² + 0.4 λ + 25 = 0.
        assertEquals(
                -0.2, analysis.equilibrium().orElseThrow().eigenvalues().get(0).real(), 0.02);
        assertEquals(List.of(), analysis.warnings());
    }

    @Test
    void statesFarApartInScaleAndTinyDerivativesGiveTheSameRegion() {
        Table table = RING.pairs(600, 0.05, 4);
        Model plain = withV(table).model().orElseThrow();
        Model changed = withV(Bench.mapped(
                        table,
                        rows -> rows.map(x -> new double[] {1e7 + 1e4 * x[0], 300 + x[1], 1e-2 * x[2], 1e-6 * x[3]})))
                .model()
                .orElseThrow();
        Random random = new Random(4);
        List<double[]> probes =
                Stream.generate(() -> RING.draw(random)).limit(1000).toList();
        assertTrue(probes.stream().filter(plain::contains).count() > 350);
        long differing = probes.stream()
                .filter(x -> plain.locate(x) != changed.locate(1e7 + 1e4 * x[0], 300 + x[1]))
                .count();
        // The share by which rounding may move the boundary.
        assertTrue(differing <= 15, differing + " verdicts differ");
    }

    @Test
    void fiveHundredShortRunsWithAFifthOfTheValuesMissing() {
        Random random = new Random(5);
        int[] lengths = random.ints(500, 5, 11).toArray();
        Table gappy = Bench.mapped(
                RING.runs(500, 10, 0.1, 0.005, 5),
                rows -> rows.filter(x -> Math.round(x[1] / 0.1) < lengths[(int) x[0]])
                        .map(x -> Vector.of(4, c -> c >= 2 && random.nextInt(5) == 0 ? Double.NaN : x[c])
                                .toArray()));
        Analysis analysis = withV(gappy);
        assertClaims(analysis, RING, 0.5);
        assertEquals(
                IntStream.range(0, gappy.rows())
                        .filter(i -> Double.isNaN(
                                gappy.numbers(2).get(i) + gappy.numbers(3).get(i)))
                        .count(),
                (long) Bench.number(analysis, "/rows/missing"));
    }

    @Test
    void aSaddleGivenAsTheEquilibriumThoughThereAreWellsBesideIt() {
        assertRefuses(
                bench.run(AnalysisRequest.builder()
                        .table(KnownSystem.DOUBLE_WELL.pairs(500, 0.05, 6))
                        .equilibrium(Vector.of(-1, 0))),
                "is a saddle");
    }

    /** Returns the rows of a simulator that logs x' = −x + u(t), with the columns time, x, der(x), u and x squared. */
    private static Table driven(DoubleUnaryOperator input) {
        List<double[]> rows = new ArrayList<>();
        double x = 1;
        for (int i = 0; i < 600; i++) {
            double u = input.applyAsDouble(0.05 * i);
            rows.add(new double[] {0.05 * i, x, u - x, u, x * x});
            x = u + (x - u) * Math.exp(-0.05);
        }
        return KnownSystem.table(List.of("time", "x", "der(x)", "u", "power"), rows);
    }

    @Test
    void anInputThatChangesIsNamedAndOneThatIsConstantIsNot() {
        assertRefuses(bench.run(driven(t -> 0.3 * Math.sin(t) + 0.2 * Math.sin(2.7 * t))), "column \"u\" changes");
        assertEquals(
                0.2,
                bench.run(driven(t -> 0.2)).equilibrium().orElseThrow().state().get(0),
                1e-6);
    }

    @Test
    void anOutputOrACopyOfADerivativeIsNoInput() {
        Table table = KnownSystem.LINE.pairs(300, 0.5, 7);
        Table more = KnownSystem.table(
                List.of("x1", "der(x1)", "force", "friction"),
                IntStream.range(0, table.rows())
                        .mapToObj(i -> {
                            double x = table.numbers(0).get(i);
                            double slope = table.numbers(1).get(i);
                            return new double[] {x, slope, 3 * slope, Math.signum(x)};
                        })
                        .toList());
        assertEquals(bench.run(table).summary(), bench.run(more).summary());
    }

    @Test
    void noiseThatLastsAlongARunWidensTheError() {
        KnownSystem pendulum = Logs.pendulum(0.1);
        Random random = new Random(8);
        List<double[]> rows = new ArrayList<>();
        double[] x = {2, 0};
        double error = 0;
        for (int i = 0; i < 3000; i++, x = pendulum.flow(x, 0.02)) {
            error = 0.97 * error + 0.01 * random.nextGaussian();
            rows.add(new double[] {0.02 * i, x[0], x[1], x[1], pendulum.field().apply(x)[1] + error});
        }
        FieldOnly fit = FieldOnly.learn(
                AnalysisRequest.builder().table(KnownSystem.table(List.of("t", "x", "v", "der(x)", "der(v)"), rows)));
        // Taken for independent, these errors would be √(1.97 / 0.03) = 8 times too small.
        assertTrue(Arrays.stream(fit.scores(pendulum)).max().orElseThrow() < 3.5);
    }

    /** Returns x' = −x, set back to 1 every three seconds. As in a simulator's log, those times have two rows. */
    private static Table reset(int times) {
        return KnownSystem.table(
                List.of("time", "x", "der(x)"),
                IntStream.range(0, 61 * times + 200)
                        .mapToObj(row -> {
                            int part = Math.min(times, row / 61);
                            int i = row - 61 * part;
                            return new double[] {(60 * part + i) / 20.0, Math.exp(-i / 20.0), -Math.exp(-i / 20.0)};
                        })
                        .toList());
    }

    @Test
    void oneJumpIsNamedAndManyAreRefused() {
        Analysis once = bench.run(reset(1));
        assertTrue(once.hasRegion(), once.reason());
        assertTrue(
                once.warnings().get(0).startsWith("The states jump: \"x\" at time 3 "),
                once.warnings().toString());
        assertRefuses(bench.run(reset(5)), "the states jump");
    }

    /** Each row of the cell holds the times and the values of a decay with the rates −0.25 ± 5i. */
    @Test
    void aCellOfTimesAndValuesGivesItsRates() {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "matlab", new MatlabSource());
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .file(Path.of("../sources/src/test/resources/pitfalls/cell-of-time-and-value.mat"))
                .secondOrder(true));
        Equilibrium.Eigenvalue rate =
                analysis.equilibrium().orElseThrow().eigenvalues().get(0);
        assertEquals(-0.25, rate.real(), 0.01);
        assertEquals(5, Math.abs(rate.imaginary()), 0.01);
    }

    /** The copy repeats the first rows' errors, so neighbours agree with each other by chance far more often than independent rows would. */
    @Test
    void pairsFollowedByACopyWithFurtherNoise() {
        Random random = new Random(5);
        Table copied =
                Bench.mapped(KnownSystem.VAN_DER_POL.pairs(2000, 0.05, 5), rows -> {
                    List<double[]> first = rows.toList();
                    return Stream.concat(first.stream(), first.stream().map(x -> new double[] {
                        x[0], x[1], x[2] + 0.02 * random.nextGaussian(), x[3] + 0.02 * random.nextGaussian()
                    }));
                });
        Analysis analysis = bench.run(copied);
        assertClaims(analysis, KnownSystem.VAN_DER_POL, 0.9);
        assertEquals(List.of(), analysis.warnings());
    }
}
