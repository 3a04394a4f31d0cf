package io.basin.source.text.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time as a clock or a calendar gives it.
 *
 * @param nanos nanoseconds since the day's start, less any offset from UTC
 */
record Stamp(Day day, long nanos, Form form) {
    static final long SECOND = 1_000_000_000L;
    static final long HOUR = 3600 * SECOND;

    enum Form {
        CLEAR,
        /** 10:05.2 */
        MINUTES,
        /** 10:05, which is taken for minutes and seconds but might be hours and minutes. */
        MINUTES_OR_HOURS
    }

    /** Reads the stamps of one column. The date changes seldom, so the last one is kept. */
    static final class Parser {
        private static final int MOST_CHARACTERS = 64;
        private static final Pattern CLOCK =
                Pattern.compile("(?i)(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d|60))?(?:[.,:](\\d{1,9})\\d*)?"
                        + "(?:\\h?([ap])\\.?m\\.?)?\\h?(?:Z|UTC|GMT)?(?:([+-])(\\d\\d):?(\\d\\d)?)?");

        private final Matcher clock = CLOCK.matcher("");
        private String lastDate = "";
        private Optional<Day> lastDay = Day.parse("");

        Optional<Stamp> parse(String text) {
            if (text.length() > MOST_CHARACTERS) {
                return Optional.empty();
            }
            int start = text.indexOf(':');
            if (start < 0) {
                return day(text).map(day -> new Stamp(day, 0, Form.CLEAR));
            }
            while (start > 0 && Character.isDigit(text.charAt(start - 1))) {
                start--;
            }
            if (!clock.reset(text).region(start, text.length()).matches()) {
                return Optional.empty();
            }
            int end = start;
            while (end > 0 && "Tt _,".indexOf(text.charAt(end - 1)) >= 0) {
                end--;
            }
            return day(text.substring(0, end)).flatMap(this::onDay);
        }

        private Optional<Day> day(String date) {
            if (!date.equals(lastDate)) {
                lastDate = date;
                lastDay = Day.parse(date);
            }
            return lastDay;
        }

        private Optional<Stamp> onDay(Day day) {
            String fraction = clock.group(4);
            String half = clock.group(5);
            long nanos = fraction == null ? 0 : number(4) * (long) Math.pow(10, 9 - fraction.length());
            if (clock.start(3) < 0 && half == null && lastDate.isEmpty()) {
                nanos += (60 * number(1) + number(2)) * SECOND;
                return Optional.of(new Stamp(day, nanos, fraction == null ? Form.MINUTES_OR_HOURS : Form.MINUTES));
            }
            long hours = number(1);
            if ((half != null && hours > 12)
                    || (day.calendar() && hours > 24)
                    || (clock.start(3) < 0 && fraction != null)) {
                return Optional.empty();
            }
            if (half != null) {
                hours = hours % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
            }
            long offset = (60 * number(7) + number(8)) * ("-".equals(clock.group(6)) ? -1 : 1);
            nanos += (3600 * hours + 60 * (number(2) - offset) + number(3)) * SECOND;
            return Optional.of(new Stamp(day, nanos, Form.CLEAR));
        }

        private long number(int group) {
            String digits = clock.group(group);
            return digits == null ? 0 : Long.parseLong(digits);
        }
    }
}
