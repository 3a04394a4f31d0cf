package io.basin.source.text.table;

import io.basin.api.Column;
import io.basin.files.read.Excerpt;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the cells of one column. What most of them are decides the column's kind, and the others are its defect. */
final class ColumnBuilder {
    /** A measurement with something attached, such as "5 V", "12%" or "(3.5)". It must not pass for a label. */
    private static final Pattern DRESSED_NUMBER = Pattern.compile(
            "[(<>~$€£]?\\h?[-+−]?\\d*[.,]\\d+(?:[eE][-+]?\\d+)?\\h?[^\\d]{0,8}|\\(\\d+\\)|\\d+-|[-+]?\\d+(?:\\h?[%°]|\\h\\p{L}{1,4})");

    /** Numbers with a fraction are measurements, even if words such as "overload" outnumber them by this much. */
    private static final long TEXTS_PER_MEASUREMENT = 10;

    private final Numeral numeral;
    private final Doubles values = new Doubles();
    private final DecimalMarks marks = new DecimalMarks();
    private final BitSet textRows = new BitSet();
    private final Map<Column.Kind, Cell> first = new EnumMap<>(Column.Kind.class);
    private final Labels labels = new Labels();
    private final Timeline timeline = new Timeline();
    private Stamp.@Nullable Parser stamps;
    private String lastLabel = "";
    private double lastCode;
    private boolean lastDressed;
    private int numbers;
    private int dressed;

    ColumnBuilder(Numeral numeral) {
        this.numeral = numeral;
    }

    void addMissing() {
        values.add(Double.NaN);
    }

    void add(Row row, int cell) {
        if (row.isEmpty(cell)) {
            addMissing();
        } else if (!addNumber(numeral.readPlain(row, cell), row, cell)) {
            String text = row.text(cell);
            if (text.equals(lastLabel)) {
                repeatLabel();
            } else if (Content.isMissing(text)) {
                addMissing();
            } else if (!addStamp(new Cell(row.line(), text)) && !addNumber(numeral.readOrnate(text), row, cell)) {
                first.putIfAbsent(Column.Kind.LABEL, new Cell(row.line(), text));
                lastLabel = text;
                lastCode = labels.code(text);
                lastDressed = DRESSED_NUMBER.matcher(text).matches();
                repeatLabel();
            }
        }
    }

    private boolean addNumber(Numeral.Form form, Row row, int cell) {
        if (form == Numeral.Form.NONE) {
            return false;
        }
        if (numbers++ == 0) {
            first.put(Column.Kind.NUMBER, Cell.of(row, cell));
        }
        marks.see(form, values.size(), row, cell);
        values.add(numeral.value());
        return true;
    }

    private boolean addStamp(Cell cell) {
        if (stamps == null) {
            stamps = new Stamp.Parser();
        }
        Optional<Stamp> stamp = stamps.parse(cell.text());
        if (stamp.isPresent()) {
            first.putIfAbsent(Column.Kind.CLOCK, cell);
            values.add(timeline.add(stamp.get(), values.size(), cell));
        }
        return stamp.isPresent();
    }

    private void repeatLabel() {
        dressed += lastDressed ? 1 : 0;
        textRows.set(values.size());
        values.add(lastCode);
    }

    boolean isEmpty() {
        return first.isEmpty();
    }

    Set<Numeral.Form> forms() {
        return marks.forms();
    }

    /** Says whether the column only counts the rows, as the index does that pandas and R write. */
    boolean countsRows() {
        double start = values.get(0);
        return numbers == values.size()
                && (start == 0 || start == 1)
                && IntStream.range(0, numbers).allMatch(row -> values.get(row) == start + row);
    }

    /**
     * Returns the column, and gives up its room.
     *
     * @param inFile the spellings of numbers in all columns
     * @param notes takes sentences on how the column was read
     */
    Column finish(String table, Heading heading, Set<Numeral.Form> inFile, List<String> notes) {
        int texts = textRows.cardinality() - dressed;
        int times = timeline.rows().cardinality();
        Column.Kind kind;
        Optional<Cell.Fault> fault;
        boolean fractions = marks.forms().stream().anyMatch(form -> form != Numeral.Form.WHOLE);
        if (texts > (fractions ? TEXTS_PER_MEASUREMENT : 1L) * numbers + dressed + times) {
            kind = Column.Kind.LABEL;
            fault = Optional.empty();
            asLabels();
        } else if (times > numbers + dressed) {
            kind = Column.Kind.CLOCK;
            Optional<Cell.Fault> unsettled = timeline.settle(values);
            fault = stranger(kind, "is not a time like the others in its column.")
                    .or(() -> unsettled);
            blank(row -> !timeline.rows().get(row));
            notes.add("Column " + Excerpt.of(heading.name()) + " " + timeline.description());
        } else {
            kind = Column.Kind.NUMBER;
            fault = stranger(kind, "is not a number.").or(() -> marks.settle(values, inFile));
            if (first.size() > (numbers > 0 ? 1 : 0)) {
                blank(row -> textRows.get(row) || timeline.rows().get(row));
            }
        }
        String unit = kind == Column.Kind.CLOCK ? "s" : heading.unit();
        return new Column(
                heading.name(),
                unit,
                kind,
                values.drain(),
                fault.map(f -> f.message(table, heading.name())),
                fault.stream().mapToLong(f -> f.cell().line()).findAny());
    }

    private void asLabels() {
        for (int row = 0; row < values.size(); row++) {
            if (!textRows.get(row) && !Double.isNaN(values.get(row))) {
                values.set(row, labels.code(values.get(row)));
            }
        }
    }

    private void blank(IntPredicate rows) {
        IntStream.range(0, values.size()).filter(rows).forEach(row -> values.set(row, Double.NaN));
    }

    /** Returns the first cell that is not of the column's kind. */
    private Optional<Cell.Fault> stranger(Column.Kind kind, String complaint) {
        return first.entrySet().stream()
                .filter(entry -> entry.getKey() != kind)
                .map(Map.Entry::getValue)
                .min(Comparator.comparingLong(Cell::line))
                .map(cell -> cell.fault(complaint
                        + (DRESSED_NUMBER.matcher(cell.text()).matches()
                                ? " Write only the number, with any minus sign before it, and put its unit in the header."
                                : " Correct it, or leave the cell empty to skip the row.")));
    }
}
