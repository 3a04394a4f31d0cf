package io.basin.field.sample;

import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Numbers the rows of a recording from 0, through all its stretches. */
public final class RowIndex {
    private final List<Recording.Stretch> stretches;
    private final int[] starts;

    public RowIndex(Recording recording) {
        stretches = recording.stretches();
        starts = new int[stretches.size() + 1];
        for (int s = 0; s < stretches.size(); s++) {
            starts[s + 1] = starts[s] + stretches.get(s).states().rows();
        }
    }

    public int size() {
        return starts[stretches.size()];
    }

    /** Returns the number of the first row of the stretch at this position. */
    public int start(int position) {
        return starts[position];
    }

    public Recording.Stretch stretch(int row) {
        return stretches.get(position(row));
    }

    /** Returns a row's number within its stretch. */
    public int offset(int row) {
        return row - starts[position(row)];
    }

    /** Returns the position of the stretch that holds a row. */
    public int position(int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the rows that pass a test of their number. A run is cut into stretches wherever one is left out. */
    public List<Recording.Stretch> where(IntPredicate kept) {
        List<Recording.Stretch> parts = new ArrayList<>();
        for (int s = 0; s < stretches.size(); s++) {
            Recording.Stretch stretch = stretches.get(s);
            int start = starts[s];
            int[] rows = Indices.where(stretch.states().rows(), i -> kept.test(start + i));
            for (int from = 0, to = 1; from < rows.length; from = to++) {
                while (to < rows.length && (stretch.times().size() == 0 || rows[to] == rows[to - 1] + 1)) {
                    to++;
                }
                parts.add(
                        to - from == stretch.states().rows()
                                ? stretch
                                : stretch.select(Arrays.copyOfRange(rows, from, to)));
            }
        }
        return parts;
    }
}
