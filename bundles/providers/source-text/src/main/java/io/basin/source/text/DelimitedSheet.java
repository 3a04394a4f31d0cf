package io.basin.source.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.Limit;
import io.basin.source.text.table.Row;
import io.basin.source.text.table.Sheet;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts text into rows and cells, by the quoting rules of CSV. */
final class DelimitedSheet implements Sheet {
    /** A quoted cell may hold a few line ends. More mean that its quote was never closed. */
    private static final int MOST_LINES_IN_CELL = 20;

    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}");
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d\\S*");
    private static final List<String> BETWEEN_NAMES = List.of("\\t", "\\s{2,}+|\\t", "\\s++(?![\\[(])");

    private final DecodedText text;
    private final String name;
    private final Separator separator;

    private final Iterator<Row> rows;
    private final Row row = new Row();

    DelimitedSheet(DecodedText text, String name, Separator separator) {
        this.text = text;
        this.name = name;
        this.separator = separator;
        // The parser that allows blanks before a quote is slower, and would take tabs and spaces for such blanks.
        boolean padded = separator.character() > ' ' && text.head().contains(separator.character() + " \"");

        rows = CsvReader.builder()
                .fieldSeparator(separator.character())
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize((int) Limit.LINE_LENGTH.most())
                .build(new Cells(), separator.isSpaces() ? new TabsAsSpaces(text.reader()) : text.reader())
                .iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            // FastCSV wraps whatever the reader or the handler throws, a cancellation too.
            if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
                throw cause;
            }
            throw new InvalidInputException(
                    Place.of(name, row.line()),
                    "it has a stray quote, or more than "
                            + String.format(Locale.ROOT, "%,d", Limit.LINE_LENGTH.most())
                            + " characters, which is the limit. "
                            + Limit.LINE_LENGTH.cure());
        }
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
    public List<List<String>> otherSplits(long line) {
        if (!separator.isSpaces() && separator != Separator.TAB) {
            return List.of();
        }
        List<String> lines = text.head().lines().skip(line - 1).limit(2).toList();
        if (lines.size() < 2
                || (separator == Separator.TAB && lines.get(0).strip().contains("\t"))) {
            return List.of();
        }
        // A comma or semicolon that the next line has too is the separator of the whole file.
        Stream<String> foreign =
                Stream.of(",", ";").filter(mark -> !lines.get(1).contains(mark));
        return Stream.concat(BETWEEN_NAMES.stream(), foreign)
                .map(between -> Stream.of(lines.get(0).strip().split(between))
                        .map(String::strip)
                        .toList())
                .toList();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
        private String heldDate = "";

        @Override
        protected void handleBegin(long line) {
            row.begin(line);
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            if (quoted) {
                checkClosed(buffer, offset, length);
            } else if (length == 0 && separator.isSpaces()) {
                return;
            }
            if (separator == Separator.SPACES_AROUND_STAMPS) {
                addJoiningStamps(new String(buffer, offset, length));
            } else {
                row.add(buffer, offset, length);
            }
            row.checkLimits(name);
        }

        private void addJoiningStamps(String cell) {
            if (!heldDate.isEmpty() && CLOCK.matcher(cell).matches()) {
                heldDate += " " + cell;
                release();
                return;
            }
            release();
            if (DATE.matcher(cell).matches()) {
                heldDate = cell;
            } else {
                row.add(cell);
            }
        }

        private void release() {
            if (!heldDate.isEmpty()) {
                row.add(heldDate);
                heldDate = "";
            }
        }

        /** An open quote swallows the rows after it, which must not be lost in silence. */
        private void checkClosed(char[] buffer, int offset, int length) {
            int end = offset;
            while (end < offset + length && buffer[end] != '\n' && buffer[end] != '\r') {
                end++;
            }
            if (end == offset + length) {
                return;
            }
            String rest = new String(buffer, end, offset + length - end);
            if (rest.lines().count() > MOST_LINES_IN_CELL || rest.lines().anyMatch(this::looksLikeData)) {
                throw new InvalidInputException(
                        Place.of(name, row.line()),
                        "a quote is opened and not closed in this row. Close it or remove it.");
            }
        }

        private boolean looksLikeData(String line) {
            return line.indexOf(separator.character()) >= 0
                    && 4 * line.chars().filter(Character::isDigit).count() > line.length();
        }

        @Override
        protected Row buildRecord() {
            release();
            return row;
        }
    }

    private static final class TabsAsSpaces extends FilterReader {
        TabsAsSpaces(Reader source) {
            super(source);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            for (int i = offset; i < offset + read; i++) {
                if (buffer[i] == '\t') {
                    buffer[i] = ' ';
                }
            }
            return read;
        }
    }
}
