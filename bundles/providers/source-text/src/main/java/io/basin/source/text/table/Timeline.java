package io.basin.source.text.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the stamps of one column into seconds since the first, once it is known which part of a date is the month. */
final class Timeline {
    private static final long DAY = 24 * Stamp.HOUR;

    /** The stamps from one row on, until the date changes. */
    private record Stretch(int from, Day day, Cell cell) {}

    private final BitSet rows = new BitSet();
    private final List<Stretch> stretches = new ArrayList<>();
    private final Map<Stamp.Form, Cell> forms = new EnumMap<>(Stamp.Form.class);
    private long previous;
    private int midnights;

    /** Records a stamp, and returns what its row is to hold until {@link #settle}: nanoseconds, which are exact. */
    double add(Stamp stamp, int index, Cell cell) {
        boolean sameDay = !stretches.isEmpty()
                && stretches.get(stretches.size() - 1).day().equals(stamp.day());
        if (!sameDay) {
            stretches.add(new Stretch(index, stamp.day(), cell));
        } else if (!stamp.day().calendar() && previous / Stamp.HOUR == 23 && stamp.nanos() < Stamp.HOUR) {
            midnights++;
        }
        previous = stamp.nanos();
        rows.set(index);
        forms.putIfAbsent(stamp.form(), cell);
        return (double) stamp.nanos() + (double) midnights * DAY;
    }

    BitSet rows() {
        return rows;
    }

    /** Replaces each stamp by its seconds, and says if the stamps have no single meaning. */
    Optional<Cell.Fault> settle(Doubles values) {
        boolean dayFirst =
                stretches.stream().noneMatch(s -> Double.isNaN(s.day().dayFirst()));
        boolean monthFirst =
                stretches.stream().noneMatch(s -> Double.isNaN(s.day().monthFirst()));
        Day origin = stretches.get(0).day();
        double start = values.get(stretches.get(0).from());
        Optional<Cell.Fault> fault = Optional.empty();
        for (int i = 0; i < stretches.size(); i++) {
            Stretch stretch = stretches.get(i);
            double byDayFirst = stretch.day().dayFirst() - origin.dayFirst();
            double byMonthFirst = stretch.day().monthFirst() - origin.monthFirst();
            double days = dayFirst ? byDayFirst : byMonthFirst;
            if (fault.isEmpty() && (stretch.day().calendar() != origin.calendar() || Double.isNaN(days))) {
                fault = Optional.of(
                        stretch.cell()
                                .fault(
                                        "is not written like the other times. Write all in one way, such as 2024-01-31 14:05:00."));
            } else if (fault.isEmpty() && dayFirst && monthFirst && byDayFirst != byMonthFirst) {
                fault = Optional.of(
                        stretch.cell().fault("may have the day or the month first. Write dates as 2024-01-31."));
            }
            int to = i + 1 < stretches.size() ? stretches.get(i + 1).from() : values.size();
            for (int row = stretch.from(); row < to; row++) {
                values.set(row, rows.get(row) ? (values.get(row) - start + days * DAY) / Stamp.SECOND : Double.NaN);
            }
        }
        Cell unclear = forms.get(Stamp.Form.MINUTES_OR_HOURS);
        if (fault.isEmpty() && unclear != null && !forms.containsKey(Stamp.Form.MINUTES)) {
            return Optional.of(
                    unclear.fault("may be hours and minutes, or minutes and seconds. Write times as 14:05:00."));
        }
        return fault;
    }

    /** Returns the end of a sentence on how the column was read. */
    String description() {
        return "is read as seconds since its stamp in line "
                + stretches.get(0).cell().line()
                + (forms.containsKey(Stamp.Form.MINUTES) ? ", taking its two parts as minutes and seconds" : "")
                + (midnights > 0 ? ", passing midnight." : ".");
    }
}
