package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The volume of each site's Voronoi cell within a box: exact in one and two dimensions, and by quasi-Monte Carlo above.
 * Repeated sites share their cell equally, which gives the same fit as merging them.
 */
public final class VoronoiWeights {
    private static final int PROBES_PER_SITE = 64;
    private static final int LEAST_PROBES = 1 << 16;
    private static final int MOST_PROBES = 1 << 23;

    private VoronoiWeights() {}

    /** Returns positive weights that sum to the box's volume. The sites must lie in the box. */
    public static double[] of(Points sites, Box box, Work work) {
        int n = sites.size();
        Map<Vector, Integer> numbers = new LinkedHashMap<>();
        int[] cell = new int[n];
        for (int i = 0; i < n; i++) {
            double[] site = sites.point(i);
            // Adding 0 turns −0 into 0, which is the same site.
            cell[i] = numbers.computeIfAbsent(Vector.of(site.length, k -> site[k] + 0.0), key -> numbers.size());
        }
        Points distinct = Points.of(
                sites.dimension(),
                numbers.keySet().stream().map(Vector::toArray).toList());
        double[] volumes = switch (sites.dimension()) {
            case 1 -> lengths(distinct.axis(0), box);
            case 2 -> areas(distinct, box, work);
            default -> counted(distinct, box, work);
        };
        int[] sharing = new int[volumes.length];
        Arrays.stream(cell).forEach(c -> sharing[c]++);
        // Between sites an ulp apart a cell can round to nothing, and a weight of 0 cannot be divided by.
        double least = Math.ulp(box.volume());
        return Arrays.stream(cell)
                .mapToDouble(c -> Math.max(least, volumes[c] / sharing[c]))
                .toArray();
    }

    private static double[] lengths(double[] x, Box box) {
        int[] order = Indices.order(x);
        double[] lengths = new double[x.length];
        double left = box.lower().get(0);
        for (int i = 0; i < x.length; i++) {
            double right = i + 1 < x.length
                    ? (x[order[i]] + x[order[i + 1]]) / 2
                    : box.upper().get(0);
            lengths[order[i]] = right - left;
            left = right;
        }
        return lengths;
    }

    private static double[] areas(Points sites, Box box, Work work) {
        KdTree tree = new KdTree(sites);
        return sites.measure(
                work,
                block -> IntStream.range(0, block.size())
                        .mapToDouble(i -> area(block.point(i), sites, tree, box))
                        .toArray());
    }

    /**
     * Cuts the box by the bisector with each corner's nearest site, until every corner is nearest to this one. Unlike a
     * triangulation, that has no trouble with sites on a grid, a line or a circle.
     */
    private static double area(double[] site, Points sites, KdTree tree, Box box) {
        double left = box.lower().get(0) - site[0];
        double right = box.upper().get(0) - site[0];
        double bottom = box.lower().get(1) - site[1];
        double top = box.upper().get(1) - site[1];
        List<Corner> cell = List.of(
                new Corner(left, bottom), new Corner(right, bottom), new Corner(right, top), new Corner(left, top));
        Set<Integer> used = new HashSet<>();
        for (int c = 0; c < cell.size(); c++) {
            int rival = tree.nearest(
                            new double[] {
                                site[0] + cell.get(c).x(), site[1] + cell.get(c).y()
                            },
                            1)
                    .index(0);
            if (used.add(rival)) {
                cell = cut(cell, sites.get(rival, 0) - site[0], sites.get(rival, 1) - site[1]);
                c = -1;
            }
        }
        double twice = 0;
        for (int c = 0; c < cell.size(); c++) {
            Corner next = cell.get((c + 1) % cell.size());
            twice += cell.get(c).x() * next.y() - next.x() * cell.get(c).y();
        }
        return twice / 2;
    }

    private record Corner(double x, double y) {}

    /** Keeps the part of a polygon that is no farther from the origin than from (x, y). */
    private static List<Corner> cut(List<Corner> polygon, double x, double y) {
        List<Corner> kept = new ArrayList<>();
        for (int c = 0; c < polygon.size(); c++) {
            Corner a = polygon.get(c);
            Corner b = polygon.get((c + 1) % polygon.size());
            double beyondA = (a.x() - x / 2) * x + (a.y() - y / 2) * y;
            double beyondB = (b.x() - x / 2) * x + (b.y() - y / 2) * y;
            if (beyondA <= 0) {
                kept.add(a);
            }
            if ((beyondA <= 0) != (beyondB <= 0)) {
                double t = beyondA / (beyondA - beyondB);
                kept.add(new Corner(a.x() + t * (b.x() - a.x()), a.y() + t * (b.y() - a.y())));
            }
        }
        return kept;
    }

    /** Counts probes by their nearest site. Each site counts as half a probe too, so that no weight is 0. */
    private static double[] counted(Points sites, Box box, Work work) {
        int n = sites.size();
        int probes = (int) Math.max(LEAST_PROBES, Math.min(MOST_PROBES, (long) PROBES_PER_SITE * n));
        KdTree tree = new KdTree(sites);
        double[] owners = Sobol.in(box, probes)
                .measure(
                        work,
                        block -> IntStream.range(0, block.size())
                                .mapToDouble(
                                        i -> tree.nearest(block.point(i), 1).index(0))
                                .toArray());
        double[] volumes = new double[n];
        Arrays.fill(volumes, 0.5);
        Arrays.stream(owners).forEach(owner -> volumes[(int) owner]++);
        Loops.scale(box.volume() / (probes + 0.5 * n), volumes);
        return volumes;
    }
}
