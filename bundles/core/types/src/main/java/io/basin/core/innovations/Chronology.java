package io.basin.core.innovations;

import io.basin.core.numerics.Indices;
import java.util.function.IntFunction;

/**
 * When each instant was measured.
 *
 * @param order its place among the instants, from the first that was measured to the last
 * @param runs its run. The instants of a run follow each other
 * @param times its time; or none, if the samples are unrelated
 * @param label gives what messages call an instant's run
 * @param rows the number of rows that the instants stand for
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Chronology(int[] order, int[] runs, double[] times, IntFunction<String> label, int rows) {
    public boolean hasTimes() {
        return times.length > 0;
    }

    /** Returns the first instant of each run, and last the number of instants. */
    public int[] starts() {
        return Indices.where(runs.length + 1, i -> i == 0 || i == runs.length || runs[i] != runs[i - 1]);
    }
}
