package io.basin.benchmark;

import io.basin.benchmark.speed.Comparisons;
import io.basin.benchmark.speed.Line;
import io.basin.benchmark.speed.Row;
import io.basin.benchmark.speed.Unmeasured;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Prints the table of docs/performance.md. The arguments are the bundles' folder, --quick, and the rows wanted. */
public final class Speed {
    private Speed() {}

    public static void main(String[] arguments) throws Exception {
        List<String> words = new ArrayList<>(List.of(arguments));
        Path bundles = Path.of(words.remove(0));
        boolean quick = words.remove("--quick");
        int status;
        try {
            List<Row> rows = words.isEmpty()
                    ? List.of(Row.values())
                    : words.stream().map(Row::named).toList();
            status = measure(bundles, rows, quick) ? 0 : 1;
        } catch (Unmeasured e) {
            System.err.println(e.getMessage());
            status = 2;
        }
        System.exit(status);
    }

    /** Says whether every row could be measured. A missed target is a result, not a failure. */
    private static boolean measure(Path bundles, List<Row> rows, boolean quick) throws Exception {
        try (Host host = new Host(bundles)) {
            Comparisons comparisons = new Comparisons(host, bundles, quick);
            String setting = comparisons.setting();
            List<Line> lines = new ArrayList<>();
            List<String> failures = new ArrayList<>();
            for (Row row : rows) {
                System.err.println("Measuring " + row.word());
                try {
                    lines.addAll(comparisons.measure(row));
                } catch (Unmeasured e) {
                    failures.add("- `" + row.word() + "` was not measured. " + e.getMessage());
                }
            }
            System.out.println(setting + "\n\n" + Line.table(lines) + "\n\n" + comparisons.notes());
            failures.forEach(System.out::println);
            return failures.isEmpty();
        }
    }
}
