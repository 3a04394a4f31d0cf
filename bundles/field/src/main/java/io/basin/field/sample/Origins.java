package io.basin.field.sample;

import io.basin.internal.math.PointSets;
import java.util.stream.IntStream;

/**
 * Where in the recording each sample comes from.
 *
 * @param rows its first row, counted through all stretches as {@link RowIndex} does
 * @param lengths how many rows it was estimated from; or empty, if derivatives were measured
 * @param runs its run; or empty, if the samples are unrelated
 * @param times its time; or empty likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Origins(int[] rows, int[] lengths, int[] runs, double[] times) {
    /** Returns the row at the middle of those that a sample comes from. */
    public int middleRow(int sample) {
        return rows[sample] + (lengths.length == 0 ? 0 : lengths[sample] / 2);
    }

    /** Says whether samples that are in order of time share rows. */
    public boolean overlap() {
        return IntStream.range(1, lengths.length).anyMatch(i -> rows[i] < rows[i - 1] + lengths[i - 1]);
    }

    Origins select(int[] indices) {
        return new Origins(
                select(rows, indices),
                select(lengths, indices),
                select(runs, indices),
                times.length == 0 ? times : PointSets.select(times, indices));
    }

    private static int[] select(int[] values, int[] indices) {
        int[] chosen = new int[values.length == 0 ? 0 : indices.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }
}
