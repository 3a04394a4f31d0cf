package io.basin.field;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Origins;
import io.basin.field.sample.Samples;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Samples of the field 0 on a line, with noise of size 0.1. */
class ResidualsTest {
    private static final int N = 2000;

    private static Residuals of(IntToDoubleFunction added) {
        Random random = new Random(1);
        Points sites = Points.byAxis(Vector.of(N, i -> (i + 0.5) / N).toArray());
        Points values = Points.byAxis(Vector.of(N, i -> 0.1 * random.nextGaussian() + added.applyAsDouble(i))
                .toArray());
        Origins origins =
                new Origins(IntStream.range(0, N).toArray(), new int[0], new int[0], new double[0], new double[0]);
        Samples samples = new Samples(
                sites,
                values,
                Points.byAxis(Vector.of(N, i -> 1).toArray()),
                Points.NONE,
                Points.NONE,
                origins,
                new int[] {-1});
        LearnedComponent zero =
                new LearnedComponent(KernelExpansion.of(Polynomial.zero(1)), Uncertainty.none(1), 0, 0, 0);
        Dynamics field = new LearnedDynamics(List.of(zero), new WendlandKernel().profile(1, Map.of("k", "2")));
        return new Residuals(samples, field, new Box(Vector.of(0), Vector.of(1)), Work.serial());
    }

    @Test
    void aMisfitIsNotTakenForNoise() {
        // A median of 1,000 independent differences is good to 4%, and this allows three times that.
        assertEquals(0.1, of(i -> Math.sin(6.0 * i / N)).deviations().get(N / 2, 0), 0.012);
    }

    @Test
    void aLoneSpikeIsAnOutlierAndSamplesThatAgreeAreNot() {
        BitSet outliers = of(i -> i == 300 || (i >= 1000 && i < 1020) ? 2 : 0).outliers();
        assertArrayEquals(new int[] {300}, outliers.stream().toArray());
    }
}
