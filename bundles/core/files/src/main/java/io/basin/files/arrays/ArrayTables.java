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
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes tables of a file's arrays. A matrix gives columns NAME.1, NAME.2 and so on along its shorter side, a list of like
 * things gives runs, and columns whose runs are equally long share a table.
 */
public final class ArrayTables {
    /** Things may lie this deep in each other. */
    public static final Limit DEPTH = new Limit(32, "levels of nesting", "Save the arrays by themselves.");

    private static final int MOST_NOTES = 30;

    private final String name;
    private final Work work;

    /** A column, with a part for each run. Nothing is copied until the table is made. */
    private record Series(String name, List<Part> runs) {
        List<Integer> lengths() {
            return runs.stream().map(Part::length).toList();
        }
    }

    private record Part(int length, IntToDoubleFunction entries) {}

    private ArrayTables(String name, Work work) {
        this.name = name;
        this.work = work;
    }

    /**
     * Returns the tables, the longest first.
     *
     * @param format a sentence on what kind of file it is
     */
    public static List<Table> of(Stored content, String name, String format, Work work) {
        ArrayTables reader = new ArrayTables(name, work);
        List<String> others = new ArrayList<>();
        List<Series> all = reader.series("", content, others);
        if (all.isEmpty()) {
            throw new InvalidInputException(name + ": it holds no vector or matrix of real numbers. "
                    + (others.isEmpty() ? "Save one with a row for each sample." : String.join(" ", abridged(others))));
        }
        Collection<List<Series>> groups = all.stream()
                .collect(Collectors.groupingBy(Series::lengths, LinkedHashMap::new, Collectors.toList()))
                .values();
        groups.forEach(group -> Limit.ROWS.check(rows(group), name));
        // Each column is held twice for a moment.
        Heap.require(
                Double.BYTES
                        * groups.stream()
                                .mapToLong(group -> rows(group) * (group.size() + 2))
                                .sum(),
                name);
        List<List<Series>> ranked = groups.stream()
                .sorted(Comparator.comparingLong(group -> -rows(group)))
                .toList();
        return ranked.stream()
                .map(group -> reader.table(
                        group,
                        Stream.concat(
                                        Stream.of(format),
                                        abridged(Stream.concat(
                                                                ranked.stream()
                                                                        .limit(MOST_NOTES + 2L)
                                                                        .filter(other -> !other.get(0)
                                                                                .equals(group.get(0)))
                                                                        .map(ArrayTables::offer),
                                                                others.stream().limit(MOST_NOTES + 1L))
                                                        .toList())
                                                .stream())
                                .toList()))
                .toList();
    }

    private static String offer(List<Series> group) {
        return "It also holds " + Excerpt.of(group.stream().map(Series::name).toList()) + ", with " + rows(group)
                + " rows. Name them with --states to use those.";
    }

    private static List<String> abridged(List<String> notes) {
        return notes.size() <= MOST_NOTES
                ? notes
                : Stream.concat(notes.stream().limit(MOST_NOTES), Stream.of("It holds more than is listed here."))
                        .toList();
    }

    private static long rows(List<Series> group) {
        return group.get(0).runs().stream().mapToLong(Part::length).sum();
    }

    private List<Series> series(String path, Stored stored, List<String> notes) {
        work.checkpoint();
        String called = path.isEmpty() ? "Its content" : Excerpt.of(path);
        if (stored instanceof Stored.Numbers numbers) {
            List<Integer> sides =
                    numbers.sides().stream().filter(side -> side != 1).toList();
            if (sides.size() == 1 || sides.size() == 2) {
                return sides.contains(0) ? List.of() : columns(path, sides, numbers.entries());
            }
            notes.add(called
                    + (sides.isEmpty()
                            ? " is the number " + numbers.entries().applyAsDouble(0) + "."
                            : " has " + sides.size() + " dimensions, and is left out. Save a matrix for each run."));
        } else if (stored instanceof Stored.Fields fields) {
            return each(path, withSignalsByLabel(fields.members()), notes);
        } else if (stored instanceof Stored.Items items) {
            return runs(path, items.members(), notes);
        } else {
            notes.add(called + " is " + (stored instanceof Stored.Unread unread ? unread.what() : "text") + ".");
        }
        return List.of();
    }

    private List<Series> each(String path, Map<String, Stored> members, List<String> notes) {
        List<Series> all = new ArrayList<>();
        members.forEach((key, member) -> {
            all.addAll(series(within(path, key), member, notes));
            Limit.COLUMNS.check(all.size(), name);
        });
        return all;
    }

    private static String within(String path, Object key) {
        return path.isEmpty() ? Excerpt.printable(key.toString()) : path + "." + Excerpt.printable(key.toString());
    }

    private List<Series> columns(String path, List<Integer> sides, IntToDoubleFunction entries) {
        int first = sides.get(0);
        if (sides.size() == 1) {
            return List.of(new Series(path.isEmpty() ? "1" : path, List.of(new Part(first, entries))));
        }
        int second = sides.get(1);
        Limit.COLUMNS.check(Math.min(first, second), name);
        return IntStream.range(0, Math.min(first, second))
                .mapToObj(k -> new Series(
                        within(path, k + 1),
                        List.of(
                                first >= second
                                        ? new Part(first, i -> entries.applyAsDouble(k * first + i))
                                        : new Part(second, i -> entries.applyAsDouble(i * first + k)))))
                .toList();
    }

    /** Simulink's "structure with time" has its channels side by side in an array of structs, which are no runs. */
    private static Map<String, Stored> withSignalsByLabel(Map<String, Stored> members) {
        Stored signals = members.get("signals");
        List<Stored> channels = signals instanceof Stored.Items items
                ? items.members()
                : Stream.ofNullable(signals).toList();
        Map<String, Stored> renamed = new LinkedHashMap<>(members);
        renamed.remove("signals");
        for (int k = 0; k < channels.size(); k++) {
            if (!(channels.get(k) instanceof Stored.Fields channel)
                    || !channel.members().containsKey("values")) {
                return members;
            }
            String label = channel.members().get("label") instanceof Stored.Text text
                    ? text.text().strip()
                    : "";
            renamed.put(
                    label.isEmpty() || renamed.containsKey(label) ? "signals." + (k + 1) : label,
                    Objects.requireNonNull(channel.members().get("values")));
        }
        return renamed;
    }

    /** Members that give the same columns are runs. Any others go by their numbers. */
    private List<Series> runs(String path, List<Stored> members, List<String> notes) {
        List<List<Series>> each = members.stream()
                .map(member -> series(path, member, new ArrayList<>()))
                .filter(found -> !found.isEmpty())
                .toList();
        if (each.stream()
                        .map(found -> found.stream().map(Series::name).toList())
                        .distinct()
                        .count()
                == 1) {
            return IntStream.range(0, each.get(0).size())
                    .mapToObj(c -> new Series(
                            each.get(0).get(c).name(),
                            each.stream()
                                    .flatMap(found -> found.get(c).runs().stream())
                                    .toList()))
                    .toList();
        }
        if (each.isEmpty()) {
            notes.add(Excerpt.of(path) + " is a list with no vector or matrix in it.");
            return List.of();
        }
        return IntStream.range(0, each.size())
                .boxed()
                .flatMap(k -> each.get(k).stream()
                        .map(found ->
                                new Series(within(path, k + 1) + found.name().substring(path.length()), found.runs())))
                .toList();
    }

    private Table table(List<Series> group, List<String> notes) {
        List<Column> columns = new ArrayList<>(group.stream().map(this::column).toList());
        List<Part> runs = group.get(0).runs();
        if (runs.size() > 1 && group.stream().noneMatch(series -> series.name().equalsIgnoreCase("run"))) {
            columns.add(column(new Series(
                    "run",
                    IntStream.range(0, runs.size())
                            .mapToObj(r -> new Part(runs.get(r).length(), i -> r + 1))
                            .toList())));
        }
        return new Table(name, columns, Vector.of(), notes);
    }

    private Column column(Series series) {
        work.checkpoint();
        double[] values = new double[(int) rows(List.of(series))];
        int row = 0;
        for (Part run : series.runs()) {
            for (int i = 0; i < run.length(); i++) {
                values[row++] = run.entries().applyAsDouble(i);
            }
        }
        return Column.of(DerivativeName.normalise(series.name()), values);
    }
}
