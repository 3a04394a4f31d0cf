package io.basin.core.numerics;

import io.basin.api.Box;

/** A box cut into the same number of cells along each axis. Cells are numbered with the first axis running fastest. */
public record CellGrid(Box box, int cellsPerAxis) {
    /** Returns the finest grid with at most about this many nodes. */
    public static CellGrid withNodes(Box box, int nodes) {
        return new CellGrid(box, Math.max(2, (int) Math.pow(nodes, 1.0 / box.dimension()) - 1));
    }

    public int dimension() {
        return box.dimension();
    }

    public int cells() {
        return stride(dimension());
    }

    /** Returns how far apart the numbers of neighbouring cells along an axis are. */
    public int stride(int axis) {
        return (int) Math.round(Math.pow(cellsPerAxis, axis));
    }

    /** Returns the position along one axis of the cell that holds a coordinate within the box. */
    public int slot(int axis, double x) {
        int slot = (int) ((x - box.lower().get(axis)) / box.width(axis) * cellsPerAxis);
        return Math.max(0, Math.min(cellsPerAxis - 1, slot));
    }

    /** Returns the cell that holds a point within the box. */
    public int cellOf(double[] point) {
        int cell = 0;
        for (int k = dimension() - 1; k >= 0; k--) {
            cell = cell * cellsPerAxis + slot(k, point[k]);
        }
        return cell;
    }

    /** Returns the coordinate that lies this many cells along an axis. Both walls are met exactly. */
    public double coordinate(int axis, double cells) {
        return cells == cellsPerAxis
                ? box.upper().get(axis)
                : box.lower().get(axis) + box.width(axis) * cells / cellsPerAxis;
    }

    /** Returns every corner of every cell once, with the first axis running fastest. */
    public Points nodes() {
        int side = cellsPerAxis + 1;
        Points nodes = Points.zeros(dimension(), (int) Math.round(Math.pow(side, dimension())));
        for (int k = 0, stride = 1; k < dimension(); k++, stride *= side) {
            for (int i = 0; i < nodes.axis(k).length; i++) {
                int slot = i / stride % side;
                nodes.axis(k)[i] = coordinate(k, slot);
            }
        }
        return nodes;
    }

    /** Returns a cell's place along each axis. */
    public int[] slots(int cell) {
        int[] slots = new int[dimension()];
        for (int k = 0, rest = cell; k < slots.length; k++, rest /= cellsPerAxis) {
            slots[k] = rest % cellsPerAxis;
        }
        return slots;
    }
}
