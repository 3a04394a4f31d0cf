package io.basin.report.geometry;

import io.basin.core.numerics.Loops;
import io.basin.files.figure.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The outline of the set where a score is at most a level, by marching squares. Each ring is closed, along the lattice's rim
 * where the set reaches it. NaN is outside.
 */
public final class Contours {
    /** Steps to the four neighbours of a node, anticlockwise. */
    private static final int[] ACROSS = {1, 0, -1, 0};

    private static final int[] UP = {0, 1, 0, -1};

    private final Lattice lattice;
    private final double[] scores;
    private final double level;
    private final int columns;

    /** The edges that the outline crosses, ring after ring. An edge is 4 × its inside node, plus its direction. */
    private final int[] edges;

    private final List<Integer> ends = new ArrayList<>();
    private int count;

    /** Takes the score at each node. */
    public Contours(Lattice lattice, double[] scores, double level) {
        this.level = level;
        this.lattice = lattice;
        this.scores = scores;
        this.columns = lattice.x().length;
        this.edges = new int[4 * scores.length];
        boolean[] seen = new boolean[edges.length];
        for (int start = 0; start < edges.length; start++) {
            if (!seen[start] && isInside(start / 4) && !isInside(neighbour(start / 4, start % 4))) {
                for (int edge = start; !seen[edge]; edge = next(edge)) {
                    seen[edge] = true;
                    edges[count++] = edge;
                }
                ends.add(count);
            }
        }
    }

    /** Returns the outline of where some values are at most a level. */
    public static List<Curve> below(Lattice lattice, double[] values, double level) {
        return new Contours(lattice, values, level).interpolated();
    }

    public static List<Curve> above(Lattice lattice, double[] values, double level) {
        double[] opposites = values.clone();
        Loops.scale(-1, opposites);
        return below(lattice, opposites, -level);
    }

    private boolean isInside(int node) {
        return node >= 0 && scores[node] <= level;
    }

    /** Returns the next node in a direction, or −1 beyond the rim. */
    private int neighbour(int node, int direction) {
        int column = node % columns + ACROSS[direction];
        int row = node / columns + UP[direction];
        return column < 0 || column >= columns || row < 0 || row >= lattice.y().length ? -1 : row * columns + column;
    }

    /** Walks on with the set on the left. */
    private int next(int edge) {
        int outwards = edge % 4;
        int onwards = (outwards + 1) % 4;
        int ahead = neighbour(edge / 4, onwards);
        if (!isInside(ahead)) {
            return edge - outwards + onwards;
        }
        int diagonal = neighbour(ahead, outwards);
        return isInside(diagonal) ? 4 * diagonal + (outwards + 3) % 4 : 4 * ahead + outwards;
    }

    /** Returns an edge's outside node, or its inside node if it leads beyond the rim. */
    private int outer(int edge) {
        int node = neighbour(edge / 4, edge % 4);
        return node < 0 ? edge / 4 : node;
    }

    /** Returns the rings, taking the score to be linear between nodes. */
    private List<Curve> interpolated() {
        double[] shares = new double[count];
        for (int i = 0; i < count; i++) {
            double inner = scores[edges[i] / 4];
            double share = (inner - level) / (inner - scores[outer(edges[i])]);
            shares[i] = Double.isFinite(share) ? share : 0;
        }
        return rings(shares);
    }

    /** Returns the rings by halving each edge several times. Every point of them has been found to be inside. */
    public List<Curve> bisected(Function<Curve, double[]> score, int halvings) {
        double[] shares = new double[count];
        for (int halving = 1; halving <= halvings && count > 0; halving++) {
            double step = Math.scalb(1.0, -halving);
            double[] found = score.apply(points(shares, step, 0, count));
            for (int i = 0; i < count; i++) {
                shares[i] += found[i] <= level ? step : 0;
            }
        }
        return rings(shares);
    }

    private List<Curve> rings(double[] shares) {
        List<Curve> rings = new ArrayList<>();
        int from = 0;
        for (int to : ends) {
            rings.add(points(shares, 0, from, to));
            from = to;
        }
        return rings;
    }

    private Curve points(double[] shares, double further, int from, int to) {
        Curve points = new Curve(new double[to - from], new double[to - from]);
        for (int i = from; i < to; i++) {
            int inner = edges[i] / 4;
            int outer = outer(edges[i]);
            points.x()[i - from] = between(lattice.x(), inner % columns, outer % columns, shares[i] + further);
            points.y()[i - from] = between(lattice.y(), inner / columns, outer / columns, shares[i] + further);
        }
        return points;
    }

    private static double between(double[] nodes, int from, int to, double share) {
        return nodes[from] + share * (nodes[to] - nodes[from]);
    }
}
