package io.basin.source.text.table;

import io.basin.files.read.Excerpt;
import io.basin.source.text.table.Numeral.Form;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The evidence on what points and commas mean in one column. A value such as 1,234 is settled when the whole file has
 * been seen: by the other cells of its column or, failing that, by the other columns.
 */
final class DecimalMarks {
    private final Map<Form, Cell> first = new EnumMap<>(Form.class);
    private final BitSet unclearPoints = new BitSet();
    private final BitSet unclearCommas = new BitSet();

    void see(Form form, int index, Row row, int cell) {
        if (!first.containsKey(form)) {
            first.put(form, Cell.of(row, cell));
        }
        if (form == Form.POINT_OR_THOUSANDS) {
            unclearPoints.set(index);
        } else if (form == Form.COMMA_OR_THOUSANDS) {
            unclearCommas.set(index);
        }
    }

    /** Returns the spellings that occur. */
    Set<Form> forms() {
        return first.keySet();
    }

    /** Corrects the values whose mark proves to separate thousands, or says why the marks cannot be settled. */
    Optional<Cell.Fault> settle(Doubles values, Set<Form> inFile) {
        Optional<Cell> point = first(Form.POINT).or(() -> first(Form.POINT_WITH_THOUSANDS));
        Optional<Cell> comma = first(Form.COMMA).or(() -> first(Form.COMMA_WITH_THOUSANDS));
        if (point.isPresent() && comma.isPresent()) {
            return Optional.of(comma.get()
                    .fault("has a decimal comma, but " + Excerpt.of(point.get().text()) + " in line "
                            + point.get().line() + " has a decimal point. Use one of the two throughout."));
        }
        Set<Form> evidence = point.isPresent() || comma.isPresent() ? forms() : inFile;
        boolean points = evidence.contains(Form.POINT) || evidence.contains(Form.POINT_WITH_THOUSANDS);
        boolean commas = evidence.contains(Form.COMMA) || evidence.contains(Form.COMMA_WITH_THOUSANDS);
        Optional<Cell> unclear = Optional.empty();
        if (points && !commas && inFile.contains(Form.POINT_WITH_THOUSANDS)) {
            asThousands(values, unclearCommas);
        } else if (points || !commas) {
            unclear = first(Form.COMMA_OR_THOUSANDS);
        }
        if (commas && !points && inFile.contains(Form.COMMA_WITH_THOUSANDS)) {
            asThousands(values, unclearPoints);
        } else if (commas) {
            unclear = unclear.or(() -> first(Form.POINT_OR_THOUSANDS));
        }
        return unclear.map(cell -> cell.fault("may have a decimal mark or a thousands mark. "
                + "Save the numbers with a decimal point and without thousands marks."));
    }

    /** These have at most six digits, so rounding restores the whole number exactly. */
    private static void asThousands(Doubles values, BitSet rows) {
        rows.stream().forEach(row -> values.set(row, Math.rint(1000 * values.get(row))));
    }

    private Optional<Cell> first(Form form) {
        return Optional.ofNullable(first.get(form));
    }
}
