package io.basin.recording;

import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the time stamps of one run say beyond their values. */
final class TimeStamps {
    /** A step this many times those around it is a gap. Random sampling gives one in a few hundred steps. */
    private static final double GAP = 8;

    private static final int NEARBY = 8;

    /** Stamps that repeat or vary in fewer steps than this mark events or lost rows, and are not rounded. */
    private static final double RARE = 0.05;

    private static final int MOST_DECIMALS = 9;

    private TimeStamps() {}

    /**
     * Returns evenly spaced stamps if these are such stamps rounded to too few decimals, and else these themselves.
     * Rounding to the millisecond at 300 Hz would put errors of a tenth into each step.
     */
    static double[] unrounded(double[] times) {
        int n = times.length;
        if (n < 2 * NEARBY) {
            return times;
        }
        double quantum = quantum(times);
        double step = (times[n - 1] - times[0]) / (n - 1);
        long typical = Math.round(step / quantum);
        long uneven = IntStream.range(1, n)
                .filter(i -> Math.round((times[i] - times[i - 1]) / quantum) != typical)
                .count();
        if (!(uneven > RARE * n)) {
            return times;
        }
        double middle = (n - 1) / 2.0;
        double mean = Arrays.stream(times).average().orElseThrow();
        double slope = IntStream.range(0, n)
                        .mapToDouble(i -> (i - middle) * (times[i] - mean))
                        .sum()
                / (n * ((double) n * n - 1) / 12);
        double[] even = Vector.of(n, i -> mean + slope * (i - middle)).toArray();
        return IntStream.range(0, n).allMatch(i -> Math.abs(even[i] - times[i]) <= 0.6 * quantum) ? even : times;
    }

    /** Returns the largest power of ten, up to 1, that all stamps are multiples of; NaN if there is none. */
    private static double quantum(double[] times) {
        return IntStream.rangeClosed(0, MOST_DECIMALS)
                .mapToDouble(decimals -> Math.pow(10, -decimals))
                .filter(q -> Arrays.stream(times).allMatch(t -> Math.abs(t / q - Math.rint(t / q)) < 1e-3))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the rows that begin after a gap in time, or after an event that a simulator marked by a repeated stamp. */
    static BitSet breaks(double[] times, IntPredicate stateChangesAt) {
        int n = times.length;
        boolean events =
                IntStream.range(1, n).filter(i -> times[i] == times[i - 1]).count() < 4 * RARE * n;
        BitSet breaks = new BitSet();
        for (int i = 1; i < n; i++) {
            double step = times[i] - times[i - 1];
            boolean stepsUp = (i > 1 && step > 2 * (times[i - 1] - times[i - 2]))
                    || (i + 1 < n && step > 2 * (times[i + 1] - times[i]));
            breaks.set(i, step == 0 ? events && stateChangesAt.test(i) : stepsUp && step > GAP * nearbyStep(times, i));
        }
        return breaks;
    }

    private static double nearbyStep(double[] times, int row) {
        double[] steps = IntStream.range(Math.max(1, row - NEARBY), Math.min(times.length, row + NEARBY + 1))
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .toArray();
        return Indices.quantile(steps, 0.49);
    }
}
