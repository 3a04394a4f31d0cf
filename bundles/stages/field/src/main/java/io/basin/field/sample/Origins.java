package io.basin.field.sample;

import io.basin.core.numerics.Indices;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where in the recording each sample comes from.
 *
 * @param rows its first row, counted through all stretches as {@link RowIndex} does
 * @param lengths how many rows it was estimated from; or empty, if derivatives were measured
 * @param runs its run; or empty, if the samples are unrelated
 * @param times its time; or empty likewise
 * @param stills for how long the state then stood still; or empty, if derivatives were measured
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Origins(int[] rows, int[] lengths, int[] runs, double[] times, double[] stills) {
    /** Returns for how long the state stood still from a sample on. */
    public double stillFor(int sample) {
        return stills.length == 0 ? 0 : stills[sample];
    }

    /** Returns the row at the middle of those that a sample comes from. */
    public int middleRow(int sample) {
        return rows[sample] + (lengths.length == 0 ? 0 : lengths[sample] / 2);
    }

    /** Returns the rows that some samples come from. */
    public BitSet rowsOf(BitSet samples) {
        BitSet covered = new BitSet();
        samples.stream().forEach(i -> covered.set(rows[i], rows[i] + (lengths.length == 0 ? 1 : lengths[i])));
        return covered;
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
                times.length == 0 ? times : Indices.select(times, indices),
                stills.length == 0 ? stills : Indices.select(stills, indices));
    }

    private static int[] select(int[] values, int[] indices) {
        int[] chosen = new int[values.length == 0 ? 0 : indices.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }
}
