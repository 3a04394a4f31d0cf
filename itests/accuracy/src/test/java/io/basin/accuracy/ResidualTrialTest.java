package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Dense;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.TrialStage;
import io.basin.field.sample.SampleInnovations;
import io.basin.field.sample.Samples;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.trial.Trial;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Residuals that are written down by hand: noise of size 1 at 2,000 sites in the unit square, and a feature. */
class ResidualTrialTest {
    private static final int N = 2000;

    /** Tries a field whose speed is far above the noise, and which has no error of its own. */
    private static TrialStage.Findings tried(Points sites, Points residuals) {
        int d = sites.dimension();
        RadialProfile kernel = new WendlandKernel().profile(d, Map.of("k", "2"));
        List<LearnedComponent> field = Collections.nCopies(
                d,
                new LearnedComponent(
                        KernelExpansion.of(Polynomial.affine(1000, Vector.of(d, k -> 0))),
                        Uncertainty.none(d),
                        0,
                        0,
                        0));
        List<State> states =
                IntStream.range(0, d).mapToObj(k -> new State("x" + k, "")).toList();
        Recording pairs = Recording.of(
                states,
                List.of(Recording.Stretch.of(0, "pairs", Vector.of(), sites.toMatrix())
                        .with(sites.toMatrix(), residuals.toMatrix())));
        SampleInnovations innovations = SampleInnovations.of(
                pairs,
                Samples.measured(pairs),
                residuals,
                Points.filled(d, N, 1),
                new BitSet(),
                new LearnedDynamics(field, kernel),
                Optional.empty(),
                Dense::gram,
                Work.serial());
        StateSpace space =
                new StateSpace(states, Scaling.identity(d), new Box(Vector.of(d, k -> 0), Vector.of(d, k -> 1)), "");
        return new Trial()
                .ofFit(
                        new TrialStage.Case(
                                field, kernel, space, false, innovations.views(), Optional.empty(), List.of()),
                        Work.serial());
    }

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
        return tried(sites, residuals).anomalies();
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
        return tried(sites, residuals).anomalies();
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

    /** The second component of the last eighth of the rows has a further slope of 8, which they give to √(12 / 250). */
    @Test
    void findsAndMeasuresALateChange() {
        Points sites = rows(new Random(4)::nextDouble);
        Points residuals = rows(new Random(5)::nextGaussian);
        // A fit to all the rows takes in an eighth of the change.
        IntStream.range(0, N).forEach(i -> residuals.axis(1)[i] += (i < N - N / 8 ? -1 : 7) * (sites.get(i, 1) - 0.5));
        TrialStage.Findings findings = tried(sites, residuals);
        assertTrue(
                findings.change().orElseThrow().startsWith("in the last 250 rows"),
                findings.change().toString());
        assertEquals(
                8 * ErrorTerms.SHARE_OF_MISFIT,
                findings.components().get(1).uncertainty().factor().get(0, 2),
                0.45);
    }
}
