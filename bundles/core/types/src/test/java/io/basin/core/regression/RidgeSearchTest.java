package io.basin.core.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Vector;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RidgeSearchTest {
    /** A log likelihood that is a parabola in each ln λ, with a standard deviation of 1. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Parabola(double[] lambdas, double[] peaks) implements RidgeSearch.Fit {
        @Override
        public double evidence() {
            return -IntStream.range(0, peaks.length)
                    .mapToDouble(j -> Math.pow(Math.log(lambdas[j] / peaks[j]), 2) / 2)
                    .sum();
        }
    }

    private static RidgeSearch<Parabola> search(double... peaks) {
        return new RidgeSearch<>(
                lambdas -> new Parabola(lambdas, peaks),
                Vector.of(peaks.length, j -> 100).toArray(),
                1e-12);
    }

    // The last step is ln 10 / 16 for one λ, and twice that for several.
    @ParameterizedTest
    @ValueSource(doubles = {3e-9, 2e-4, 0.7, 400})
    void findsThePeakOfOneOrTwo(double peak) {
        assertEquals(0, Math.log(search(peak).best().lambdas()[0] / peak), 0.15);
        double[] both = search(peak, peak / 30).best().lambdas();
        assertEquals(0, Math.log(both[0] / peak), 0.3);
        assertEquals(0, Math.log(both[1] * 30 / peak), 0.3);
    }

    /** The parabola has fallen by 2 where ln λ has fallen by 2. */
    @Test
    void theCautiousFitIsTwoStandardDeviationsLessSmooth() {
        RidgeSearch<Parabola> search = search(0.01);
        assertEquals(-2, Math.log(search.cautious(search.best()).lambdas()[0] / 0.01), 0.15);
    }

    @Test
    void neverGoesBelowTheLeast() {
        RidgeSearch<Parabola> search = search(1e-20);
        assertEquals(1e-10, search.cautious(search.best()).lambdas()[0], 1e-20);
    }
}
