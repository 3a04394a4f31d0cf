package io.basin.field.sample;

import io.basin.core.numerics.Indices;
import java.util.Arrays;

/**
 * Where in the recording each sample comes from.
 *
 * @param rows its row, counted through all stretches as {@link RowIndex} does
 * @param runs its run; or empty, if the samples are unrelated
 * @param times its time; or empty likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Origins(int[] rows, int[] runs, double[] times) {
    Origins select(int[] indices) {
        return new Origins(
                select(rows, indices),
                select(runs, indices),
                times.length == 0 ? times : Indices.select(times, indices));
    }

    private static int[] select(int[] values, int[] indices) {
        int[] chosen = new int[values.length == 0 ? 0 : indices.length];
        Arrays.setAll(chosen, i -> values[indices[i]]);
        return chosen;
    }
}
