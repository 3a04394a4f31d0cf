package io.basin.files.arrays;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.files.read.DerivativeName;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes tables of a file's arrays. Columns whose runs are equally long share a table, unless their times differ. */
public final class ArrayTables {
    /** Things may lie this deep in each other. */
    public static final Limit DEPTH = new Limit(32, "levels of nesting", "Save the arrays by themselves.");

    /** An array's bytes are held in one array of Java's. */
    public static final Limit BYTES =
            new Limit(2_000_000_000, "bytes in one array", "Split it, or keep every tenth row.");

    /** The columns of one table, and the number of rows in each of its runs. */
    private record Group(List<Integer> lengths, List<Series> columns) {
        long rows() {
            return lengths.stream().mapToLong(Integer::longValue).sum();
        }
    }

    private ArrayTables() {}

    /**
     * Returns the tables, the longest first.
     *
     * @param format a sentence on what kind of file it is
     */
    static List<Table> of(Stored content, String name, String format, Notes notes, Work work) {
        List<Series> all = new ArrayColumns(name, notes, work).of(content);
        List<String> remarks = notes.sentences();
        if (all.isEmpty()) {
            throw new InvalidInputException(name + ": it holds no vector or matrix of real numbers. "
                    + (remarks.isEmpty() ? "Save one with a row for each sample." : String.join(" ", remarks)));
        }
        List<Group> groups = groups(all);
        groups.forEach(group -> Limit.ROWS.check(group.rows(), name));
        // Each column is held twice for a moment.
        Heap.require(
                Double.BYTES
                        * groups.stream()
                                .mapToLong(
                                        group -> group.rows() * (group.columns().size() + 2))
                                .sum(),
                name);
        List<String> offers = groups.stream().map(ArrayTables::offer).toList();
        return IntStream.range(0, groups.size())
                .mapToObj(g -> {
                    List<String> sentences = new ArrayList<>(List.of(format));
                    IntStream.range(0, groups.size())
                            .filter(other -> other != g)
                            .limit(Notes.MOST_PER_SUBJECT)
                            .forEach(other -> sentences.add(offers.get(other)));
                    int unlisted = groups.size() - 1 - Notes.MOST_PER_SUBJECT;
                    if (unlisted > 0) {
                        sentences.add("It has " + unlisted + " further tables.");
                    }
                    sentences.addAll(remarks);
                    return new Table(name, columns(groups.get(g), work), Vector.of(), sentences);
                })
                .toList();
    }

    /** A column that some runs lack joins a table that agrees with it in the other runs. */
    private static List<Group> groups(List<Series> all) {
        Map<List<Integer>, List<Integer>> homes = new HashMap<>();
        List<List<Integer>> tables = new ArrayList<>();
        all.stream()
                .map(Series::lengths)
                .distinct()
                .sorted(Comparator.comparingLong(
                        lengths -> lengths.stream().filter(rows -> rows == 0).count()))
                .forEach(lengths -> {
                    Optional<List<Integer>> fuller = lengths.contains(0)
                            ? tables.stream()
                                    .filter(table -> covers(table, lengths))
                                    .findFirst()
                            : Optional.empty();
                    fuller.ifPresentOrElse(table -> homes.put(lengths, table), () -> tables.add(lengths));
                });
        return all.stream()
                .collect(Collectors.groupingBy(
                        series -> homes.getOrDefault(series.lengths(), series.lengths()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .flatMap(entry ->
                        TimeBases.split(entry.getValue()).stream().map(columns -> new Group(entry.getKey(), columns)))
                .sorted(Comparator.comparingLong(group -> -group.rows()))
                .toList();
    }

    private static boolean covers(List<Integer> table, List<Integer> lengths) {
        return table.size() == lengths.size()
                && IntStream.range(0, table.size())
                        .allMatch(r -> lengths.get(r) == 0 || lengths.get(r).equals(table.get(r)));
    }

    private static String offer(Group group) {
        return "It also holds "
                + Excerpt.of(group.columns().stream().map(ArrayTables::name).toList()) + ", with " + group.rows()
                + " rows. Name them with --states to use those.";
    }

    private static String name(Series series) {
        return series.name().isEmpty() ? "1" : DerivativeName.normalise(series.name());
    }

    private static List<Column> columns(Group group, Work work) {
        List<Series> all = new ArrayList<>(group.columns());
        List<Integer> lengths = group.lengths();
        if (lengths.stream().filter(rows -> rows > 0).count() > 1
                && all.stream().noneMatch(series -> series.name().equalsIgnoreCase("run"))) {
            all.add(new Series(
                    "run",
                    "",
                    Column.Kind.NUMBER,
                    IntStream.range(0, lengths.size())
                            .mapToObj(r -> new Series.Part(lengths.get(r), i -> r + 1))
                            .toList()));
        }
        return all.stream().map(series -> column(series, group, work)).toList();
    }

    private static Column column(Series series, Group group, Work work) {
        work.checkpoint();
        double[] values = new double[(int) group.rows()];
        Arrays.fill(values, Double.NaN);
        int start = 0;
        for (int r = 0; r < series.runs().size(); r++) {
            Series.Part run = series.runs().get(r);
            for (int i = 0; i < run.length(); i++) {
                values[start + i] = run.entries().applyAsDouble(i);
            }
            start += group.lengths().get(r);
        }
        return new Column(name(series), series.unit(), series.kind(), Vector.of(values), Optional.empty());
    }
}
