package io.basin.field.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Points;
import java.util.BitSet;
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
        return of(sites, values);
    }

    private static Residuals of(Points sites, Points values) {
        Origins origins = new Origins(IntStream.range(0, N).toArray(), new int[0], new double[0]);
        Samples samples = new Samples(sites, values, Points.filled(1, N, 1), Points.NONE, origins, new int[] {-1});
        return new Residuals(samples, Points.zeros(1, N), new Box(Vector.of(0), Vector.of(1)), Work.serial());
    }

    /** Two copies that share all their noise are worth one sample. A median of 500 sums is good to 5%. */
    @Test
    void copiesOfASampleAreNoIndependentSamples() {
        double[] noise = new Random(2)
                .doubles(N, -1, 1)
                .map(u -> Math.copySign(Gaussian.exceeded(Math.abs(u) / 2), u))
                .toArray();
        Residuals copies =
                of(Points.of(N, 1, (i, k) -> (i - i % 2) / (double) N), Points.of(N, 1, (i, k) -> noise[i / 2]));
        assertEquals(Math.sqrt(2), copies.correlationFactor(0, new BitSet()), 0.2);
        assertEquals(1, of(i -> 0).correlationFactor(0, new BitSet()));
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
