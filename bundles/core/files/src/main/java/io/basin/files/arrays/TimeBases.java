package io.basin.files.arrays;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps apart the columns of structs or groups that have equally many samples, but each a time of its own. */
final class TimeBases {
    private TimeBases() {}

    /** Returns the columns that were sampled together. A column has the time of the nearest struct around it that has one. */
    static List<List<Series>> split(List<Series> columns) {
        List<Series> bases = new ArrayList<>();
        Map<String, Integer> baseOfStruct = new HashMap<>();
        for (Series time : columns.stream().filter(TimeBases::isTime).toList()) {
            baseOfStruct.computeIfAbsent(
                    parent(time.name()),
                    struct -> IntStream.range(0, bases.size())
                            .filter(k -> agree(bases.get(k), time))
                            .findFirst()
                            .orElseGet(() -> {
                                bases.add(time);
                                return bases.size() - 1;
                            }));
        }
        if (bases.size() < 2) {
            return List.of(columns);
        }
        return List.copyOf(columns.stream()
                .collect(Collectors.groupingBy(
                        column -> base(column.name(), baseOfStruct), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static Optional<Integer> base(String name, Map<String, Integer> baseOfStruct) {
        return name.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(baseOfStruct.get(parent(name))).or(() -> base(parent(name), baseOfStruct));
    }

    private static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static boolean isTime(Series column) {
        return SampleAxis.TIME
                        .matcher(column.name().substring(column.name().lastIndexOf('.') + 1))
                        .matches()
                && column.runs().stream()
                        .allMatch(run -> IntStream.range(1, run.length())
                                .noneMatch(i -> run.entries().applyAsDouble(i)
                                        < run.entries().applyAsDouble(i - 1)));
    }

    /** Within half a mean step, each sample of one is still nearest to the sample of the other that shares its row. */
    private static boolean agree(Series one, Series other) {
        return IntStream.range(0, one.runs().size()).allMatch(r -> {
            Series.Part a = one.runs().get(r);
            Series.Part b = other.runs().get(r);
            int rows = Math.min(a.length(), b.length());
            DoubleSummaryStatistics known = IntStream.range(0, rows)
                    .mapToDouble(a.entries())
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (known.getCount() < 2) {
                return true;
            }
            double step = (known.getMax() - known.getMin()) / (double) (known.getCount() - 1);
            return IntStream.range(0, rows)
                    .noneMatch(i ->
                            Math.abs(a.entries().applyAsDouble(i) - b.entries().applyAsDouble(i)) > step / 2);
        });
    }
}
