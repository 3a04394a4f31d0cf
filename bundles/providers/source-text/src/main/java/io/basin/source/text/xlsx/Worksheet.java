package io.basin.source.text.xlsx;

import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.files.decode.XmlCursor;
import io.basin.files.read.Limit;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import java.io.IOException;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. A line number is the number that a spreadsheet shows beside the row. */
final class Worksheet implements Sheet {
    private static final long MICROSECONDS_PER_DAY = 86_400_000_000L;

    /** The last day of the year 9999, past which a spreadsheet shows no date. */
    private static final int LAST_DAY = 2_958_465;

    /** Where times may be negative, they are counted from this many days before 0. */
    private static final int NEGATIVE_DAYS = 9000;

    /** Spreadsheets write 15 to 17 digits. A shorter number has lost only zeros. */
    private static final int FEWEST_DIGITS = 15;

    private final XmlCursor xml;
    private final Workbook workbook;
    private final String name;
    private final Row row = new Row();

    /** The number of the row element at which the cursor stands, or 0 if that row has been read. */
    private long ahead;

    Worksheet(XmlCursor xml, Workbook workbook, String name) {
        this.xml = xml;
        this.workbook = workbook;
        this.name = name;
    }

    @Override
    public @Nullable Row next() {
        while (ahead == 0) {
            if (!xml.next()) {
                return null;
            }
            if (xml.name().equals("row")) {
                String number = xml.attribute("r");
                ahead = number.isEmpty() ? row.line() + 1 : index(number);
                Limit.ROWS.check(ahead, name);
                if (ahead <= row.line()) {
                    throw damaged();
                }
            }
        }
        // The file leaves empty rows out.
        row.begin(row.line() + 1);
        if (row.line() == ahead) {
            ahead = 0;
            int depth = xml.depth();
            while (xml.nextWithin(depth)) {
                if (xml.name().equals("c")) {
                    addCell();
                }
            }
        }
        return row;
    }

    private void addCell() {
        int column = column(xml.attribute("r"));
        String text = cellText();
        while (row.size() < column) {
            row.add("");
        }
        row.add(text);
        row.checkLimits(name);
    }

    /** Returns the column of a reference such as AB12, from 0. A cell without one follows the last. */
    private int column(String reference) {
        int number = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z'; i++) {
            number = 26 * number + reference.charAt(i) - 'A' + 1;
            Limit.COLUMNS.check(number, name);
        }
        if (number > 0 && number <= row.size()) {
            throw damaged();
        }
        return number == 0 ? row.size() : number - 1;
    }

    private String cellText() {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        String formula = "";
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            switch (xml.name()) {
                case "v" -> value = xml.text();
                case "is" -> value = Workbook.richText(xml, name);
                case "f" -> formula = "=" + xml.text();
                default -> {}
            }
        }
        if (value.isEmpty()) {
            // A formula that was never calculated is no missing value.
            return type.equals("str") ? "" : formula;
        }
        return switch (type) {
            case "s" -> sharedString(index(value));
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            case "", "n" ->
                !style.isEmpty() && workbook.timeStyles().get(index(style)) ? elapsed(value) : Row.unambiguous(value);
            default -> value;
        };
    }

    private String sharedString(int index) {
        if (index >= workbook.strings().size()) {
            throw damaged();
        }
        return workbook.strings().get(index);
    }

    /** Spells a number of days as a time stamp. Only differences matter, so the workbook's first day does not. */
    private String elapsed(String value) {
        double days;
        try {
            days = Double.parseDouble(value);
        } catch (NumberFormatException e) {
            return value;
        }
        long earliest = workbook.negativeTimes() ? -NEGATIVE_DAYS : 0;
        if (!(days >= earliest && days <= LAST_DAY)) {
            return Row.unambiguous(value);
        }
        long micros = (long) Math.signum(days)
                        * microseconds(Math.abs(days), (int)
                                value.chars().filter(Character::isDigit).count())
                - earliest * MICROSECONDS_PER_DAY;
        String clock =
                DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(1000 * (micros % MICROSECONDS_PER_DAY)));
        return micros < MICROSECONDS_PER_DAY ? clock : micros / MICROSECONDS_PER_DAY + " days " + clock;
    }

    /**
     * For a date of today a double resolves 0.6 microseconds, and 15 digits only 9. A time that could be a whole
     * millisecond, as far as its digits tell, is taken as one.
     */
    private static long microseconds(double days, int digits) {
        long whole = (long) days;
        double micros = (days - whole) * MICROSECONDS_PER_DAY;
        double lastPlace = Math.pow(10, Long.toString(whole).length() - Math.max(FEWEST_DIGITS, digits));
        double doubt = (lastPlace / 2 + Math.ulp(days)) * MICROSECONDS_PER_DAY;
        double nearest = 1000 * Math.rint(micros / 1000);
        return whole * MICROSECONDS_PER_DAY + Math.round(Math.abs(micros - nearest) <= doubt ? nearest : micros);
    }

    private int index(String digits) {
        try {
            int index = Integer.parseInt(digits.strip());
            if (index < 0) {
                throw damaged();
            }
            return index;
        } catch (NumberFormatException e) {
            throw damaged();
        }
    }

    private InvalidInputException damaged() {
        return new InvalidInputException(
                Place.of(name, row.line()),
                "the sheet refers to a row, cell or text that cannot be there. Open the workbook and save it again.");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isRagged() {
        return true;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
