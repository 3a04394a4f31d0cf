package io.basin.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Independent measurements with noise of size 1, of one component at 600 sites in the unit square. */
class ScoreTestTest {
    private static final int N = 600;

    private static Innovations data(Random random, ToDoubleFunction<double[]> misfit) {
        Points sites = Points.of(N, 2, (i, k) -> random.nextDouble());
        double[] residuals = sites.stream()
                .mapToDouble(x -> misfit.applyAsDouble(x) + random.nextGaussian())
                .toArray();
        return new Innovations(
                sites,
                Points.filled(2, N, 100),
                List.of(0),
                List.of(0, 1),
                Points.byAxis(residuals),
                Points.filled(1, N, 1),
                new double[N],
                Points.filled(1, N, 1).axis(0),
                Optional.empty(),
                (changes, from, to) ->
                        Dense.gram(Dense.of(Stream.concat(Arrays.stream(changes.values(from, to)), Stream.of(residuals))
                                .toArray(double[][]::new))));
    }

    private static ScoreTest.Result test(Innovations data, Changes free, double chance) {
        Shapes shapes = new Shapes(data);
        return new ScoreTest(data, free, Vector.of(free.columns().length, j -> 0), shapes.chosen())
                .select(shapes.threshold(chance));
    }

    /** At a stated rate of 10%, more than 20 alarms in 100 have a chance of 0.1%. */
    @Test
    void noiseAloneGivesAFindingNoMoreOftenThanStated() {
        Random random = new Random(1);
        long alarms = IntStream.range(0, 100)
                .filter(j -> !test(data(random, x -> 0), Changes.joined(List.of()), 0.1)
                        .findings()
                        .isEmpty())
                .count();
        assertTrue(alarms <= 20, alarms + " alarms");
    }

    @Test
    void aBumpIsFoundInItsPlaceWithAboutItsHeight() {
        Innovations data =
                data(new Random(2), x -> 4 * Math.exp(-(Math.pow(x[0] - 0.3, 2) + Math.pow(x[1] - 0.6, 2)) / 0.01));
        Finding first = test(data, Changes.joined(List.of()), 0.01).findings().get(0);
        Shape.Place place = assertInstanceOf(Shape.Place.class, first.shape());
        assertTrue(
                first.centred(data, place.bump()).weight(Points.single(new double[] {0.3, 0.6}), 0) > 0.5,
                place.toString());
        // The shapes' widths are a factor of about √2 apart.
        assertEquals(
                4, Arrays.stream(first.change(data, data.known()).axis(0)).max().orElseThrow(), 1.7);
    }

    /** A slope from 600 sites is known to √(12 / 600). */
    @Test
    void whatTheFreeChangesExplainIsNoFinding() {
        Innovations data = data(new Random(3), x -> 5 * (x[0] - 0.5));
        Changes slope = Changes.of(
                List.of(0),
                1,
                (from, to) -> Points.of(to - from, 1, (i, k) -> data.sites().get(from + i, 0) - 0.5)
                        .axes());
        ScoreTest.Result result = test(data, slope, 0.01);
        assertEquals(List.of(), result.findings());
        assertEquals(5, result.lacking().get(0), 0.5);
    }

    @ParameterizedTest
    @CsvSource({"25, 1", "40, 6", "120, 40"})
    void aSumOfSquaresGetsTheScoreOfItsTail(double sum, int terms) {
        assertEquals(
                Gaussian.exceeded(1 - new ChiSquaredDistribution(terms).cumulativeProbability(sum)),
                Gaussian.ofChiSquared(sum, terms),
                0.05);
    }
}
