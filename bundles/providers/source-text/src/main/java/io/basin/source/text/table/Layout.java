package io.basin.source.text.table;

import io.basin.api.InvalidInputException;
import io.basin.source.text.table.Sample.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a sheet's data begin and what its columns are, as judged from its first rows. */
public final class Layout {
    private final Shape shape;
    private final Optional<Header> header;
    private final List<Line> preamble;
    private final List<Line> body;

    private Layout(List<Line> sample, int start, Shape shape, Sheet sheet) {
        this.shape = shape;
        preamble = sample.subList(0, start);
        body = sample.subList(start, sample.size());
        int widest = body.stream()
                .skip(1)
                .filter(shape::hasLength)
                .mapToInt(line -> line.row().width())
                .max()
                .orElse(0);
        header = Header.find(preamble, shape, widest, sheet);
    }

    /** Reads the first rows of a sheet, and returns their layout unless they hold no rows of numbers. */
    public static Optional<Layout> of(Sheet sheet) throws IOException {
        List<Line> sample = Sample.of(sheet);
        return Shape.of(sample, sheet.isRagged()).map(shape -> {
            int first = firstFaultless(sample, shape);
            // Faulty rows under a header are data, and must be reported. Without one they may well be settings.
            int start = upward(sample, first, line -> mayBeData(line, shape));
            Layout headed = new Layout(sample, start, shape, sheet);
            return headed.hasHeader() && !areKeysAndValues(sample.subList(start, first), sample.get(first), shape)
                    ? headed
                    : new Layout(sample, upward(sample, first, line -> isMostlyData(line, shape)), shape, sheet);
        });
    }

    /** Settings such as "Rate,100" each begin with another word, and there are several or an empty line follows. */
    private static boolean areKeysAndValues(List<Line> lines, Line next, Shape shape) {
        long keys = lines.stream()
                .filter(line -> shape.valued().get(0) && line.at(0) == Content.TEXT)
                .map(line -> line.row().text(0))
                .filter(key -> Character.isLetter(key.charAt(0)))
                .distinct()
                .count();
        return keys > 0
                && keys == lines.size()
                && (keys > 1 || next.row().line() > lines.get(0).row().line() + 1);
    }

    private static int upward(List<Line> sample, int from, Predicate<Line> isData) {
        int start = from;
        while (start > 0 && isData.test(sample.get(start - 1))) {
            start--;
        }
        return start;
    }

    /** Returns the error for a file in which no layout was found. */
    public static InvalidInputException absent(String name) {
        return new InvalidInputException(name + ": there are no rows of numbers in its first " + Sample.MOST_ROWS
                + " lines. Give a table with a column for each state and a row for each sample.");
    }

    private static int firstFaultless(List<Line> sample, Shape shape) {
        int[] fitting = IntStream.range(0, sample.size())
                .filter(i -> shape.fits(sample.get(i)))
                .toArray();
        if (fitting.length == 0) {
            return IntStream.range(0, sample.size())
                    .filter(i -> shape.hasLength(sample.get(i)) && shape.count(sample.get(i), Content.VALUE) > 0)
                    .findFirst()
                    .orElseThrow();
        }
        int n = 0;
        while (n + 1 < fitting.length && isSettings(sample, fitting[n], fitting[n + 1], shape)) {
            n++;
        }
        return fitting[n];
    }

    /** A lone row of numbers with a new header after it holds settings. A single column gives too little to tell. */
    private static boolean isSettings(List<Line> sample, int at, int nextFitting, Shape shape) {
        Set<List<String>> earlier =
                sample.subList(0, at).stream().map(line -> line.row().texts()).collect(Collectors.toSet());
        return shape.used().cardinality() > 1
                && sample.subList(at + 1, nextFitting).stream()
                        .anyMatch(line -> shape.hasLength(line)
                                && shape.count(line, Content.TEXT)
                                        == shape.valued().cardinality()
                                && Set.copyOf(line.row().texts()).size() > 1
                                && !earlier.contains(line.row().texts()));
    }

    private static boolean mayBeData(Line line, Shape shape) {
        Row row = line.row();
        if (row.isComment() || row.text(0).matches("(?s).*[:=]") || Header.hasNumberedNames(line, shape)) {
            return false;
        }
        int texts = shape.count(line, Content.TEXT);
        boolean units = texts > 0
                && shape.count(line, Content.VALUE) == Collections.frequency(row.texts(), "1")
                && row.texts().stream().anyMatch(cell -> Heading.isUnit(cell) && !isMangledNumber(cell));
        boolean ragged = texts == 0 && shape.used().cardinality() > 1;
        return (shape.hasLength(line) || ragged) && !units && dataCells(line, shape) > 0;
    }

    private static boolean isMostlyData(Line line, Shape shape) {
        return mayBeData(line, shape)
                && shape.hasLength(line)
                && line.row().width() <= shape.size()
                && 2 * dataCells(line, shape) > shape.valued().cardinality();
    }

    private static long dataCells(Line line, Shape shape) {
        return shape.valued().stream()
                .filter(k -> line.at(k).isData() || isMangledNumber(line.row().text(k)))
                .count();
    }

    /** Such as 4..2 or (1.5), but not the units 1/s and [1]. */
    private static boolean isMangledNumber(String cell) {
        return cell.matches("[-+.(]*+\\d[-+.\\d)]*+") && !cell.equals("(1)");
    }

    public boolean hasHeader() {
        return header.isPresent();
    }

    /** Returns the number of columns that hold anything. */
    public int columns() {
        return shape.used().cardinality();
    }

    /** Returns the sampled rows of data. */
    public List<Row> rows() {
        return body.stream().filter(shape::hasLength).map(Line::row).toList();
    }

    /** Returns the lines above the data. */
    public List<Row> preamble() {
        return preamble.stream().map(Line::row).toList();
    }

    /** Returns how many sampled characters this layout explains: those of the values, and a separator for each. */
    public long explained() {
        return body.stream()
                .filter(shape::hasLength)
                .mapToLong(line -> shape.valued().stream()
                        .filter(k -> line.at(k) == Content.VALUE)
                        .mapToLong(k -> line.row().length(k) + 1L)
                        .sum())
                .sum();
    }

    Shape shape() {
        return shape;
    }

    long firstLine() {
        return body.get(0).row().line();
    }

    List<Heading> headings() {
        return header.map(Header::headings).orElse(List.of());
    }

    /** Says whether the sample has an empty line after most of its rows. */
    boolean isDoubleSpaced() {
        return 2 * (body.get(body.size() - 1).row().line() - firstLine()) > 3L * (body.size() - 1);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        header.ifPresent(found -> notes.add("Line " + found.line() + " names the columns"
                + (found.unitsLine() > 0 ? ", and line " + found.unitsLine() + " gives their units." : ".")));
        if (header.isEmpty()) {
            notes.add((preamble.isEmpty() ? "There is no header" : "No line above the data matches their columns")
                    + ", so the columns go by number.");
        }
        int used = header.map(found -> found.unitsLine() > 0 ? 2 : 1).orElse(0);
        if (preamble.size() > used) {
            notes.add("The data begin in line " + firstLine() + ". Other lines above it are left out.");
        }
        return notes;
    }
}
