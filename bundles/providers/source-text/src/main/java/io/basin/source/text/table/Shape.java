package io.basin.source.text.table;

import io.basin.source.text.table.Sample.Line;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a typical row of data looks like. Rows vote with the number of their values, so that titles and settings lose.
 *
 * @param size the number of cells, empty ones included
 * @param valued the columns that mostly hold numbers or times
 * @param used the columns that hold anything
 */
record Shape(int size, boolean ragged, BitSet valued, BitSet used) {
    static Optional<Shape> of(List<Line> sample, boolean ragged) {
        List<Line> voters =
                sample.stream().filter(line -> line.count(Content.VALUE) > 0).toList();
        if (voters.isEmpty()) {
            return Optional.empty();
        }
        int size = ragged
                ? sample.stream().mapToInt(line -> line.row().width()).max().orElseThrow()
                : commonSize(voters);
        long[] values = new long[size];
        long[] texts = new long[size];
        for (Line line : voters) {
            if (ragged || holds(size, line.row())) {
                int votes = line.count(Content.VALUE);
                for (int k = 0; k < size; k++) {
                    values[k] += line.at(k) == Content.VALUE ? votes : 0;
                    texts[k] += line.at(k) == Content.TEXT ? votes : 0;
                }
            }
        }
        BitSet valued = new BitSet();
        BitSet used = new BitSet();
        for (int k = 0; k < size; k++) {
            valued.set(k, values[k] > 0 && values[k] >= texts[k]);
            used.set(k, values[k] + texts[k] > 0);
        }
        return valued.isEmpty() ? Optional.empty() : Optional.of(new Shape(size, ragged, valued, used));
    }

    private static int commonSize(List<Line> voters) {
        Map<Integer, Integer> votes = new TreeMap<>(Comparator.reverseOrder());
        voters.forEach(line -> votes.merge(line.row().size(), line.count(Content.VALUE), Integer::sum));
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static boolean holds(int size, Row row) {
        return row.size() >= size && row.width() <= size;
    }

    /** Says whether a row ends before its last number. */
    boolean isShort(Row row) {
        return !ragged && row.size() < valued.length();
    }

    /** Says whether a line has the length of a row of data. Text after the last number may be a remark. */
    boolean hasLength(Line line) {
        return !isShort(line.row())
                && line.contents().lastIndexOf(Content.VALUE) < size
                && !line.row().isComment();
    }

    /** Says whether a line is a faultless row of data. */
    boolean fits(Line line) {
        return hasLength(line)
                && line.row().width() <= size
                && count(line, Content.TEXT) == 0
                && count(line, Content.VALUE) > 0;
    }

    /** Counts the cells with this content in the columns of numbers. */
    int count(Line line, Content content) {
        return (int) valued.stream().filter(k -> line.at(k) == content).count();
    }
}
