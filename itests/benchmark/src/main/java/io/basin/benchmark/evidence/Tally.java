package io.basin.benchmark.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Counts data sets, regions and false claims, by the strength of the evidence, by kind and by form. */
final class Tally {
    private record Entry(Band band, List<String> groups, Optional<ClaimAudit> audit) {}

    private final List<Entry> entries = new ArrayList<>();

    void add(DataSet data, Optional<ClaimAudit> audit) {
        entries.add(new Entry(
                Band.of(data.evidence().strength()), List.of(data.kind().label(), data.form(), "all"), audit));
    }

    String table() {
        List<String> groups = new ArrayList<>();
        Arrays.stream(Kind.values()).map(Kind::label).forEach(groups::add);
        groups.addAll(List.of("pairs", "runs", "all"));
        StringBuilder table = new StringBuilder(
                String.format("Data sets / regions / false claims, by the matched filter's strength in sd%n"));
        table.append(row("", Arrays.stream(Band.values()).map(Band::label).toList(), "all"));
        for (String group : groups) {
            Predicate<Entry> member = entry -> entry.groups().contains(group);
            table.append(row(
                    group,
                    Arrays.stream(Band.values())
                            .map(band -> cell(member.and(entry -> entry.band() == band)))
                            .toList(),
                    cell(member)));
        }
        return table.toString();
    }

    private static String row(String name, List<String> cells, String total) {
        StringBuilder row = new StringBuilder(String.format("%-8s", name));
        cells.forEach(cell -> row.append(String.format("%15s", cell)));
        return row.append(String.format("%17s%n", total)).toString();
    }

    private String cell(Predicate<Entry> counted) {
        List<Optional<ClaimAudit>> audits =
                entries.stream().filter(counted).map(Entry::audit).toList();
        List<ClaimAudit> regions = audits.stream().flatMap(Optional::stream).toList();
        return audits.size() + " / " + regions.size() + " / "
                + regions.stream().filter(ClaimAudit::isFalse).count();
    }
}
