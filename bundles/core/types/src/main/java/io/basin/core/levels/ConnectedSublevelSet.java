package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.claim.RegionShape;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Points;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * For each cell of a grid, the lowest level at which the sublevel set that grows from rest may reach it. Each cell has
 * a lower bound of V, so V is above a level on the boundary of the cells that are reached at it.
 */
public final class ConnectedSublevelSet implements SublevelComponent {

    /** The fewest nodes along an axis. */
    private static final int COARSEST = 5;

    /** V dips below its chord by an eighth of its second difference. Twice that allows for the curvature changing. */
    private static final double SAG = 0.25;

    private final CellGrid grid;
    private final int source;
    private final double[] floors;
    private final double[] entries;

    /** For each cell, the level at which the set first reaches one of its neighbours. */
    private final double[] approaches;

    /** Takes V's values at the probes, which may be lower than the grid suggests. An estimate only has to tell V's wells apart. */
    ConnectedSublevelSet(RegionProblem problem, Expansion function, double[] atProbes, boolean estimate) {
        int nodes = problem.plan.nodes();
        grid = CellGrid.withNodes(
                problem.box,
                1 + (estimate ? Math.max(nodes / 6, (int) Math.pow(COARSEST, problem.dimension())) : nodes));
        source = grid.cellOf(problem.rest);
        floors = floors(function.values(grid.nodes(), problem.work));
        for (int i = 0; i < atProbes.length; i++) {
            int cell = grid.cellOf(problem.probes.points().point(i));
            floors[cell] = Math.min(floors[cell], atProbes[i]);
        }
        entries = new double[floors.length];
        approaches = new double[floors.length];
        flood();
    }

    public CellGrid grid() {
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

    @Override
    public double soonest(double[] point, double value, double level) {
        return Math.max(value, approaches[grid.cellOf(point)]);
    }

    @Override
    public double[] levels(Points points, double[] values) {
        return Vector.of(values.length, i -> level(points.point(i), values[i])).toArray();
    }

    @Override
    public RegionShape shape(double level) {
        return new RegionShape.Grid(grid, cover(level));
    }

    /** Finds each cell's level by a priority flood. */
    private void flood() {
        BitSet reached = new BitSet();
        PriorityQueue<Integer> rim = new PriorityQueue<>(Comparator.comparingDouble(cell -> entries[cell]));
        entries[source] = Double.NEGATIVE_INFINITY;
        approaches[source] = Double.NEGATIVE_INFINITY;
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
                        approaches[next] = entries[cell];
                        entries[next] = Math.max(entries[cell], floors[next]);
                        rim.add(next);
                    }
                }
            }
        }
    }

    public double entry(int cell) {
        return entries[cell];
    }

    @Override
    public double level(double[] point, double value) {
        return Math.max(value, entries[grid.cellOf(point)]);
    }

    public BitSet cover(double level) {
        BitSet cover = new BitSet();
        IntStream.range(0, entries.length)
                .filter(cell -> entries[cell] <= level)
                .forEach(cover::set);
        return cover;
    }
}
