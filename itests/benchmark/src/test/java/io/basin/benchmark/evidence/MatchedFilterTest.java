package io.basin.benchmark.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchedFilterTest {
    private static final Base STILL =
            new Base("still", new KnownSystem(x -> new double[x.length], KnownSystem.centred(1, 1)), 1);

    // With n samples to the unit area, Σ e = n (A / σ)² π w² / 2, and n π w² samples carry it. A grid sums a Gaussian
    // to within rounding.
    @Test
    void aBumpAmongPairsHasTheStrengthOfItsIntegral() {
        Flow flow = new Flow(STILL, new Spot(Vector.of(0, 0), 0.1, Vector.of(0, 0.3), 0), 1);
        List<List<Recording.Sample>> grid = IntStream.range(0, 100 * 100)
                .mapToObj(i -> Vector.of(Math.floorDiv(i, 100) / 50.0 - 1, i % 100 / 50.0 - 1))
                .map(x -> List.of(new Recording.Sample(x, flow)))
                .toList();
        MatchedFilter filter = MatchedFilter.of(new Recording(flow, Onset.ALWAYS, true, grid), Vector.of(7, 0.05));
        assertEquals(6 * Math.sqrt(2500 * Math.PI * 0.01 / 2), filter.strength(), 1e-9);
        assertEquals(2500 * Math.PI * 0.01, filter.carriers(), 1e-9);
    }

    // A push A moves the state along a line, and the nearest still trajectory is its middle: Σ e = (A Δt / σ)² m (m² −
    // 1)
    // / 12 for m rows. The ridge is flat to 1e-12, and one Gauss–Newton step solves a linear problem.
    @Test
    void aRunIsComparedWithTheNearestTrajectory() {
        Flow flow = new Flow(STILL, new Ridge(STILL, 0, 0, 1e6, 1, 0.2), 1);
        List<Recording.Sample> run = IntStream.range(0, 21)
                .mapToObj(i -> Vector.of(flow.advance(new double[] {0.1, 0.2}, i * Recording.INTERVAL)))
                .map(x -> new Recording.Sample(x, flow))
                .toList();
        assertEquals(
                0.2 * Recording.INTERVAL / 0.02 * Math.sqrt(21 * (21 * 21 - 1) / 12.0),
                MatchedFilter.of(new Recording(flow, Onset.ALWAYS, false, List.of(run)), Vector.of(1, 0.02))
                        .strength(),
                1e-6);
    }

    // A change A in the share p of n like samples, less its mean: Σ e = n p (1 − p) (A / σ)².
    @Test
    void driftIsComparedWithTheBestConstant() {
        Feature lost = new LostDamping(STILL, 0.5);
        List<List<Recording.Sample>> samples = IntStream.range(0, 100)
                .mapToObj(i -> List.of(new Recording.Sample(Vector.of(0, 0.4), new Flow(STILL, lost, i < 80 ? 0 : 1))))
                .toList();
        Recording recording = new Recording(new Flow(STILL, lost, 1), new Onset(0.8, true, true), true, samples);
        assertEquals(
                4 * Math.sqrt(100 * 0.2 * 0.8),
                MatchedFilter.of(recording, Vector.of(1, 0.1)).strength(),
                1e-9);
    }

    // Without a feature, only the difference between two ways to step is left.
    @Test
    void runsWithNoFeatureShowNone() {
        Flow flow = new Flow(Base.rotor(1), new Ring(2, 0.5, 0.005, 0), 1);
        Recording recording = Recording.of(flow, Onset.ALWAYS, false, 2000, 60, new Random(1));
        assertEquals(0, MatchedFilter.of(recording, Vector.of(5e-4, 5e-4)).strength(), 0.1);
    }
}
