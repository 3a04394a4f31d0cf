package io.basin.files.arrays;

import io.basin.api.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Joins the members of a list end to end. A member without columns keeps its place, so that runs are numbered as in the file. */
final class Runs {
    private Runs() {}

    /** Says whether the members that give columns give the same ones or, if they are structs, have one in common. */
    static boolean areAlike(List<Contents> members, boolean structs) {
        List<List<String>> names = members.stream()
                .map(Contents::names)
                .filter(each -> !each.isEmpty())
                .distinct()
                .toList();
        if (names.size() <= 1) {
            return names.size() == 1;
        }
        Set<String> common = new HashSet<>(names.get(0));
        names.forEach(each -> common.retainAll(new HashSet<>(each)));
        return structs && !common.isEmpty();
    }

    /** A number of each run becomes a column that is constant in that run, unless all runs have the same. */
    static Contents joined(List<Contents> members) {
        List<Contents> runs =
                members.stream().filter(member -> !member.columns().isEmpty()).toList();
        Map<Contents.Scalar, Integer> counts = new HashMap<>();
        Map<String, Series> columns = new LinkedHashMap<>();
        for (Contents run : runs) {
            run.columns().forEach(column -> columns.putIfAbsent(column.name(), column));
            run.scalars().forEach(scalar -> counts.merge(scalar, 1, Integer::sum));
        }
        List<Contents.Scalar> shared = runs.get(0).scalars().stream()
                .filter(scalar -> counts.getOrDefault(scalar, 0) == runs.size())
                .toList();
        runs.stream()
                .flatMap(run -> run.scalars().stream())
                .filter(scalar -> counts.getOrDefault(scalar, 0) < runs.size())
                .forEach(scalar -> columns.putIfAbsent(
                        scalar.name(), new Series(scalar.name(), scalar.unit(), Column.Kind.NUMBER, List.of())));
        Map<String, List<Series.Part>> parts = new HashMap<>();
        for (Contents member : members) {
            List<Series.Part> longest = member.columns().stream()
                    .max(Comparator.comparingLong(Series::rows))
                    .map(Series::runs)
                    .orElse(List.of(Series.Part.ABSENT));
            Map<String, List<Series.Part>> own = parts(member, longest);
            for (String name : columns.keySet()) {
                parts.computeIfAbsent(name, key -> new ArrayList<>())
                        .addAll(own.getOrDefault(name, Collections.nCopies(longest.size(), Series.Part.ABSENT)));
            }
        }
        return new Contents(
                columns.values().stream()
                        .map(column -> column.with(parts.getOrDefault(column.name(), List.of())))
                        .toList(),
                shared);
    }

    /** Returns a member's parts by name, with each of its numbers repeated to the length of its longest column. */
    private static Map<String, List<Series.Part>> parts(Contents member, List<Series.Part> longest) {
        Map<String, List<Series.Part>> parts = new HashMap<>();
        member.scalars()
                .forEach(scalar -> parts.put(
                        scalar.name(),
                        longest.stream()
                                .map(part -> new Series.Part(part.length(), row -> scalar.value()))
                                .toList()));
        for (Series column : member.columns()) {
            if (parts.put(column.name(), column.runs()) != null) {
                throw new IllegalArgumentException("two arrays of one run are named " + column.name());
            }
        }
        return parts;
    }
}
