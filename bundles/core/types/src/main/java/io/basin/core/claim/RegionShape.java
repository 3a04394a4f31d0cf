package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.BitSet;

/** Tells the well of V that is the region from its other wells. V is above the region's level on its boundary, walls aside. */
public sealed interface RegionShape {
    /** Returns the box that the region is confined to. */
    Box box();

    /** Says whether a state may be in the region, without evaluating V. */
    boolean mayHold(double[] state);

    /** Returns the highest that V is on the way to each of some states, or their own values if the shape does not look. */
    default double[] levels(Points states, double[] values, Expansion function, Work work) {
        return values;
    }

    /**
     * The states from which the straight way to a centre stays in the region. V must rise along every ray up to the
     * region's level, so this cuts nothing off.
     *
     * @param steps the way is tried after each of this many equal steps
     */
    record Star(Box box, Vector centre, int steps) implements RegionShape {
        public Star {
            if (steps < 1 || steps > Points.BLOCK || centre.size() != box.dimension()) {
                throw new IllegalArgumentException(
                        "A star needs a centre with every state, and 1 to " + Points.BLOCK + " steps.");
            }
        }

        @Override
        public boolean mayHold(double[] state) {
            return box.contains(state);
        }

        @Override
        public double[] levels(Points states, double[] values, Expansion function, Work work) {
            double[] highest = states.measure(work, block -> {
                int n = block.size();
                double[] along = function.values(
                        Points.of(
                                n * (steps - 1),
                                box.dimension(),
                                (i, k) -> centre.get(k) + (block.get(i % n, k) - centre.get(k)) * (1 + i / n) / steps),
                        Work.serial());
                double[] most = new double[n];
                Arrays.fill(most, Double.NEGATIVE_INFINITY);
                for (int i = 0; i < along.length; i++) {
                    most[i % n] = Math.max(most[i % n], along[i]);
                }
                return most;
            });
            Arrays.setAll(highest, i -> Math.max(highest[i], values[i]));
            return highest;
        }
    }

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
