package io.basin.recording;

import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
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

    /** Bunched stamps are late by fewer packets than this, and their states move by less than this factor more between packets. */
    private static final double PACKETS_LATE = 3;

    private static final double SAME_MOVE = 1.3;
    private static final int TRIED_STEPS = 2000;

    private TimeStamps() {}

    /** Takes the moves of the states that lead to each row, and returns the times at which the rows were truly taken. */
    static double[] evened(double[] times, IntFunction<double[]> moves) {
        return isBunched(times, moves) ? line(times) : unrounded(times);
    }

    /**
     * Rows that are sent in packets and stamped on arrival have many short steps and some long ones, and the states move no
     * further in the long ones.
     */
    private static boolean isBunched(double[] times, IntFunction<double[]> moves) {
        int n = times.length;
        if (n < 8 * NEARBY) {
            return false;
        }
        double mean = (times[n - 1] - times[0]) / (n - 1);
        int[] brief = Indices.where(n, i -> i > 0 && times[i] - times[i - 1] < mean / 2);
        int[] lasting = Indices.where(n, i -> i > 0 && times[i] - times[i - 1] > 1.5 * mean);
        if (brief.length < n / 4 || lasting.length < NEARBY) {
            return false;
        }
        double[] even = line(times);
        double packet = Indices.quantile(
                Arrays.stream(lasting).mapToDouble(i -> times[i] - times[i - 1]).toArray(), 0.9);
        double[] little = meanMoves(brief, moves);
        double[] much = meanMoves(lasting, moves);
        return IntStream.range(0, n).allMatch(i -> Math.abs(even[i] - times[i]) < PACKETS_LATE * packet)
                && IntStream.range(0, much.length).allMatch(k -> much[k] < SAME_MOVE * little[k]);
    }

    private static double[] meanMoves(int[] rows, IntFunction<double[]> moves) {
        List<double[]> some = Arrays.stream(Indices.spread(rows.length, TRIED_STEPS))
                .mapToObj(i -> moves.apply(rows[i]))
                .toList();
        return Vector.of(
                        some.get(0).length,
                        k -> some.stream()
                                .mapToDouble(move -> move[k])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0))
                .toArray();
    }

    private static double[] line(double[] times) {
        int n = times.length;
        double middle = (n - 1) / 2.0;
        double mean = Arrays.stream(times).average().orElseThrow();
        double slope = IntStream.range(0, n)
                        .mapToDouble(i -> (i - middle) * (times[i] - mean))
                        .sum()
                / (n * ((double) n * n - 1) / 12);
        return Vector.of(n, i -> mean + slope * (i - middle)).toArray();
    }

    /** Returns evenly spaced stamps if these are such stamps rounded to too few decimals, and else these themselves.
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
        double[] even = line(times);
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
