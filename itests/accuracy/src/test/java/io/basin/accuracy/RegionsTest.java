package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.Equilibrium;
import io.basin.api.KernelChoice;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Regularization;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole analyses, audited against the true systems. */
class RegionsTest extends OnBench {
    @Test
    void claimsMostOfVanDerPolsBasinFromPairs() {
        Analysis analysis = bench.run(KnownSystem.VAN_DER_POL.pairs(2000, 0.05, 1));
        assertClaims(analysis, KnownSystem.VAN_DER_POL, 0.95);
        assertTrue(Bench.number(analysis, "/region/volume") > 1.5 * Bench.number(analysis, "/quadraticRegion/volume"));
        // The eigenvalues are (−1 ± i√3) / 2, and the limit cycle crosses the first axis at 2.009.
        Equilibrium.Eigenvalue leading =
                analysis.equilibrium().orElseThrow().eigenvalues().get(0);
        assertArrayEquals(
                new double[] {-0.5, Math.sqrt(0.75)}, new double[] {leading.real(), leading.imaginary()}, 0.02);
        assertEquals(1.96, Bench.number(analysis, "/region/smallestDisturbance/up/0"), 0.049);
    }

    @Test
    void claimsMostOfItFromRuns() {
        assertClaims(bench.run(KnownSystem.VAN_DER_POL.runs(100, 250, 0.02, 0.01, 1)), KnownSystem.VAN_DER_POL, 0.88);
    }

    @Test
    void aFitToWindowsChecksTheRunsThatWereHeldOut() {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.VAN_DER_POL.runs(100, 250, 0.02, 0.01, 1))
                .regularization(new Regularization.Automatic())
                .function(AnalysisRequest.LyapunovFunction.V));
        assertTrue(Bench.number(analysis, "/heldOut/stretches") > 0);
        assertEquals(Bench.number(analysis, "/heldOut/stretches"), Bench.number(analysis, "/heldOut/fell"));
    }

    @ParameterizedTest
    @EnumSource(names = {"V", "T", "ZUBOV"})
    void eachFunctionGivesARegion(AnalysisRequest.LyapunovFunction function) {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.RING.pairs(1000, 0.05, 2))
                .function(function));
        assertClaims(analysis, KnownSystem.RING, 0.7);
        assertTrue(
                analysis.toJson().contains("\"function\" : \"" + function.name().toLowerCase(Locale.ROOT) + '"'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "matern", "matern:nu=5/2"})
    void eachKernelDoesTheWholeJobInBothRoles(String kernel) {
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(KnownSystem.VAN_DER_POL.pairs(1000, 0.05, 2))
                .fieldKernel(KernelChoice.parse(kernel))
                .lyapunovKernel(KernelChoice.parse(kernel)));
        // A quadratic function reaches less than half.
        assertClaims(analysis, KnownSystem.VAN_DER_POL, 0.8);
    }

    @Test
    void listsEveryEquilibriumAndGivesTheRegionOfTheOneAskedFor() {
        KnownSystem wells = new KnownSystem(
                x -> new double[] {-x[0] * (x[0] - 1) * (x[0] - 3)}, new Box(Vector.of(-0.5), Vector.of(4)));
        Table table = wells.pairs(500, 0.05, 3);
        Analysis largest = bench.run(table);
        assertEquals(
                List.of(Equilibrium.Type.STABLE, Equilibrium.Type.REPELLING, Equilibrium.Type.STABLE),
                largest.equilibria().stream().map(Equilibrium::type).toList());
        assertEquals(3, largest.equilibrium().orElseThrow().state().get(0), 0.01);
        assertClaims(bench.run(AnalysisRequest.builder().table(table).equilibrium(Vector.of(0.2))), wells, 0.95);
        assertRefuses(bench.run(AnalysisRequest.builder().table(table).equilibrium(Vector.of(1.1))), "repels");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void claimsNothingOfASecondAttractorWhetherOrNotItIsSampled(boolean sampled) {
        KnownSystem pocket = new KnownSystem(
                x -> {
                    double pull = 60 * Math.exp(-(Math.pow(x[0] - 1.1, 2) + x[1] * x[1]) / 0.03);
                    return new double[] {-x[0] - pull * (x[0] - 1.1), -x[1] - pull * x[1]};
                },
                KnownSystem.centred(2, 2));
        Table table = Bench.mapped(
                pocket.pairs(2000, 0.05, 4), rows -> rows.filter(x -> sampled || Math.hypot(x[0] - 1.1, x[1]) > 0.8));
        Optional<Model> model = bench.run(AnalysisRequest.builder().table(table).equilibrium(Vector.of(0, 0)))
                .model();
        for (double x : new double[] {0.95, 1, 1.1, 1.2, 1.5, 1.9}) {
            assertFalse(model.orElseThrow().contains(x, 0), "claimed " + x);
        }
    }

    @Test
    void claimsNothingBeyondTheData() {
        KnownSystem sink = new KnownSystem(x -> new double[] {-x[0], -x[1]}, KnownSystem.centred(1, 1));
        Box extent = bench.run(AnalysisRequest.builder()
                        .table(sink.pairs(500, 0.02, 5))
                        .domain(KnownSystem.centred(3, 3)))
                .extent()
                .orElseThrow();
        assertTrue(sink.box().contains(extent.lower().toArray())
                && sink.box().contains(extent.upper().toArray()));
    }

    @Test
    void leavesOutOutliersAndSaysSo() {
        Random random = new Random(6);
        Analysis analysis = bench.run(Bench.mapped(
                KnownSystem.LINE.pairs(600, 0.05, 6),
                rows -> rows.map(x -> new double[] {x[0], x[1] + (random.nextInt(50) == 0 ? 10 : 0)})));
        assertClaims(analysis, KnownSystem.LINE, 0.96);
        assertTrue(
                analysis.warnings().get(0).contains("outliers"),
                analysis.warnings().toString());
    }

    @Test
    void samplesASystemOfTheHosts() {
        DynamicalSystem system = new DynamicalSystem() {
            @Override
            public List<String> states() {
                return List.of("x");
            }

            @Override
            public double[] derivative(double[] state) {
                return KnownSystem.LINE.field().apply(state);
            }
        };
        assertClaims(
                bench.run(AnalysisRequest.builder().system(system).domain(KnownSystem.LINE.box())),
                KnownSystem.LINE,
                0.98);
    }

    @Test
    void refusesAnUndampedPendulum() {
        KnownSystem pendulum = new KnownSystem(x -> new double[] {x[1], -Math.sin(x[0])}, KnownSystem.centred(2, 1.5));
        Analysis analysis = bench.run(pendulum.pairs(500, 0.05, 7));
        assertRefuses(analysis, "equilibrium at");
        assertEquals(
                1, analysis.equilibrium().orElseThrow().eigenvalues().get(0).imaginary(), 0.05);
    }

    private static KnownSystem limitCycle(Box box) {
        return new KnownSystem(
                x -> Arrays.stream(KnownSystem.RING.field().apply(x))
                        .map(f -> -f)
                        .toArray(),
                box);
    }

    @Test
    void refusesASaddleALimitCycleAndDataThatNeverRest() {
        Box box = KnownSystem.centred(1.5, 1.5);
        assertRefuses(
                bench.run(new KnownSystem(x -> new double[] {x[0], -x[1]}, box).pairs(300, 0.05, 8)), "is a saddle");

        assertRefuses(bench.run(limitCycle(box).pairs(600, 0.05, 9)), "closed orbit, and the equilibrium at");
        assertRefuses(
                bench.run(new KnownSystem(x -> new double[] {1, -x[1]}, box).pairs(300, 0.05, 10)),
                "never come near rest");
    }

    @Test
    void anEquilibriumFarFromTheDataIsCalledAGuess() {
        KnownSystem cycle = limitCycle(KnownSystem.centred(1.3, 1.3));
        Random random = new Random(9);
        Matrix band = Matrix.ofRows(Stream.generate(() -> cycle.draw(random))
                .filter(x -> Math.abs(Math.hypot(x[0], x[1]) - 1) < 0.3)
                .limit(600)
                .toArray(double[][]::new));

        assertRefuses(bench.run(cycle.pairsAt(band, 0.02, random)), "the fit's guess of an equilibrium");
    }

    @Test
    void refusesColumnsThatAreNotAState() {
        Table table = KnownSystem.RING.pairs(100, 0.05, 11);
        assertRefuses(
                bench.run(Bench.mapped(table, rows -> rows.map(x -> new double[] {x[0], 14 - x[0], x[2], x[3]}))),
                "x1 + x2 is always 14");
        assertRefuses(
                bench.run(Bench.mapped(table, rows -> rows.map(x -> new double[] {x[0], 2, x[2], x[3]}))),
                "\"x2\" is always 2");
        assertRefuses(
                bench.run(Bench.mapped(table, rows -> rows.map(x -> new double[] {x[0], x[1], 0, 0}))),
                "zero in every row");
        assertRefuses(bench.run(Bench.mapped(table, rows -> rows.limit(5))), "only 5 samples");
        assertRefuses(
                bench.run(new KnownSystem(
                                x -> x,
                                KnownSystem.centred(Vector.of(41, k -> 1).toArray()))
                        .pairs(400, 0, 1)),
                "41 states");
    }
}
