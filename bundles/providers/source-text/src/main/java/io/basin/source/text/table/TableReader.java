package io.basin.source.text.table;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.api.Table;
import io.basin.files.read.DerivativeName;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the body of a sheet whose layout is known. */
public final class TableReader {
    /** The memory is checked once for so many cells. */
    private static final int CELLS_PER_CHECK = 1 << 16;

    /** What an empty column takes, with room to spare. */
    private static final int BYTES_PER_COLUMN = 2000;

    /** What spreadsheets call the rows that they put under a table. */
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

    private final String name;
    private final Layout layout;
    private final Shape shape;
    private final Set<List<String>> preamble;
    private final int width;
    private final boolean single;
    private final boolean timed;
    private final boolean doubleSpaced;
    private final Numeral numeral = new Numeral();

    private final Content.Classifier classifier = new Content.Classifier();
    private final List<ColumnBuilder> columns = new ArrayList<>();
    private final Doubles lines = new Doubles();
    private final Tally comments = new Tally("Comments among the data are left out");
    private final Tally remarks = new Tally("Lines of text interrupt or follow the data");
    private final Tally blanks = new Tally("Empty lines are left out");

    /** Lines that become rows of missing values if more data follow, so that nothing is differenced across them. */
    private Doubles gaps = new Doubles();

    /** A line that is an error unless the data end before it. */
    private @Nullable Row lastResort;

    private int rowsUntilCheck;

    private TableReader(String name, Layout layout) {
        this.name = name;
        this.layout = layout;
        shape = layout.shape();
        preamble = layout.preamble().stream().map(Row::texts).collect(Collectors.toSet());
        width = Math.max(shape.size(), layout.headings().size());
        single = layout.columns() == 1;
        timed = layout.headings().stream()
                .anyMatch(h -> h.isTime() || DerivativeName.variable(h.name()).isPresent());
        doubleSpaced = layout.isDoubleSpaced();
        widen(width);
    }

    /**
     * Reads a sheet from its start.
     *
     * @param notes sentences on how the file was cut into cells
     */
    public static Table read(Sheet sheet, Layout layout, List<String> notes) throws IOException {
        TableReader reader = new TableReader(sheet.name(), layout);
        long first = layout.firstLine();

        for (Row row = sheet.next(); row != null; row = sheet.next()) {
            if (row.line() >= first) {
                reader.accept(row);
            }
        }
        return reader.finish(new ArrayList<>(notes));
    }

    /** Refuses at once a table that is known to have too many rows for the memory. */
    public static void requireRoom(long rows, Layout layout, String name) {
        // Beside the columns there are the rows' line numbers and, at the end, the copy of one column.
        Heap.require(rows * (layout.columns() + 2L) * Double.BYTES, name);
    }

    private void accept(Row row) {
        if (row.line() > Limit.ROWS.most()) {
            throw Limit.ROWS.exceeded(name);
        }
        if (row.width() == 0) {
            // Where only a row's position gives its time, a row of empty cells is a sample that is missing.
            if (!timed && !doubleSpaced && (single || row.size() > 1 || shape.ragged())) {
                addGap(row);
            } else {
                blanks.add(row.line());
            }
        } else if (row.isComment()) {
            comments.add(row.line());
        } else if (isRemark(row)) {
            remarks.add(row.line());
            if (single && lastResort == null && !preamble.contains(row.texts())) {
                lastResort = row.copy();
            } else {
                addGap(row);
            }
        } else {
            addData(row);
        }
    }

    /** Says whether a row is a repeated header, a total or a few words, and not a damaged row of data. */
    private boolean isRemark(Row row) {
        if (!row.startsLikeNumber(0) && SUMMARIES.contains(row.text(0).toLowerCase(Locale.ROOT))) {
            return true;
        }
        int words = 0;
        for (int k = shape.valued().nextSetBit(0); k >= 0; k = shape.valued().nextSetBit(k + 1)) {
            if (row.startsLikeNumber(k) || classifier.of(row, k).isData()) {
                return words > 0 && preamble.contains(row.texts());
            }
            words += row.isEmpty(k) ? 0 : 1;
        }
        return words <= 1
                ? words == 1 || shape.isShort(row)
                : row.size() != shape.size() || preamble.contains(row.texts());
    }

    private void addGap(Row row) {
        if (gaps.size() % CELLS_PER_CHECK == 0) {
            Heap.require(gaps.growth(CELLS_PER_CHECK), name);
        }
        gaps.add((double) row.line());
    }

    private void addData(Row row) {
        if (lastResort != null) {
            if (shape.isShort(lastResort)) {
                throw wrongLength(
                        lastResort, lastResort.size(), "Keep the separators of empty cells, or write NaN in them.");
            }
            addRow(lastResort);
            lastResort = null;
        }
        if (shape.isShort(row)) {
            lastResort = row.copy();
            return;
        }
        if (row.size() > columns.size() && row.width() > columns.size()) {
            if (!shape.ragged()) {
                throw wrongLength(
                        row,
                        row.width(),
                        "Remove the extra ones, and put quotes around a cell that holds the separator.");
            }
            widen(row.width());
        }
        addRow(row);
    }

    private InvalidInputException wrongLength(Row row, int cells, String cure) {
        return new InvalidInputException(
                Place.of(name, row.line()),
                "it has " + cells
                        + (cells == 1 ? " cell" : " cells") + ", but the table has "
                        + Math.max(shape.used().length(), layout.headings().size()) + ". " + cure);
    }

    private void addRow(Row row) {
        int done = 0;
        while (done < gaps.size() && gaps.get(done) < row.line()) {
            beginRow(gaps.get(done++));
            columns.forEach(ColumnBuilder::addMissing);
        }
        if (done > 0) {
            Doubles later = new Doubles();
            for (int i = done; i < gaps.size(); i++) {
                later.add(gaps.get(i));
            }
            gaps = later;
        }
        beginRow((double) row.line());
        for (int k = 0; k < columns.size(); k++) {
            columns.get(k).add(row, k);
        }
    }

    private void beginRow(double line) {
        if (rowsUntilCheck-- == 0) {
            rowsUntilCheck = CELLS_PER_CHECK / columns.size();
            // At the end each column in turn is copied, and so is held twice.
            long copy = (long) Double.BYTES * lines.size();
            Heap.require(
                    (columns.size() + 1) * lines.growth(rowsUntilCheck + 1) + copy, name + ", line " + (long) line);
        }
        lines.add(line);
    }

    private void widen(int count) {
        Heap.require((count - columns.size()) * (BYTES_PER_COLUMN + (long) Double.BYTES * lines.size()), name);
        while (columns.size() < count) {
            ColumnBuilder column = new ColumnBuilder(numeral);
            IntStream.range(0, lines.size()).forEach(row -> column.addMissing());
            columns.add(column);
        }
        rowsUntilCheck = 0;
    }

    private Table finish(List<String> notes) {
        if (lines.size() == 0) {
            throw Layout.absent(name);
        }
        Set<Numeral.Form> forms =
                columns.stream().flatMap(column -> column.forms().stream()).collect(Collectors.toSet());
        if (forms.contains(Numeral.Form.COMMA) || forms.contains(Numeral.Form.COMMA_WITH_THOUSANDS)) {
            notes.add("Numbers have a decimal comma.");
        }
        if (forms.contains(Numeral.Form.POINT_WITH_THOUSANDS) || forms.contains(Numeral.Form.COMMA_WITH_THOUSANDS)) {
            notes.add("Numbers have thousands marks.");
        }
        notes.addAll(layout.notes());
        Stream.of(comments, remarks, blanks).forEach(tally -> tally.note().ifPresent(notes::add));
        if (lastResort != null && shape.isShort(lastResort)) {
            notes.add("The last row, in line " + lastResort.line() + ", is cut short and left out.");
        }
        List<Column> finished = new ArrayList<>();
        for (int k = 0; k < columns.size(); k++) {
            finishColumn(k, forms, notes).ifPresent(finished::add);
        }
        return new Table(name, finished, lines.drain(), notes);
    }

    private Optional<Column> finishColumn(int k, Set<Numeral.Form> forms, List<String> notes) {
        ColumnBuilder builder = columns.get(k);
        Heading heading = k < layout.headings().size() ? layout.headings().get(k) : Heading.NONE;
        if (!heading.name().isEmpty()) {
            return Optional.of(builder.finish(name, heading, forms, notes));
        }
        if (builder.isEmpty()) {
            return Optional.empty();
        }
        boolean index = k == 0 && layout.hasHeader() && builder.countsRows();
        Column column = builder.finish(name, new Heading(Integer.toString(k + 1), heading.unit()), forms, notes);
        if (index) {
            notes.add("Column 1 has no name and counts the rows, so it is taken as a label.");
            return Optional.of(new Column(column.name(), "", Column.Kind.LABEL, column.values(), Optional.empty()));
        }
        return Optional.of(column);
    }
}
