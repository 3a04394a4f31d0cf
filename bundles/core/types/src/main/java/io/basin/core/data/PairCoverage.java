package io.basin.core.data;

import io.basin.api.Box;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How far a state is from the samples in the plane of every two states, coarsely. */
final class PairCoverage {
    private static final int CELLS = 20;

    /** A gap of this many cells is bridged. */
    private static final double REACH = 2.5;

    private final Scaling unit;
    private final int d;

    /** For each pair and cell, the distance to the nearest cell that holds a sample, over the reach. */
    private final float[][] gaps;

    PairCoverage(Points sites, Box box) {
        this.unit = Scaling.of(box);
        this.d = box.dimension();
        this.gaps = new float[d * d][];
        int[][] slots = IntStream.range(0, d)
                .mapToObj(k ->
                        Arrays.stream(sites.axis(k)).mapToInt(x -> slot(k, x)).toArray())
                .toArray(int[][]::new);
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < k; l++) {
                gaps[k * d + l] = gaps(slots[k], slots[l]);
            }
        }
    }

    private int slot(int axis, double x) {
        return (int) Math.max(0, Math.min(CELLS - 1, (unit.toScaled(axis, x) + 0.5) * CELLS));
    }

    private static float[] gaps(int[] rows, int[] columns) {
        BitSet held = new BitSet();
        for (int i = 0; i < rows.length; i++) {
            held.set(rows[i] * CELLS + columns[i]);
        }
        float[] gaps = new float[CELLS * CELLS];
        for (int cell = held.nextClearBit(0); cell < gaps.length; cell = held.nextClearBit(cell + 1)) {
            int at = cell;
            gaps[cell] = (float) (held.stream()
                            .mapToDouble(other -> distance(at, other))
                            .min()
                            .orElseThrow()
                    / REACH);
        }
        return gaps;
    }

    private static double distance(int cell, int other) {
        int down = cell / CELLS - other / CELLS;
        int across = cell % CELLS - other % CELLS;
        return Math.sqrt(down * down + across * across);
    }

    /** Returns the largest gap, which is above 1 where the state is too far. */
    double gap(double[] state) {
        int[] slots = new int[d];
        Arrays.setAll(slots, k -> slot(k, state[k]));
        float worst = 0;
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < k; l++) {
                worst = Math.max(worst, gaps[k * d + l][slots[k] * CELLS + slots[l]]);
            }
        }
        return worst;
    }
}
