package io.basin.core.levels;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Brings states back to a range of V's levels after a move. */
interface Retraction {
    /** A state is on a level once a step would move it by less than this share of its distance from rest. It aims that far inside. */
    double CLOSE = 1e-4;

    /** One step changes a state's distance from rest by no more than this factor. */
    double STRIDE = 1.4;

    int MOST_STEPS = 24;

    /** Takes one of Newton's steps for each state of a block that is not between its two levels, and says which moved far. */
    BitSet step(Points block, double[] lows, double[] highs);

    /** Steps until each is between its levels. */
    default void settle(Points block, double[] lows, double[] highs) {
        int[] live = IntStream.range(0, block.size()).toArray();
        for (int step = 0; step < MOST_STEPS && live.length > 0; step++) {
            Points some = block.select(live);
            BitSet moved = step(some, Indices.select(lows, live), Indices.select(highs, live));
            for (int j = 0; j < live.length; j++) {
                for (int k = 0; k < block.dimension(); k++) {
                    block.axis(k)[live[j]] = some.get(j, k);
                }
            }
            int[] before = live;
            live = moved.stream().map(j -> before[j]).toArray();
        }
    }
}
