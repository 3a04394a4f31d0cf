package io.basin.core.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KdTreeTest {
    /** Coordinates are rounded, so that many points tie along an axis and some coincide. */
    private static Points points(int dimension, int count, Random random) {
        return Points.of(count, dimension, (i, k) -> Math.rint(20 * random.nextGaussian()) / 20);
    }

    private static double[] distances(Points points, double[] query) {
        double[] distances = new double[points.size()];
        Loops.distances(points.axes(), query, distances);
        return distances;
    }

    @ParameterizedTest
    @CsvSource({"1, 300", "2, 5", "2, 500", "5, 500"})
    void findsWhatBruteForceFinds(int dimension, int count) {
        Random random = new Random(dimension);
        Points points = points(dimension, count, random);
        KdTree tree = new KdTree(points);
        for (int query = 0; query < 50; query++) {
            double[] state = Vector.of(dimension, k -> random.nextGaussian()).toArray();
            double[] all = distances(points, state);
            double[] least = Arrays.stream(all).sorted().limit(7).toArray();
            KdTree.Neighbours found = tree.nearest(state, 7);
            assertArrayEquals(least, Vector.of(found.size(), found::distance).toArray(), 1e-14);
            assertArrayEquals(
                    least,
                    Vector.of(found.size(), rank -> all[found.index(rank)]).toArray(),
                    1e-14);
        }
    }

    @Test
    void aNearbyPointIsMostlyTheNearest() {
        Random random = new Random(1);
        Points points = Points.of(1000, 2, (i, k) -> random.nextDouble());
        Points queries = Points.of(500, 2, (i, k) -> random.nextDouble());
        KdTree tree = new KdTree(points);
        int[] exact = Indices.where(
                500, i -> tree.nearby(queries, i) == Indices.order(distances(points, queries.point(i)))[0]);
        assertTrue(exact.length > 250, exact.length + " of 500");
    }
}
