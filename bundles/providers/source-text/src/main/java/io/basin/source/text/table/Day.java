package io.basin.source.text.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The date in a time stamp, as days since 1970. For 03/05/2024 the two readings differ, and one that is no date is NaN.
 *
 * @param calendar false where the stamp has no date, and the days are elapsed ones
 */
record Day(double dayFirst, double monthFirst, boolean calendar) {
    private static final Pattern ELAPSED = Pattern.compile("(\\d{1,7}) days?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?|[a-z]{3,9})[-/.](\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d\\d?|[a-z]{3,9})([-/., ]{1,2})(\\d\\d?|[a-z]{3,9})[-/., ]{1,2}(\\d{4}|\\d\\d)");

    static Optional<Day> parse(String date) {
        if (date.isEmpty()) {
            return either(0, 0, false);
        }
        String text = date.toLowerCase(Locale.ROOT);
        Matcher match = ELAPSED.matcher(text);
        if (match.matches()) {
            int days = Integer.parseInt(match.group(1));
            return either(days, days, false);
        }
        if (match.usePattern(YEAR_FIRST).matches()) {
            double day = epochDay(match.group(1), match.group(2), match.group(3));
            return either(day, day, true);
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            double dayFirst = epochDay(match.group(4), match.group(3), match.group(1));
            double monthFirst = epochDay(match.group(4), match.group(1), match.group(3));
            if (Character.isLetter(match.group(1).charAt(0))) {
                return either(monthFirst, monthFirst, true);
            }
            // Nobody writes the month first between points.
            boolean clear = match.group(2).equals(".")
                    || Character.isLetter(match.group(3).charAt(0));
            return either(dayFirst, clear ? dayFirst : monthFirst, true);
        }
        return Optional.empty();
    }

    private static Optional<Day> either(double dayFirst, double monthFirst, boolean calendar) {
        return Double.isNaN(dayFirst) && Double.isNaN(monthFirst)
                ? Optional.empty()
                : Optional.of(new Day(dayFirst, monthFirst, calendar));
    }

    private static double epochDay(String year, String month, String day) {
        try {
            int fullYear = Integer.parseInt(year.length() == 2 ? "20" + year : year);
            return (double) LocalDate.of(fullYear, monthNumber(month), Integer.parseInt(day))
                    .toEpochDay();
        } catch (DateTimeException | NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static int monthNumber(String month) {
        for (Month candidate : Month.values()) {
            if (candidate.name().regionMatches(true, 0, month, 0, month.length())) {
                return candidate.getValue();
            }
        }
        return Integer.parseInt(month);
    }
}
