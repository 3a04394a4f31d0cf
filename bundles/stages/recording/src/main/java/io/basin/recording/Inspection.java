package io.basin.recording;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Says how a table was read. */
public final class Inspection {
    /** Of the columns that are not used, this many are listed. A simulator's file may have thousands. */
    private static final int MOST_UNUSED = 30;

    private Inspection() {}

    /** Returns lines on a table, with each column's role. */
    static List<String> of(Table table, IntFunction<String> role) {
        List<String> lines = new ArrayList<>();
        lines.add(
                table.name() + ": " + table.rows() + " rows, " + table.columns().size() + " columns.");
        table.notes().forEach(note -> lines.add("  " + note));
        int unused = 0;
        for (int c = 0; c < table.columns().size(); c++) {
            if (!role.apply(c).equals("not used") || ++unused <= MOST_UNUSED) {
                lines.add(
                        "  Column " + (c + 1) + ", " + describe(table.columns().get(c), role.apply(c)));
            }
        }
        if (unused > MOST_UNUSED) {
            lines.add("  " + (unused - MOST_UNUSED) + " more columns are not used.");
        }
        return lines;
    }

    private static String describe(Column column, String role) {
        var numbers = column.values().stream().filter(Double::isFinite).summaryStatistics();
        long missing = column.values().size() - numbers.getCount();
        String content = column.kind() == Column.Kind.LABEL
                ? "text"
                : numbers.getCount() == 0
                        ? "empty"
                        : Wording.number(numbers.getMin()) + " to " + Wording.number(numbers.getMax());
        return "\"" + column.name() + "\"" + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]") + ": " + role
                + "; "
                + content + (missing > 0 ? "; " + missing + " missing" : "") + "."
                + column.defect().map(defect -> " " + defect).orElse("");
    }
}
