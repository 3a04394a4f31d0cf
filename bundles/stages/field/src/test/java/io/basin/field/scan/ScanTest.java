package io.basin.field.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Origins;
import io.basin.field.sample.Samples;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Residuals that are written down by hand: noise of size 1 at 2,000 sites in the unit square, and a feature. */
class ScanTest {
    private static final int N = 2000;
    private static final LearnedComponent ZERO =
            new LearnedComponent(KernelExpansion.of(Polynomial.zero(2)), Uncertainty.none(2), 0, 0, 0);
    private static final Dynamics FIELD =
            new LearnedDynamics(List.of(ZERO, ZERO), new WendlandKernel().profile(2, Map.of("k", "2")));

    private static Points rows(DoubleSupplier entries) {
        return Points.of(N, 2, (i, k) -> entries.getAsDouble());
    }

    /** Scans noise with a feature in the first component, which is scaled so that a matched filter gives this much. */
    private static List<Anomaly> scan(
            long seed, ToDoubleFunction<Random> noise, ToDoubleFunction<double[]> feature, double strength) {
        Random random = new Random(seed);
        Points sites = rows(random::nextDouble);
        Points residuals = rows(() -> noise.applyAsDouble(random));
        double[] shape =
                Vector.of(N, i -> feature.applyAsDouble(sites.point(i))).toArray();
        Loops.addScaled(strength / Loops.norm(shape), shape, residuals.axis(0));
        return AnomalyScan.of(
                PooledResiduals.of(sites, residuals, rows(() -> 1), Work.serial()), FIELD, 0, true, Work.serial());
    }

    private static double bump(double[] x, double width) {
        return Math.exp(-(Math.pow(x[0] - 0.3, 2) + Math.pow(x[1] - 0.6, 2)) / (width * width));
    }

    private static void assertCovers(List<Anomaly> anomalies, double... state) {
        assertTrue(
                anomalies.stream().anyMatch(anomaly -> anomaly.weight(Points.single(state), 0) > 0.5),
                anomalies.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.1, 0.25})
    void findsABumpOfAnyWidth(double width) {
        assertCovers(scan(1, Random::nextGaussian, x -> bump(x, width), 10), 0.3, 0.6);
    }

    @Test
    void findsAFeatureWhoseMeanIsZero() {
        assertCovers(scan(2, Random::nextGaussian, x -> (x[0] - 0.3) * bump(x, 0.1), 10), 0.3, 0.6);
    }

    @Test
    void aFeatureThatFewSamplesTouchIsNoNarrowerThanTheirSpacing() {
        Anomaly found = scan(1, Random::nextGaussian, x -> x[0] > 0.3 ? bump(x, 0.02) : 0, 200)
                .get(0);
        assertTrue(1 / found.sharpness().get(0) > 1 / Math.sqrt(N), found.toString());
    }

    @Test
    void findsARidgeAlongItsWholeLength() {
        List<Anomaly> found = scan(3, Random::nextGaussian, x -> Math.exp(-Math.pow((x[1] - 0.7) / 0.004, 2)), 10);
        assertCovers(found, 0, 0.7);
        assertCovers(found, 1, 0.7);
    }

    @Test
    void noiseAloneSeldomGivesOneWhateverItsTails() {
        List<ToDoubleFunction<Random>> noises = List.of(
                Random::nextGaussian,
                random -> random.nextGaussian() * (random.nextInt(50) == 0 ? 20 : 1),
                random -> Math.tan(Math.PI * random.nextDouble()));
        long alarms = IntStream.range(0, 30)
                .filter(seed -> !scan(seed, noises.get(seed % 3), x -> 1, 0).isEmpty())
                .count();
        // At the stated rate of 1 in 100, three or more have a chance of 0.003.
        assertTrue(alarms < 3, alarms + " of 30");
    }

    /** Scans eight states, with noise that grows ninefold along the first, and a slab across the second. */
    private static List<Anomaly> scanUneven(long seed, double strength) {
        int d = 8;
        Random random = new Random(seed);
        Points sites = Points.of(N, d, (i, k) -> random.nextDouble());
        Points residuals = Points.of(N, d, (i, k) -> random.nextGaussian() * Math.pow(9, sites.get(i, 0)) / 3);
        double[] slab = Vector.of(N, i -> Math.abs(sites.get(i, 1) - 0.7) < 0.01 ? 1 : 0)
                .toArray();
        Loops.addScaled(strength / Loops.norm(slab), slab, residuals.axis(3));
        Dynamics field = new LearnedDynamics(
                Collections.nCopies(
                        d, new LearnedComponent(KernelExpansion.of(Polynomial.zero(d)), Uncertainty.none(d), 0, 0, 0)),
                new WendlandKernel().profile(d, Map.of("k", "2")));
        return AnomalyScan.of(
                PooledResiduals.of(sites, residuals, Points.of(N, d, (i, k) -> 1), Work.serial()),
                field,
                0,
                true,
                Work.serial());
    }

    @Test
    void noiseThatGrowsAlongOneOfManyStatesIsNoFeature() {
        long alarms = IntStream.range(0, 6)
                .filter(seed -> !scanUneven(seed, 0).isEmpty())
                .count();
        assertTrue(alarms < 2, alarms + " of 6");
    }

    @Test
    void aFeatureIsStillFoundAmidSuchNoise() {
        assertCovers(scanUneven(0, 20), 0.5, 0.7, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
    }

    /** Adds a difference to the second component of the last eighth of the rows. */
    private static List<ChangeScan.Change> changes(Points sites, ToDoubleFunction<double[]> difference) {
        Points residuals = rows(new Random(5)::nextGaussian);
        IntStream.range(N - N / 8, N).forEach(i -> residuals.axis(1)[i] += difference.applyAsDouble(sites.point(i)));
        Origins origins =
                new Origins(IntStream.range(0, N).toArray(), new int[0], new int[0], new double[0], new double[0]);
        Samples samples =
                new Samples(sites, residuals, rows(() -> 1), Points.NONE, Points.NONE, origins, new int[] {-1, -1});
        return ChangeScan.of(samples, residuals, rows(() -> 1), Work.serial());
    }

    @Test
    void findsAndMeasuresALateChange() {
        ChangeScan.Change change = Collections.max(
                changes(rows(new Random(4)::nextDouble), x -> 8 * (x[1] - 0.5)),
                Comparator.comparingDouble(ChangeScan.Change::score));
        assertEquals(List.of(1, N - N / 8), List.of(change.component(), change.firstRow()));
        // Four standard errors of a slope from 250 samples, which is √(12 / 250).
        assertEquals(8, change.difference().get(2), 0.9);
    }

    @Test
    void aMisfitWhereOnlyTheLastRowsGoIsNoChange() {
        Points sorted = rows(new Random(4)::nextDouble);
        Arrays.sort(sorted.axis(0));
        assertEquals(List.of(), changes(sorted, x -> 3));
    }
}
