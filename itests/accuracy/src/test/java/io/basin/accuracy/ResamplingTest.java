package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.analysis.Resampling;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResamplingTest extends OnBench {
    private static final int AT_FIRST =
            Resampling.first(KnownSystem.LINE.box(), OptionalInt.empty()).size();

    /** x' = x³ − x, measured with noise. It remembers where it was asked. */
    private static final class Rig implements DynamicalSystem {
        final List<Double> asked = new ArrayList<>();
        private final Random random = new Random(1);
        private final double noise;

        Rig(double noise) {
            this.noise = noise;
        }

        @Override
        public List<String> states() {
            return List.of("x");
        }

        @Override
        public double[] derivative(double[] state) {
            asked.add(state[0]);
            return new double[] {KnownSystem.LINE.field().apply(state)[0] + noise * random.nextGaussian()};
        }
    }

    private Analysis analyse(Rig rig, Box domain) {
        return bench.run(AnalysisRequest.builder().system(rig).domain(domain));
    }

    @Test
    void asksAgainWhereNoiseLimitsTheRegion() {
        Rig rig = new Rig(0.3);
        Analysis analysis = analyse(rig, KnownSystem.LINE.box());
        assertClaims(analysis, KnownSystem.LINE, 0.9);
        List<Double> later = rig.asked.subList(AT_FIRST, rig.asked.size());
        // The basin ends at ±1. Of even samples, a third would be this close to that.
        long atTheRim =
                later.stream().filter(x -> Math.abs(Math.abs(x) - 1) < 0.25).count();
        assertTrue(later.size() >= AT_FIRST / 2 && atTheRim > 2 * later.size() / 3, atTheRim + " of " + later.size());
        assertEquals(rig.asked.size(), Bench.number(analysis, "/rows/used"));
    }

    @Test
    void asksNoMoreOnceTheRegionFillsTheDomain() {
        Rig rig = new Rig(0.01);
        assertTrue(analyse(rig, new Box(Vector.of(-0.5), Vector.of(0.5))).hasRegion());
        assertEquals(AT_FIRST, rig.asked.size());
    }
}
