package io.basin.field;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells whether something is a function of the state, by how it differs between visits to one state. No form is assumed. */
final class Recurrences {
    /** What the state leaves unexplained is free from this share of its spread on. */
    private static final double FREE = 0.1;

    private static final int TRIAL_SAMPLES = 1000;
    private static final int NEIGHBOURS_PER_TERM = 4;

    /** Along a run, samples this close in order are the same visit and no recurrence. */
    private static final int SAME_VISIT = 5;

    private final List<Plane> planes;

    /** The weights with which the plane through some other samples gives its value at one sample. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Plane(int sample, int[] others, double[] weights) {}

    /** Takes scaled states, and whether they are in order of time. */
    Recurrences(Points states, boolean runs) {
        KdTree tree = new KdTree(states);
        planes = Arrays.stream(Indices.spread(states.size(), TRIAL_SAMPLES))
                .mapToObj(i -> plane(states, tree, i, runs ? SAME_VISIT : 0))
                .toList();
    }

    private static Plane plane(Points states, KdTree tree, int sample, int visit) {
        int d = states.dimension();
        int count = NEIGHBOURS_PER_TERM * (d + 1);
        KdTree.Neighbours near = tree.nearest(states.point(sample), count + 2 * visit + 1);
        int[] others = IntStream.range(0, near.size())
                .map(near::index)
                .filter(other -> Math.abs(other - sample) > visit)
                .limit(count)
                .toArray();
        if (others.length == 0) {
            return new Plane(sample, new int[] {sample}, new double[] {1});
        }
        Points terms = Points.of(
                d + 1, others.length, (k, j) -> k == d ? 1 : states.get(others[j], k) - states.get(sample, k));
        return new Plane(
                sample, others, SmallMatrix.ofRows(terms.axes()).pseudoInverse().row(d));
    }

    /** Returns the size by which values miss the plane through those of other visits nearby. */
    double miss(double[] values) {
        return size(planes.stream()
                .mapToDouble(
                        plane -> values[plane.sample] - Loops.dot(plane.weights, Indices.select(values, plane.others)))
                .toArray());
    }

    /** Says whether values are no function of the state. */
    boolean areFree(double[] values) {
        return miss(values) >= FREE * Loops.norm(centred(values)) / Math.sqrt(values.length);
    }

    /** Returns the size that a fifth of some values pass. Fewer are spoilt by disturbances, a law's kinks and the data's rim. */
    static double size(double[] values) {
        return Indices.quantile(Arrays.stream(values).map(Math::abs).toArray(), 0.8);
    }

    static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(x -> x - mean).toArray();
    }
}
