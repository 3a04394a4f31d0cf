package io.basin.recording;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.space.Angle;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Phase unwrapping of a map's steps along an angle. A log gives each only modulo the period, and a fit needs them to be a
 * continuous function of the state. The shortest steps are not, if some are near half a turn.
 *
 * <p>Steps are unwrapped along the minimum spanning tree of some anchor rows, in a distance that counts the difference of
 * the steps too, so that a false row is a leaf. Any other row follows its nearest anchors.
 */
final class Lift {
    /** The tree costs the square of this. */
    private static final int MOST_ANCHORS = 2000;

    /** A row follows the median of so many anchors, of which two may be false. */
    private static final int NEIGHBOURS = 5;

    private final Points sites;
    private final double[] steps;
    private final double period;
    private final Angle shortest;

    private Lift(Points sites, double[] steps, double period) {
        this.sites = sites;
        this.steps = steps;
        this.period = period;
        this.shortest = Angle.around(0, period);
    }

    /**
     * Returns the steps, each changed by whole turns. Of all continuous lifts it is the one on which most steps end
     * within the turn or, given a state of rest, on which the step nearest to that does.
     *
     * @param sites the arguments of the map, in units of their ranges
     * @param steps from each site to the next state within the turn
     */
    static double[] of(Points sites, double[] steps, double period, Optional<double[]> rest) {
        if (steps.length == 0) {
            return steps;
        }
        long[] turns = new Lift(sites, steps, period).turns();
        long common = rest.map(state -> turns[
                        new KdTree(sites.firstAxes(state.length))
                                .nearest(state, 1)
                                .index(0)])
                .orElseGet(() -> mode(turns));
        return IntStream.range(0, steps.length)
                .mapToDouble(i -> steps[i] + period * (turns[i] - common))
                .toArray();
    }

    private static long mode(long[] values) {
        return Arrays.stream(values)
                .boxed()
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** Returns the number of turns to add to each step. */
    private long[] turns() {
        int[] anchors = Indices.spread(steps.length, MOST_ANCHORS);
        double[] unwrapped = alongTheTree(anchors);
        KdTree tree = new KdTree(sites.select(anchors));
        return IntStream.range(0, steps.length)
                .mapToLong(i -> {
                    KdTree.Neighbours near = tree.nearest(sites.point(i), Math.min(NEIGHBOURS, anchors.length));
                    long[] votes = IntStream.range(0, near.size())
                            .mapToLong(rank -> Math.round((unwrapped[near.index(rank)] - steps[i]) / period))
                            .sorted()
                            .toArray();
                    return votes[votes.length / 2];
                })
                .toArray();
    }

    /** Returns the anchors' unwrapped steps, by Prim's algorithm. */
    private double[] alongTheTree(int[] anchors) {
        int n = anchors.length;
        double[] unwrapped = Indices.select(steps, anchors);
        double[] distance = new double[n];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        boolean[] joined = new boolean[n];
        for (int last = 0; last >= 0; ) {
            joined[last] = true;
            int nearest = -1;
            for (int a = 0; a < n; a++) {
                if (!joined[a]) {
                    double change = shortest.wrap(steps[anchors[a]] - unwrapped[last]);
                    double apart = sites.distance(anchors[a], anchors[last]) + Math.abs(change) / period;
                    if (apart < distance[a]) {
                        distance[a] = apart;
                        unwrapped[a] = unwrapped[last] + change;
                    }
                    nearest = nearest < 0 || distance[a] < distance[nearest] ? a : nearest;
                }
            }
            last = nearest;
        }
        return unwrapped;
    }
}
