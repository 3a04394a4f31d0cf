package io.basin.region;

import io.basin.internal.math.CellGrid;
import io.basin.internal.math.Expansion;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * For each cell of a grid, the lowest level at which the sublevel set that grows from rest may reach it. Each cell has
 * a lower bound of V, so wherever the flood stops, V is above the level on the boundary of the flooded cells.
 */
final class Flood {
    private static final int[] NODES = {1025, 9409, 29_791, 50_625, 100_000, 117_650};

    /** The fewest nodes along an axis. */
    private static final int COARSEST = 5;

    /** V dips below its chord by an eighth of its second difference. Twice that allows for the curvature changing. */
    private static final double SAG = 0.25;

    private final CellGrid grid;
    private final int source;
    private final double[] floors;
    private final double[] entries;

    /** Returns a flood fine enough for a claim. */
    static Flood fine(Setting setting, Expansion function) {
        return new Flood(setting, function, nodes(setting));
    }

    /** Returns a flood for an estimate, which only has to tell the wells of V apart. */
    static Flood coarse(Setting setting, Expansion function) {
        return new Flood(
                setting, function, Math.max(nodes(setting) / 6, (int) Math.pow(COARSEST, setting.dimension())));
    }

    private static int nodes(Setting setting) {
        return NODES[Math.min(setting.dimension(), NODES.length) - 1];
    }

    private Flood(Setting setting, Expansion function, int nodes) {
        grid = CellGrid.withNodes(setting.box, nodes + 1);
        source = grid.cellOf(setting.rest);
        floors = floors(function.values(grid.nodes(), setting.work));
        entries = new double[floors.length];
    }

    CellGrid grid() {
        return grid;
    }

    private double[] floors(double[] values) {
        int side = grid.cellsPerAxis() + 1;
        double[] low = values.clone();
        for (int k = 0, stride = 1; k < grid.dimension(); k++, stride *= side) {
            for (int i = 0; i < low.length; i++) {
                int slot = i / stride % side;
                int middle = i + (slot == 0 ? stride : slot == side - 1 ? -stride : 0);
                low[i] -= SAG * Math.max(0, values[middle - stride] - 2 * values[middle] + values[middle + stride]);
            }
        }
        // The least over a cell's corners, an axis at a time, ends at the cell's first corner.
        for (int k = 0, stride = 1; k < grid.dimension(); k++, stride *= side) {
            for (int i = 0; i + stride < low.length; i++) {
                low[i] = Math.min(low[i], low[i + stride]);
            }
        }
        double[] cells = new double[grid.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            int node = 0;
            for (int k = 0, left = cell, stride = 1; k < grid.dimension(); k++, left /= side - 1, stride *= side) {
                node += left % (side - 1) * stride;
            }
            cells[cell] = low[node];
        }
        return cells;
    }

    /** Takes in a value of V, in case it is below its cell's bound. Says whether it was. */
    boolean observe(double[] point, double value) {
        int cell = grid.cellOf(point);
        boolean lower = value < floors[cell];
        floors[cell] = Math.min(floors[cell], value);
        return lower;
    }

    /** Floods the grid, with all that has been observed. */
    void run() {
        BitSet reached = new BitSet();
        PriorityQueue<Integer> rim = new PriorityQueue<>(Comparator.comparingDouble(cell -> entries[cell]));
        entries[source] = Double.NEGATIVE_INFINITY;
        reached.set(source);
        rim.add(source);
        int cells = grid.cellsPerAxis();
        while (!rim.isEmpty()) {
            int cell = rim.remove();
            for (int k = 0, stride = 1; k < grid.dimension(); k++, stride *= cells) {
                int slot = cell / stride % cells;
                for (int step = slot > 0 ? -1 : 1; step <= (slot < cells - 1 ? 1 : -1); step += 2) {
                    int next = cell + step * stride;
                    if (!reached.get(next)) {
                        reached.set(next);
                        entries[next] = Math.max(entries[cell], floors[next]);
                        rim.add(next);
                    }
                }
            }
        }
    }

    double entry(int cell) {
        return entries[cell];
    }

    /** Returns the lowest level at which the set holds a point where V has this value. */
    double level(double[] point, double value) {
        return Math.max(value, entries[grid.cellOf(point)]);
    }

    BitSet cover(double level) {
        BitSet cover = new BitSet();
        IntStream.range(0, entries.length)
                .filter(cell -> entries[cell] <= level)
                .forEach(cover::set);
        return cover;
    }
}
