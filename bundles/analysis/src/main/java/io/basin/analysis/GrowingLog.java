package io.basin.analysis;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The rows of a live analysis, in the blocks in which they came. */
final class GrowingLog {
    /** The columns, with no rows. */
    private final Table header;

    /** Each block, by the number of rows before it. */
    private final NavigableMap<Integer, Table> blocks = new ConcurrentSkipListMap<>();

    private volatile int rows;

    GrowingLog(Table first) {
        header = table(first, column -> Vector.of());
        append(first);
    }

    int rows() {
        return rows;
    }

    synchronized void append(Table block) {
        if (!names(block).equals(names(header))) {
            throw new InvalidInputException(block.name() + " has the columns " + names(block)
                    + ". Append rows with those of the log, in the same order: " + names(header) + ".");
        }
        block.columns().stream()
                .flatMap(column -> column.defect().stream())
                .findFirst()
                .ifPresent(defect -> {
                    throw new InvalidInputException(defect);
                });
        int total = Math.addExact(rows, block.rows());
        blocks.put(rows, block);
        rows = total;
    }

    private static List<String> names(Table table) {
        return table.columns().stream()
                .map(column -> column.name() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]"))
                .toList();
    }

    /** Returns some consecutive rows, at a cost that depends on those alone. */
    Table between(int from, int to) {
        Map<Integer, Table> touched = blocks.subMap(blocks.floorKey(from), true, to, false);
        return table(header, column -> {
            double[] values = new double[to - from];
            touched.forEach((start, block) -> {
                Vector own = block.columns().get(column).values();
                for (int row = Math.max(from, start); row < Math.min(to, start + own.size()); row++) {
                    values[row - from] = own.get(row - start);
                }
            });
            return Vector.of(values);
        });
    }

    private static Table table(Table like, IntFunction<Vector> values) {
        return Table.of(
                like.name(),
                IntStream.range(0, like.columns().size())
                        .mapToObj(c -> {
                            Column column = like.columns().get(c);
                            return new Column(
                                    column.name(), column.unit(), column.kind(), values.apply(c), Optional.empty());
                        })
                        .toArray(Column[]::new));
    }
}
