package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Table;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fit to a log by its innovations, against true systems. */
class EstimatorTest extends OnBench {
    private static final KnownSystem PENDULUM = Logs.pendulum(0.05);
    private static final Logs.Sensor NOISY = new Logs.Sensor(0.04, 0.1, 0);

    private static AnalysisRequest.Builder angles(KnownSystem system, Logs.Sensor sensor, long seed) {
        return AnalysisRequest.builder()
                .table(Logs.releases(system, sensor, 60, seed, 2, -1.2, 0.6))
                .secondOrder(true);
    }

    /**
     * Honest errors have a root mean square of at most one standard deviation, and three fits of about 15 parameters
     * show that to a tenth. The largest stays below the usual noise margin.
     */
    private static void assertHonest(KnownSystem truth, LongFunction<AnalysisRequest.Builder> request) {
        List<FieldOnly> fits = LongStream.rangeClosed(1, 3)
                .mapToObj(request)
                .map(FieldOnly::learn)
                .toList();
        fits.forEach(fit -> assertTrue(fit.data().figures().segments() > 0, "fitted to smoothed derivatives"));
        var squares = fits.stream()
                .flatMapToDouble(fit -> Arrays.stream(fit.scores(truth)))
                .map(z -> z * z)
                .summaryStatistics();
        assertTrue(Math.sqrt(squares.getAverage()) < 1.2 && Math.sqrt(squares.getMax()) < 3.5, squares.toString());
    }

    @ParameterizedTest
    @CsvSource({"0.04, 0.1, 0", "0.04, 0.02, 0.9", "0.4, 0.01, 0"})
    void itsErrorIsWhatItSaysWithALoudAFilteredOrASlowSensor(double step, double noise, double correlation) {
        assertHonest(PENDULUM, seed -> angles(PENDULUM, new Logs.Sensor(step, noise, correlation), seed));
    }

    @Test
    void itsErrorIsWhatItSaysWithTwoUnknownComponents() {
        assertHonest(
                KnownSystem.VAN_DER_POL,
                seed -> AnalysisRequest.builder().table(KnownSystem.VAN_DER_POL.runs(30, 250, 0.02, 0.1, seed)));
    }

    /** At the stated rate of 1%, more than two alarms in 24 logs have a chance of 0.2%. */
    @Test
    void noiseAloneSeldomGivesAFinding() {
        KnownSystem spring = new KnownSystem(x -> new double[] {x[1], -x[0] - 0.4 * x[1]}, KnownSystem.centred(2, 2));
        long alarms = LongStream.range(0, 24)
                .mapToObj(seed -> FieldOnly.learn(AnalysisRequest.builder()
                                .table(Logs.releases(
                                        spring, new Logs.Sensor(0.15, 0.01, 0), 15, seed, 1, -0.8, 0.5, -0.3))
                                .secondOrder(true))
                        .data())
                .filter(fit -> !fit.anomalies().isEmpty()
                        || fit.measurements().change().isPresent())
                .count();
        assertTrue(alarms <= 2, alarms + " alarms");
    }

    @Test
    void itIsSharperThanSmoothedDerivatives() {
        FieldOnly smoothed = FieldOnly.learn(angles(PENDULUM, NOISY, 4).weighting(AnalysisRequest.Weighting.UNIFORM));
        assertEquals(0, smoothed.data().figures().segments());
        assertTrue(FieldOnly.learn(angles(PENDULUM, NOISY, 4)).typicalDeviation() < smoothed.typicalDeviation() / 2);
    }

    /** This learner ignores its data, and answers with a field of zero. */
    @Test
    void anotherLearnersAnswerIsUsedAndItsErrorCoversWhatItMisses() {
        Learner zero = (problem, kernel, solver, work) ->
                List.of(new LearnedComponent(KernelExpansion.of(Polynomial.zero(2)), Uncertainty.none(2), 0, 0, 1));
        FieldOnly fit = FieldOnly.learn(angles(PENDULUM, new Logs.Sensor(0.04, 0.005, 0), 4), zero);
        assertEquals(0, fit.field().at(new double[] {0.3, 0.1})[1]);
        assertTrue(Arrays.stream(fit.scores(PENDULUM)).max().orElseThrow() < 3.5);
    }

    @Test
    void namingTheDefaultLearnerChangesNothing() {
        assertEquals(
                FieldOnly.learn(angles(PENDULUM, NOISY, 4)).data().model(),
                FieldOnly.learn(angles(PENDULUM, NOISY, 4).learner("low-rank"))
                        .data()
                        .model());
    }

    @Test
    void weakDampingUnderNoiseGivesATrueClaim() {
        Analysis analysis = bench.run(
                angles(PENDULUM, new Logs.Sensor(0.04, 0.03, 0), 1).function(AnalysisRequest.LyapunovFunction.V));
        assertTrue(Bench.number(analysis, "/settings/field/segments") > 0);
        assertTrue(analysis.hasRegion() && analysis.model().orElseThrow().contains(0.8, 0), analysis.summary());
        // The audit's other figure is of no use here: this pendulum takes longer to settle than it waits.
        Audit audit = Audit.of(analysis.model().orElseThrow(), PENDULUM, 200);
        assertTrue(audit.checked() > 0 && audit.rising() == 0, audit.toString());
    }

    @ParameterizedTest
    @CsvSource({"6, 0", "7, 0.9"})
    void anUndampedPendulumGetsNoRegion(long seed, double correlation) {
        Table log = Logs.releases(
                Logs.pendulum(0), new Logs.Sensor(0.04, 0.02, correlation), 25, seed, 1.5, 1.2, 0.9, 0.6, 0.3, 0.1);
        Analysis analysis = bench.run(
                AnalysisRequest.builder().table(log).secondOrder(true).function(AnalysisRequest.LyapunovFunction.V));
        assertTrue(Bench.number(analysis, "/settings/field/segments") > 0);
        assertRefuses(analysis, "equilibrium at");
    }
}
