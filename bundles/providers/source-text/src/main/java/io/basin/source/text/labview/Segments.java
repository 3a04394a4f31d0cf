package io.basin.source.text.labview;

import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The segments of an lvm file as one table: a row of names, and then a time and the channels' values in each row. */
final class Segments implements Sheet {
    static final String SIGNATURE = "LabVIEW Measurement";

    private static final String X = "X_Value";
    private static final String END_OF_HEADER = "***End_of_Header***";
    private static final Pattern SEPARATOR = Pattern.compile("(?m)^Separator([\\t,;])");
    private static final Pattern X_CELL = Pattern.compile("[-+\\d.,].*|NaN|Inf|");

    /** LabVIEW writes a separator or a line end within a text as a backslash and two hexadecimal digits. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(2[Cc]|5[Cc]|0[9AaDd])");

    private final DecodedText text;
    private final BufferedReader lines;
    private final String name;
    private final String separator;
    private final Row row = new Row();
    private final Headers headers = new Headers();

    /** The first line of each kind of content that is left out. */
    private final Map<String, Long> leftOut = new LinkedHashMap<>();

    private List<String> names = List.of();
    private List<Integer> channels = List.of();
    private List<String> headings = List.of();
    private boolean timed;
    private boolean special;
    private long line;

    /** The line at which a header began that has not ended, or 0. */
    private long openHeader;

    /** Whether a header has changed since its channels' times were compared. */
    private boolean newSegment;

    private long inSegment;
    private boolean sawXValues;
    private BigDecimal start = BigDecimal.ZERO;
    private BigDecimal step = BigDecimal.ZERO;

    Segments(DecodedText text, String name) {
        this.text = text;
        this.name = name;
        lines = new BufferedReader(text.reader());
        Matcher declared = SEPARATOR.matcher(text.head());
        separator = declared.find() ? declared.group(1) : "\t";
    }

    /** Returns sentences on the lines that have been read. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(
                List.of(
                        "It is a LabVIEW measurement file. "
                                + (timed
                                        ? "Its X values, or else its X0 and Delta_X, are the column "
                                                + Excerpt.of(abscissa()) + "."
                                        : "It has no times, since single values were written with no X column. Give their rate with --rate.")));
        leftOut.forEach((what, first) -> notes.add(what + " are left out, from line " + first + "."));
        return notes;
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (String content = readLine(); content != null; content = readLine()) {
            List<String> cells =
                    Stream.of(content.split(separator, -1)).map(String::strip).toList();
            String key = cells.get(0);
            row.begin(line);
            if (special || key.equals("***Start_Special***")) {
                special = !key.equals("***End_Special***");
                leftOut.putIfAbsent("Special blocks", line);
            } else if (key.equals(X)) {
                openHeader = 0;
                if (names.isEmpty()) {
                    return heading(cells);
                }
                if (!cells.equals(names)) {
                    throw otherChannels();
                }
            } else if (key.equals(END_OF_HEADER)) {
                openHeader = 0;
            } else if (!X_CELL.matcher(key).matches()) {
                headerLine(cells);
            } else if (!names.isEmpty() && !cells.stream().allMatch(String::isBlank)) {
                return values(cells);
            }
        }
        if (special) {
            throw problem(
                    "a special block has no ***End_Special***, and would hide the rest of the file. Add that line.");
        }
        if (openHeader > 0) {
            leftOut.putIfAbsent("Lines of text after the data", openHeader);
        }
        return null;
    }

    private @Nullable String readLine() throws IOException {
        StringBuilder content = new StringBuilder();
        int c = lines.read();
        for (; c >= 0 && c != '\n' && c != '\r'; c = lines.read()) {
            content.append((char) c);
            Limit.LINE_LENGTH.check(content.length(), name);
        }
        lines.mark(1);
        if (c == '\r' && lines.read() != '\n') {
            lines.reset();
        }
        Limit.ROWS.check(++line, name);
        return c < 0 && content.isEmpty() ? null : content.toString();
    }

    private void headerLine(List<String> cells) {
        headers.add(cells);
        openHeader = openHeader > 0 ? openHeader : line;
        newSegment = true;
        if (cells.get(0).equals(Headers.START) || cells.get(0).equals(Headers.STEP)) {
            inSegment = 0;
            sawXValues = false;
        }
    }

    private Row heading(List<String> cells) {
        Limit.COLUMNS.check(cells.size(), name);
        names = cells;
        int width = IntStream.range(0, cells.size())
                        .filter(k -> !cells.get(k).isEmpty())
                        .max()
                        .orElse(0)
                + 1;
        channels = IntStream.range(1, cells.get(width - 1).equals("Comment") ? width - 1 : width)
                .filter(k -> !cells.get(k).equals(X))
                .boxed()
                .toList();
        timed = !headers.lacksTimes(channels);
        headings = headings();
        headings.forEach(row::add);
        return row;
    }

    private List<String> headings() {
        return Stream.concat(
                        timed ? Stream.of(withUnit(abscissa(), headers.text(Headers.X_UNIT, 1))) : Stream.empty(),
                        channels.stream()
                                .map(k -> withUnit(
                                        names.get(k).isEmpty() ? "channel " + k : names.get(k),
                                        headers.text(Headers.UNIT, k))))
                .toList();
    }

    /** A spectrum's X values are not times. */
    private String abscissa() {
        return headers.text(Headers.DIMENSION, 1).equalsIgnoreCase("Frequency") ? "frequency" : "time";
    }

    private static String withUnit(String label, String unit) {
        String heading = unit.isEmpty() || label.endsWith("(" + unit + ")") ? label : label + " [" + unit + "]";
        return Excerpt.printable(ESCAPE.matcher(heading)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))));
    }

    private Row values(List<String> cells) {
        if (openHeader > 0) {
            strayLine(cells);
        }
        if (newSegment) {
            checkSegment();
        }
        if (timed) {
            row.add(time(cells.get(0)));
        }
        int end = channels.isEmpty() ? 1 : channels.get(channels.size() - 1) + 1;
        for (int k = 1; k < cells.size(); k++) {
            if (cell(names, k).equals(X) && differ(cells.get(k), cells.get(0))) {
                throw apart();
            }
            if (k >= end && !cells.get(k).isEmpty()) {
                leftOut.putIfAbsent("Comments, and any other cells after the last channel,", line);
            }
        }
        channels.forEach(k -> row.add(number(cell(cells, k))));
        return row;
    }

    private static boolean differ(String ownTime, String firstTime) {
        return !ownTime.isEmpty() && !ownTime.equals(firstTime);
    }

    /** If times follow from counting rows, a line that may have been a row would shift all later ones. */
    private void strayLine(List<String> cells) {
        if (cells.get(0).isEmpty() && inSegment > 0) {
            throw new InvalidInputException(
                    Place.of(name, openHeader),
                    "it is neither a row of values nor part of a header, so the times of later rows are in doubt. Correct or delete it.");
        }
        leftOut.putIfAbsent("Lines of text among the data", openHeader);
        openHeader = 0;
    }

    /** Channels with X columns of their own are compared row by row instead. */
    private void checkSegment() {
        newSegment = false;
        if (!headings().equals(headings)) {
            throw otherChannels();
        }
        if (names.lastIndexOf(X) == 0 && !headers.shareTimes(channels)) {
            throw apart();
        }
    }

    /** In a file with X values, a row that lacks its own has no time. */
    private String time(String written) {
        sawXValues |= !written.isEmpty();
        if (sawXValues) {
            return number(written);
        }
        if (inSegment == 0) {
            start = setting(Headers.START);
            step = setting(Headers.STEP);
        }
        return Row.unambiguous(start.add(step.multiply(BigDecimal.valueOf(inSegment++)))
                .stripTrailingZeros()
                .toString());
    }

    private BigDecimal setting(String key) {
        List<BigDecimal> values = Optional.of(headers.distinct(
                        key, channels.stream().filter(headers::hasSteps).toList()))
                .filter(found -> !found.isEmpty())
                .orElseGet(() -> headers.distinct(key, channels));
        if (values.size() > 1) {
            throw apart();
        }
        return values.stream()
                .findFirst()
                .orElseThrow(() -> problem("it has no X value, and the header has no number for " + key
                        + ". Save the file with one X column."));
    }

    private InvalidInputException otherChannels() {
        return problem("this segment has other channels or units than the first. Save each in a file of its own.");
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** LabVIEW writes no thousands marks, so either mark is the decimal one. */
    private static String number(String cell) {
        return Row.unambiguous(cell.replace(',', '.'));
    }

    private InvalidInputException apart() {
        return problem("the channels have different times. Resample them to one time base, and save that.");
    }

    private InvalidInputException problem(String what) {
        return new InvalidInputException(Place.of(name, line), what);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isRagged() {
        return false;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
