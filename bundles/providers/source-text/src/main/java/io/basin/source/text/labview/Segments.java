package io.basin.source.text.labview;

import io.basin.api.InvalidInputException;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.Limit;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The segments of an lvm file as one table: a row of names, and then a time and the channels' values in each row. */
final class Segments implements Sheet {
    static final String SIGNATURE = "LabVIEW Measurement";

    private static final String X = "X_Value";

    private final DecodedText text;
    private final BufferedReader lines;
    private final String name;
    private final String separator;
    private final Row row = new Row();

    /** The latest of each line of a header that is used, without its key. */
    private final Map<String, List<String>> settings = new HashMap<>();

    private List<String> names = List.of();
    private boolean special;
    private long line;
    private long inSegment;

    Segments(DecodedText text, String name) {
        this.text = text;
        this.name = name;
        lines = new BufferedReader(text.reader());
        separator = text.head().contains("Separator,Comma") ? "," : "\t";
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (String content = readLine(); content != null; content = readLine()) {
            List<String> cells =
                    Stream.of(content.split(separator, -1)).map(String::strip).toList();
            String key = cells.get(0);
            special = key.equals("***Start_Special***") || (special && !key.equals("***End_Special***"));
            row.begin(line);
            if (special || cells.stream().allMatch(String::isBlank)) {
                continue;
            }
            if (key.equals(X)) {
                if (names.isEmpty()) {
                    return heading(cells);
                }
                if (!cells.equals(names)) {
                    throw problem("this segment has other channels than the first. Save each in a file of its own.");
                }
            } else if (key.matches("X0|Delta_X|Y_Unit_Label")) {
                settings.put(key, cells.subList(1, cells.size()));
                inSegment = 0;
            } else if (!names.isEmpty() && key.matches("[-+\\d.,].*|")) {
                return values(cells);
            }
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

    private IntStream channels() {
        return IntStream.range(1, names.size())
                .filter(k -> !names.get(k).equals(X)
                        && !names.get(k).isBlank()
                        && !(k == names.size() - 1 && names.get(k).equals("Comment")));
    }

    private Row heading(List<String> cells) {
        names = cells;
        Limit.COLUMNS.check(cells.size(), name);
        row.add("time");
        channels().forEach(k -> {
            String unit = cell(settings.getOrDefault("Y_Unit_Label", List.of()), k - 1);
            row.add(
                    unit.isEmpty() || names.get(k).endsWith("(" + unit + ")")
                            ? names.get(k)
                            : names.get(k) + " [" + unit + "]");
        });
        return row;
    }

    private Row values(List<String> cells) {
        row.add(
                cells.get(0).isBlank()
                        ? Row.unambiguous(setting("X0")
                                .add(setting("Delta_X").multiply(BigDecimal.valueOf(inSegment++)))
                                .stripTrailingZeros()
                                .toString())
                        : number(cells.get(0)));
        if (IntStream.range(1, names.size())
                .anyMatch(k -> names.get(k).equals(X)
                        && !cell(cells, k).isEmpty()
                        && !cell(cells, k).equals(cell(cells, 0)))) {
            throw apart();
        }
        channels().forEach(k -> row.add(number(cell(cells, k))));
        return row;
    }

    private BigDecimal setting(String key) {
        try {
            List<Double> values = settings.getOrDefault(key, List.of()).stream()
                    .filter(cell -> !cell.isBlank())
                    .map(cell -> Double.valueOf(number(cell)))
                    .distinct()
                    .toList();
            if (values.size() > 1) {
                throw apart();
            }
            return BigDecimal.valueOf(values.stream().findFirst().orElse(Double.NaN));
        } catch (NumberFormatException e) {
            throw problem("it has no X value, and the header has no number for " + key
                    + ". Save the file with one X column.");
        }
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
        return new InvalidInputException(name + ", line " + line + ": " + what);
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
