package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.core.numerics.CellGrid;
import java.util.BitSet;

/** Tells the well of V that is the region from its other wells. V is above the region's level on its boundary, walls aside. */
public sealed interface RegionShape {
    /** Returns the box that the region is confined to. */
    Box box();

    /** Says whether a state may be in the region, without evaluating V. */
    boolean mayHold(double[] state);

    /** The cells of a grid that the region may reach. */
    record Grid(CellGrid grid, BitSet cover) implements RegionShape {
        @Override
        public Box box() {
            return grid.box();
        }

        @Override
        public boolean mayHold(double[] state) {
            return grid.box().contains(state) && cover.get(grid.cellOf(state));
        }
    }
}
