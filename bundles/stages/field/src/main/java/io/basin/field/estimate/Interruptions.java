package io.basin.field.estimate;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The instants of a log that no system of this kind explains.
 *
 * @param spikes those at which a sensor erred, and after which the motion went on as before
 * @param disturbed those at which something else acted. The state is found anew after them
 * @param wild those of the disturbed ones whose readings showed it
 */
public record Interruptions(BitSet spikes, BitSet disturbed, BitSet wild) {
    /** An innovation of more standard deviations than this is none of the noise's. */
    public static final double WILD = 5;

    /** A disturbance began up to so many readings before it showed.  */
    static final int FRINGE = 8;

    /** So many wild readings in a row are no spike: the state itself has moved. */
    public static final int LOST = 3;

    static Interruptions none() {
        return new Interruptions(new BitSet(), new BitSet(), new BitSet());
    }

    boolean leavesOut(int instant) {
        return spikes.get(instant) || disturbed.get(instant);
    }

    /** Returns the first instant of each disturbance. */
    public int[] onsets() {
        return disturbed.stream().filter(i -> i == 0 || !disturbed.get(i - 1)).toArray();
    }

    public int count() {
        return spikes.cardinality() + disturbed.cardinality();
    }

    /** Returns the disturbed instants after which their run was seen to go on, with those within some time of them. */
    public BitSet passing(Timeline timeline, double margin) {
        BitSet passing = new BitSet();
        for (int from = disturbed.nextSetBit(0), to; from >= 0; from = disturbed.nextSetBit(to)) {
            to = from + 1;
            while (disturbed.get(to) && timeline.continues(to)) {
                to++;
            }
            if (to + FRINGE < timeline.size() && timeline.run(to + FRINGE) == timeline.run(from)) {
                double start = timeline.time(from) - margin;
                double end = timeline.time(to - 1) + margin;
                passing.set(from, to);
                IntStream.iterate(from, i -> timeline.continues(i) && timeline.time(i) > start, i -> i - 1)
                        .forEach(passing::set);
                IntStream.iterate(to, i -> timeline.continues(i) && timeline.time(i) < end, i -> i + 1)
                        .forEach(passing::set);
            }
        }
        return passing;
    }

    /** Returns the instant at which the disturbance with some onset showed. */
    public int firstWild(int onset) {
        return Math.max(onset, Math.min(wild.nextSetBit(onset), disturbed.nextClearBit(onset) - 1));
    }

    /** Says whether the disturbance with some onset was over once the state had been found anew. */
    public boolean isBrief(int onset, Timeline timeline) {
        return IntStream.range(firstWild(onset), disturbed.nextClearBit(onset))
                        .filter(i -> timeline.count(i) > 0)
                        .count()
                <= LOST;
    }
}
