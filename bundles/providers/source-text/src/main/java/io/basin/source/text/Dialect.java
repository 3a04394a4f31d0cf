package io.basin.source.text;

import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.api.spi.Work;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.Excerpt;
import io.basin.source.text.table.Layout;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The separator of a text, and the layout that it gives. Each separator is tried on the first lines. */
record Dialect(Separator separator, Layout layout) {
    /** A header of several names decides between separators that explain at least this share of what the best one does. */
    private static final double CONTENDER = 0.2;

    private static final Pattern HALVES = Pattern.compile("\\d+(?:[eE][-+]?\\d+)?[;|\\t ]+[-+]?\\d+");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+");

    static Dialect of(Path file, String name, String head, Work work) throws IOException {
        Map<Separator, Dialect> tried = new EnumMap<>(Separator.class);
        List<InvalidInputException> failures = new ArrayList<>();
        for (Separator separator : Separator.values()) {
            work.checkpoint();
            if (separator.occursIn(head)) {
                try (Sheet sheet = new DelimitedSheet(DecodedText.preview(file, name, work), name, separator)) {
                    Layout.of(sheet).ifPresent(layout -> tried.put(separator, new Dialect(separator, layout)));
                } catch (InvalidInputException e) {
                    failures.add(e);
                }
            }
        }
        Dialect best = best(tried).orElseThrow(() -> failures.isEmpty() ? nothing(name, head) : failures.get(0));
        // The right separator may be the one that failed, and the others then find a few numbers by chance.
        if (!failures.isEmpty() && !best.layout().hasHeader()) {
            throw failures.get(0);
        }
        return best.separator() == Separator.COMMA ? best.unlessDecimal(tried.get(Separator.NONE), name) : best;
    }

    private static InvalidInputException nothing(String name, String head) {
        return head.isBlank()
                ? new InvalidInputException(name + ": the file is empty. Save or export it again.")
                : Layout.absent(name);
    }

    private static Optional<Dialect> best(Map<Separator, Dialect> tried) {
        // A single column is read with commas if that does no harm, so that settings above it do not pass for its name.
        Dialect commas = tried.get(Separator.COMMA);
        Separator single = commas != null && commas.cutsNothing() ? Separator.COMMA : Separator.NONE;
        List<Dialect> candidates = tried.values().stream()
                .filter(dialect -> dialect.separator() == single || !dialect.cutsNothing())
                .filter(dialect -> !dialect.cutsNumbersApart())
                .toList();
        long most = candidates.stream()
                .mapToLong(dialect -> dialect.layout().explained())
                .max()
                .orElse(0);
        return candidates.stream()
                .filter(dialect -> dialect.layout().explained() >= (dialect.cutsNothing() ? most : CONTENDER * most))
                .max(Comparator.comparing(Dialect::headedColumns)
                        .thenComparing(dialect -> dialect.layout().explained())
                        .thenComparing(Dialect::separator, Comparator.reverseOrder()));
    }

    /** Any line matches a single column, so a header that matches several is better evidence. */
    private int headedColumns() {
        return layout.hasHeader() ? Math.min(2, layout.columns()) : 0;
    }

    /** Commas cut 1,5;2,5 into 1 and 5;2 and 5. */
    private boolean cutsNumbersApart() {
        List<Row> rows = layout.rows();
        return separator == Separator.COMMA
                && 2
                                * rows.stream()
                                        .filter(row -> row.texts().stream().anyMatch(HALVES.asMatchPredicate()))
                                        .count()
                        > rows.size();
    }

    private boolean cutsNothing() {
        List<Row> rows = layout.rows();
        return 2 * rows.stream().filter(row -> row.size() == 1).count() > rows.size();
    }

    /** Whole numbers between commas may be the halves of numbers with a decimal comma. */
    private Dialect unlessDecimal(@Nullable Dialect uncut, String name) {
        List<Row> rows = layout.rows();
        if (layout.columns() < 2
                || !rows.stream().flatMap(row -> row.texts().stream()).allMatch(WHOLE.asMatchPredicate())) {
            return this;
        }
        // A whole number has no leading zero, unless the writer gives all of them one.
        boolean fractions = hasLeadingZeros(rows, 1) && !hasLeadingZeros(rows, 0) && layout.columns() == 2;
        boolean asOne = uncut != null && uncut.layout().explained() >= layout.explained();
        if (uncut != null && asOne && fractions && !layout.hasHeader()) {
            return uncut;
        }
        List<Row> above = layout.preamble();
        boolean halved =
                !above.isEmpty() && 2 * above.get(above.size() - 1).texts().size() == layout.columns();
        boolean signed = rows.stream().anyMatch(row -> row.text(1).startsWith("-"));
        if (!signed && (layout.hasHeader() ? fractions : asOne || halved)) {
            Row example = rows.get(rows.size() - 1);
            throw new InvalidInputException(
                    Place.of(name, example.line()),
                    "in " + Excerpt.of(String.join(",", example.texts()))
                            + " a comma may separate columns or be a decimal mark. Write a decimal point in each number"
                            + (layout.hasHeader() ? "." : ", or add a header with a name for each column."));
        }
        return this;
    }

    private static boolean hasLeadingZeros(List<Row> rows, int cell) {
        return rows.stream()
                .anyMatch(row -> LEADING_ZERO.matcher(row.text(cell)).matches());
    }

    String note() {
        return cutsNothing() ? "Each line holds one value." : "Cells are separated by " + separator.plural() + ".";
    }
}
