package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.core.numerics.Loops;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that contradict the claim of a smooth fit to them. */
class ContradictionTest extends OnBench {
    private static final KnownSystem SPIRAL =
            new KnownSystem(x -> new double[] {x[1], -x[0] - x[1]}, KnownSystem.centred(2, 2));

    private Analysis withV(Table table) {
        return bench.run(AnalysisRequest.builder().table(table).function(AnalysisRequest.LyapunovFunction.V));
    }

    private static double bump(double offset, double width) {
        return Math.exp(-offset * offset / (width * width));
    }

    private static KnownSystem line(DoubleUnaryOperator field) {
        return new KnownSystem(x -> new double[] {field.applyAsDouble(x[0])}, KnownSystem.centred(2));
    }

    /** Asserts that a state on an attractor is not claimed to reach the core from outside it, and that any refusal is for that attractor. */
    private static void assertGivesWay(Analysis analysis, double... attractor) {
        assertTrue(
                analysis.hasRegion()
                        || Set.of("feature", "disturbed", "limit_cycle")
                                .contains(analysis.cause().orElseThrow().replace('-', '_')),
                analysis.summary());
        assertTrue(
                analysis.model()
                        .filter(model -> model.locate(attractor) == Membership.REGION)
                        .isEmpty(),
                analysis.summary());
    }

    @Test
    void plainDataKeepTheirRegionAndStateWhatTheyCouldHaveShown() {
        Analysis analysis = bench.run(line(x -> -x).pairs(400, 0.05, 1));
        assertClaims(analysis, line(x -> -x), 0.98);
        assertEquals(List.of(), analysis.warnings());
        // Four samples, at 100 to the unit, each at 3.5 standard deviations.
        assertEquals(0.04, Bench.number(analysis, "/trial/smallestFeature/width/0"), 0.01);
        assertEquals(0.175, Bench.number(analysis, "/trial/smallestFeature/strength/0"), 0.04);
        // The samples within r of rest show a fall of √(200 r³ / 3) / 0.05 standard deviations, which is 3 at r = 0.07.
        assertEquals(Membership.CORE, analysis.model().orElseThrow().locate(0.03));
    }

    @Test
    void aBarrierThatTheFitSmoothsAwayEndsTheRegionAndIsNamed() {
        Analysis analysis = bench.run(line(x -> -x + 0.7 * bump(x - 0.6, 0.004)).pairs(4000, 0.15, 2));
        assertEquals(Membership.OUTSIDE, analysis.model().orElseThrow().locate(0.6));
        assertTrue(
                analysis.summary().matches("(?s).*by data that contradict the fit: .* (around|near) \\(0\\.(59|60).*"),
                analysis.summary());
    }

    @ParameterizedTest
    @CsvSource({"1.2, false", "1000, true"})
    void oneSampleThatStandsOutIsAFeatureUnlessItIsWild(double error, boolean claimed) {
        Table table = Bench.mapped(
                line(x -> -x).pairs(400, 0.05, 3), rows -> Stream.concat(rows, Stream.of(new double[] {1, error - 1})));
        assertEquals(claimed, bench.run(table).model().orElseThrow().contains(1.5));
    }

    @Test
    void aSmallCycleAroundARestThatRepelsIsInTheCore() {
        KnownSystem hunting = new KnownSystem(
                x -> new double[] {x[1], -x[0] - x[1] + 2 * x[1] * bump(Math.hypot(x[0], x[1]), 0.15)}, SPIRAL.box());
        Analysis analysis = withV(hunting.pairs(4000, 0.05, 4));
        double[] onCycle = hunting.flow(new double[] {1, 0}, 60);
        IntStream.range(0, 12).forEach(i -> assertGivesWay(analysis, hunting.flow(onCycle, 0.5 * i + 0.5)));
    }

    /** The damping turns to a gain in a thin ring, just outside which trajectories stay. */
    private static KnownSystem ringed(double width) {
        return new KnownSystem(
                x -> {
                    double gain = -0.1 + 0.2 * bump(Math.hypot(x[0], x[1]) - 0.5, width);
                    return new double[] {gain * x[0] - x[1], gain * x[1] + x[0]};
                },
                KnownSystem.centred(1, 1));
    }

    @Test
    void aThinRingIsFoundAlongTheLevelsOfV() {
        assertGivesWay(withV(ringed(0.01).pairs(8000, 0.08, 5)), 0.51, 0);
    }

    @Test
    void runsThatARingHoldsBackShowIt() {
        assertGivesWay(withV(ringed(0.01).runs(100, 60, 0.05, 0.01, 6)), 0.51, 0);
    }

    /** A run crosses the ridge in a fraction of a step, and the kick throws states out of any ring-shaped edge. */
    @Test
    void runsThatCrossAThinRidgeShowAllOfIt() {
        KnownSystem ridged = new KnownSystem(
                x -> new double[] {-0.2 * x[0] - x[1], x[0] - 0.2 * x[1] + 0.8 * bump(x[0] - 0.4, 0.015)},
                KnownSystem.centred(1, 1));
        Analysis analysis = withV(ridged.runs(40, 60, 0.05, 0.01, 13));
        DoubleStream.of(-0.6, 0.2, 0.6).forEach(y -> assertGivesWay(analysis, 0.4, y));
    }

    @Test
    void aSystemThatLosesItsDampingIsRefusedAsChanged() {
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 24; run++) {
            int number = run;
            Table one = Logs.pendulum(run < 20 ? 0.3 : -0.05).runs(1, 200, 0.05, 0.005, 7919L * run + 13);
            IntStream.range(0, one.rows())
                    .forEach(i -> rows.add(new double[] {
                        number,
                        one.numbers(1).get(i),
                        one.numbers(2).get(i),
                        one.numbers(3).get(i)
                    }));
        }
        assertRefuses(withV(KnownSystem.table(List.of("run", "time", "x", "y"), rows)), "the system changed");
    }

    @Test
    void derivativesThatShowADampingWhichTheRunsLackAreRefused() {
        Table undamped = Logs.pendulum(0).runs(12, 200, 0.05, 0, 7);
        Random random = new Random(7);
        List<double[]> rows = IntStream.range(0, undamped.rows())
                .mapToObj(i -> {
                    double x = undamped.numbers(2).get(i);
                    double y = undamped.numbers(3).get(i);
                    return new double[] {
                        undamped.numbers(0).get(i),
                        undamped.numbers(1).get(i),
                        x,
                        y,
                        y,
                        -Math.sin(x) - 0.1 * y + 0.02 * random.nextGaussian()
                    };
                })
                .toList();
        assertRefuses(
                withV(KnownSystem.table(List.of("run", "time", "x", "y", "der(x)", "der(y)"), rows)),
                "runs that enter the region of the fitted field contradict it");
    }

    @Test
    void aThirdStateThatSoonDiesDownIsStillMissed() {
        KnownSystem three = new KnownSystem(
                x -> new double[] {x[1], x[2], -2 * x[2] - 3 * x[1] - 2 * x[0]}, KnownSystem.centred(1.2, 1.5, 2));
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(firstColumns(three.runs(150, 400, 0.02, 0.002, 8), 3))
                .states("x1")
                .secondOrder(true));
        assertRefuses(analysis, "not the whole state");
    }

    @Test
    void aRunThatStandsStillAwayFromRestIsNotClaimed() {
        Random random = new Random(9);
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < 20; run++) {
            // Only the last run starts at 1.5, and it stays there.
            double start = run == 19 ? 1.5 : 4 * random.nextDouble() - 2;
            for (int i = 0; i < 300; i++) {
                rows.add(new double[] {
                    run, 0.02 * i, start * (run == 19 ? 1 : Math.exp(-0.02 * i)) + 0.002 * random.nextGaussian()
                });
            }
        }
        assertGivesWay(bench.run(KnownSystem.table(List.of("run", "time", "x"), rows)), 1.5);
    }

    @Test
    void theCoreIsNoSmallerThanTheSensorsStep() {
        Table coarse = Bench.mapped(
                line(x -> -x).runs(60, 200, 0.02, 0.05, 10),
                rows -> rows.map(x -> new double[] {x[0], x[1], Math.rint(x[2] / 0.1) * 0.1}));
        Model model = bench.run(coarse).model().orElseThrow();
        assertEquals(
                List.of(Membership.CORE, Membership.CORE, Membership.REGION),
                DoubleStream.of(-0.09, 0.09, 1).mapToObj(model::locate).toList());
    }

    /** Fits a line through 0, and states this much error. */
    private static Learner straight(double variance) {
        return (problem, kernel, solver, work) -> problem.targets().stream()
                .map(target -> {
                    double[] x = problem.sites().column(0).toArray();
                    Polynomial line = Polynomial.affine(
                            0, Vector.of(Loops.dot(x, target.values().toArray()) / Loops.dot(x, x)));
                    Uncertainty none = Uncertainty.none(1);
                    return new LearnedComponent(
                            KernelExpansion.of(line),
                            new Uncertainty(none.radii(), none.centres(), none.factor(), variance),
                            0,
                            0,
                            x.length);
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12})
    void aStrangersLearnerThatIsTooSureClaimsNothingBeyondTheBasin(double variance) {
        bench.add(bench.providers.learners, Provider.Kind.LEARNER, "straight", straight(variance));
        Table table = new KnownSystem(KnownSystem.LINE.field(), KnownSystem.centred(1.15)).pairs(400, 0.02, 11);
        Analysis analysis = bench.run(AnalysisRequest.builder().table(table).learner("straight"));
        assertFalse(
                analysis.model()
                        .filter(model -> model.contains(1.001) || model.contains(-1.001))
                        .isPresent(),
                analysis.summary());
        assertTrue(analysis.toJson().contains("from the fitted field"), analysis.summary());
    }

    @Test
    void aStrangersLearnerThatIsRightKeepsItsRegion() {
        bench.add(bench.providers.learners, Provider.Kind.LEARNER, "straight", straight(0));
        assertClaims(
                bench.run(AnalysisRequest.builder()
                        .table(line(x -> -x).pairs(400, 0.02, 12))
                        .learner("straight")),
                line(x -> -x),
                0.95);
    }

    private static Table firstColumns(Table table, int count) {
        return new Table(table.name(), table.columns().subList(0, count), table.lines(), table.notes());
    }
}
