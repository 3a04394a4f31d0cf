package io.basin.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Counterexample;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Verdict;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.verifier.subdivision.SubdivisionVerifier;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Fields and functions that are written down by hand, so that each region is known in closed form. */
class RegionFinderTest {
    private static final RadialProfile KERNEL = new WendlandKernel().profile(2, Map.of("k", "2"));
    private static final Polynomial SQUARED_NORM =
            new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0));

    /** x' = x² − x, y' = −y, along which ‖x‖² first stops falling at the saddle (1, 0). */
    private static final List<KernelExpansion> SADDLE_NODE = List.of(
            KernelExpansion.of(new Polynomial(0, Vector.of(-1, 0), Matrix.of(2, 2, (i, j) -> i + j == 0 ? 1 : 0))),
            linear(0, -1));

    private static final List<KernelExpansion> SINK = List.of(linear(-1, 0), linear(0, -1));

    @Test
    void findsEveryEquilibriumWithItsEigenvalues() {
        KnownField data = data(SADDLE_NODE, 0, x -> true);
        List<Equilibrium> found = new RegionFinder()
                .equilibria(data, dynamics(data), Work.serial()).stream()
                        .map(RestPoint::equilibrium)
                        .toList();
        assertEquals(
                List.of(Equilibrium.Type.STABLE, Equilibrium.Type.SADDLE),
                found.stream().map(Equilibrium::type).toList());
        assertArrayEquals(new double[] {1, 0}, found.get(1).state().toArray(), 1e-9);
        assertArrayEquals(
                new double[] {1, -1},
                found.get(1).eigenvalues().stream()
                        .mapToDouble(Equilibrium.Eigenvalue::real)
                        .toArray(),
                1e-9);
    }

    @Test
    void stopsJustShortOfTheSaddle() {
        Region region = verify(data(SADDLE_NODE, 0, x -> true), KernelExpansion.of(SQUARED_NORM));
        assertTrue(
                region.set().level() < 1 && region.set().level() > 0.98,
                "level " + region.set().level());
        assertEquals("subdivision", region.check());
        assertEquals(LimitingCause.FLOW, region.limit().orElseThrow().cause());
        assertEquals(Math.PI / 16, region.outer().share(), 0.006);
        assertEquals(1, region.outer().up().get(1), 0.011);
    }

    @Test
    void theCoreIsWhereTheNoiseOutweighsTheFlow() {
        // −2r² + 2βsr < 0 exactly where r > βs.
        Region region = verify(data(SINK, 0.05, x -> true), KernelExpansion.of(SQUARED_NORM));
        double radius = Math.sqrt(region.set().coreLevel());
        assertTrue(
                radius >= 0.05 * region.beta() && radius < 0.055 * region.beta(), radius + " for β = " + region.beta());
        assertTrue(region.beta() > 1.96);
    }

    @Test
    void endsAtWallsThatTheFlowEntersThrough() {
        assertEquals(
                1,
                verify(data(SINK, 0, x -> true), KernelExpansion.of(SQUARED_NORM))
                        .outer()
                        .share(),
                0.01);
    }

    @Test
    void stopsAtAWallThatTheFlowLeavesThrough() {
        // The flow x' = 2y − x, y' = −2x − y leaves through the wall y = 2 where x < −1, which is at ‖x‖² = 5.
        Region region =
                verify(data(List.of(linear(-1, 2), linear(-2, -1)), 0, x -> true), KernelExpansion.of(SQUARED_NORM));
        assertTrue(
                region.set().level() < 5 && region.set().level() > 4.9,
                "level " + region.set().level());
        assertEquals(LimitingCause.WALL, region.limit().orElseThrow().cause());
    }

    @Test
    void findsAFailureThatIsSmallerThanTheSpacingOfItsProbes() {
        // Probes there are 0.04 apart.
        Region region = verify(data(bumpedSink(0.04), 0, x -> true), KernelExpansion.of(SQUARED_NORM));
        assertTrue(
                region.set().level() < 0.81 || region.set().coreLevel() > 0.81,
                region.set().coreLevel() + " to " + region.set().level());
    }

    @Test
    void anotherWellBelowTheSameLevelIsOutside() {
        Vector well = Vector.of(-1.5, -1.5);
        KernelExpansion function =
                KernelExpansion.of(Vector.of(0.6, 0.6), Matrix.ofRows(well.toArray()), Vector.of(-6), SQUARED_NORM);
        Region region = verify(data(SADDLE_NODE, 0, x -> true), function);
        assertTrue(region.set().level() > 0.98);
        assertEquals(
                Membership.OUTSIDE,
                region.set()
                        .locate(
                                well.toArray(),
                                new Expansion(function, KERNEL).value(well.toArray()),
                                new Expansion(function, KERNEL)));
    }

    @Test
    void doesNotBridgeAGapInTheData() {
        Region region =
                verify(data(SINK, 0, x -> Math.hypot(x[0] - 1.2, x[1]) > 0.5), KernelExpansion.of(SQUARED_NORM));
        assertEquals(LimitingCause.DATA, region.limit().orElseThrow().cause());
        assertTrue(region.set().level() < 1, "level " + region.set().level());
    }

    @Test
    void asksFirstForStatesInTheGapThatLimitsIt() {
        KnownField data = data(SINK, 0, x -> Math.hypot(x[0] - 1.2, x[1]) > 0.5);
        KernelExpansion function = KernelExpansion.of(SQUARED_NORM);
        Matrix next =
                new RegionFinder().nextStates(problem(data), new Expansion(function, KERNEL), verify(data, function));
        for (int i = 0; i < 5; i++) {
            assertTrue(
                    Math.hypot(next.get(i, 0) - 1.2, next.get(i, 1)) < 0.5,
                    next.row(i).toString());
        }
    }

    @Test
    void anUnsampledHoleAroundRestBelongsToTheCore() {
        Region region = verify(data(SINK, 0, x -> Loops.norm(x) > 0.6), KernelExpansion.of(SQUARED_NORM));
        assertFalse(region.restObserved());
        assertTrue(region.set().coreLevel() > 0.4 * 0.4 && region.set().coreLevel() < 0.6 * 0.6);
    }

    @Test
    void aCatchmentIsTheVolumeUpstreamOverTheFlux() {
        // In the sink, a ray from radius r to the wall at R has the area (R² − r²) / 2 and the flux r² per radian.
        Points places = Points.byAxis(new double[] {0.1, 0.5, 1, 0.4}, new double[] {0, 0, 1, -0.2});
        double[] wallsSquared = {4, 4, 8, 5};
        double[] volumes =
                UpstreamVolume.at(places, dynamics(data(SINK, 0, x -> true)), KnownSystem.centred(2, 2), Work.serial());
        for (int i = 0; i < wallsSquared.length; i++) {
            double squared = Math.pow(Math.hypot(places.get(i, 0), places.get(i, 1)), 2);
            double expected = (wallsSquared[i] - squared) / 2 / squared;
            assertEquals(expected, volumes[i], 0.03 * expected);
        }
    }

    /** An outsider's verifier, which knows the API alone. It passes a claim up to the first failure on the x axis. */
    private static Verification alongTheAxis(Claim claim, Work work) {
        Matrix states = Matrix.of(2000, 2, (i, k) -> k == 0 ? (i + 1) / 1000.0 : 0);
        List<Claim.Reading> readings = claim.read(states);
        int first = IntStream.range(0, states.rows())
                .filter(i -> readings.get(i).level() > claim.levels().core()
                        && readings.get(i).failure().isPresent())
                .findFirst()
                .orElseThrow();
        Claim.Reading failed = readings.get(first);
        return new Verification(
                "axis",
                Optional.of(new Claim.Levels(
                        claim.levels().core(), readings.get(first - 1).level())),
                List.of(new Counterexample(
                        states.row(first),
                        failed.level(),
                        failed.level(),
                        failed.failure().orElseThrow())));
    }

    @Test
    void anotherVerifierDecidesTheRegionAndItsLimit() {
        // The bump lies between the probes, so only a verifier can find it.
        Region region = assertInstanceOf(
                Region.class,
                verdict(
                        data(bumpedSink(0.004), 0, x -> true),
                        KernelExpansion.of(SQUARED_NORM),
                        RegionFinderTest::alongTheAxis));
        assertEquals("axis", region.check());
        assertEquals(0.81, region.set().level(), 2 * 0.9 * 0.004);
        assertArrayEquals(
                new double[] {0.9, 0}, region.limit().orElseThrow().state().toArray(), 0.004);
    }

    @Test
    void nothingIsClaimedThatAVerifierDoesNotPass() {
        Verifier refusing = (claim, work) -> new Verification("never", Optional.empty(), List.of());
        assertInstanceOf(Refusal.class, verdict(data(SINK, 0, x -> true), KernelExpansion.of(SQUARED_NORM), refusing));
    }

    @Test
    void aVerifierCannotPassMoreThanWasProposed() {
        Verifier generous = (claim, work) -> new Verification("all", Optional.of(new Claim.Levels(-1, 100)), List.of());
        Region region = assertInstanceOf(
                Region.class, verdict(data(SADDLE_NODE, 0, x -> true), KernelExpansion.of(SQUARED_NORM), generous));
        assertTrue(
                region.set().level() < 1 && region.set().coreLevel() >= 0,
                region.set().toString());
    }

    private static RegionProblem problem(KnownField data) {
        Dynamics field = dynamics(data);
        List<RestPoint> all = new RegionFinder().equilibria(data, field, Work.serial());
        return new RegionProblem(
                data,
                field,
                all.get(0),
                all,
                0.95,
                Plan.of(
                        new LyapunovSettings(Set.of(LyapunovSettings.Kind.ZUBOV), Optional.empty(), true, true, true),
                        false,
                        2,
                        false),
                List.of(),
                Work.serial());
    }

    private static Verdict verdict(KnownField data, KernelExpansion function, Verifier verifier) {
        return new RegionFinder()
                .check(problem(data), new Expansion(function, KERNEL), verifier)
                .againstTheData();
    }

    private static Region verify(KnownField data, KernelExpansion function) {
        return assertInstanceOf(Region.class, verdict(data, function, new SubdivisionVerifier()));
    }

    /** Returns the sink with a bump that turns its flow outward around (0.9, 0). */
    private static List<KernelExpansion> bumpedSink(double radius) {
        return List.of(
                KernelExpansion.of(
                        Vector.of(radius, radius),
                        Matrix.ofRows(new double[] {0.9, 0}),
                        Vector.of(1.2),
                        SINK.get(0).trend()),
                SINK.get(1));
    }

    private static Dynamics dynamics(KnownField data) {
        return data.dynamics(KERNEL);
    }

    private static KernelExpansion linear(double a, double b) {
        return KernelExpansion.of(Polynomial.affine(0, Vector.of(a, b)));
    }

    private static KnownField data(List<KernelExpansion> field, double deviation, Predicate<double[]> sampled) {
        Box box = KnownSystem.centred(2, 2);
        Points all = Sobol.in(box, 8192);
        Matrix sites =
                all.select(Indices.where(8192, i -> sampled.test(all.point(i)))).toMatrix();
        Uncertainty error = new Uncertainty(
                Vector.of(1, 1), Matrix.of(0, 2, (i, k) -> 0), Matrix.ofRows(new double[] {deviation, 0, 0}), 0);
        return new KnownField(
                new StateSpace(List.of(new State("x", ""), new State("y", "")), Scaling.identity(2), box),
                Optional.empty(),
                new FieldModel.Fit(
                        field.stream()
                                .map(mean -> new LearnedComponent(mean, error, 1, deviation, 1000))
                                .toList(),
                        List.of()),
                Operating.AUTONOMOUS,
                Evidence.STATISTICAL,
                Matrix.of(0, 2, (i, k) -> 0),
                sites,
                new KnownField.Shown(sites, sites),
                new DataSupport(sites, new int[0], box),
                Measurements.none(2),
                List.of(),
                Optional.empty(),
                new KnownField.Figures(0, 0, 0, 0, 0, "uniform", Optional.empty(), List.of()),
                List.of());
    }
}
