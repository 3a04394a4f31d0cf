package io.basin.source.text.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The first rows of a sheet that are not empty, and what each of their cells holds. */
final class Sample {
    static final int MOST_ROWS = 1000;

    /** Empty lines count here, so that a file of nothing else is refused at once. */
    private static final int MOST_LINES = 100_000;

    /** Wide rows are sampled more sparingly, but a header and some data must be among them. */
    private static final int MOST_CHARACTERS = 1_000_000;

    private static final int FEWEST_ROWS = 6;

    /** A row, and what its cells hold. Those of a comment count as text. */
    record Line(Row row, List<Content> contents) {
        Content at(int cell) {
            return cell < contents.size() ? contents.get(cell) : Content.EMPTY;
        }

        int count(Content content) {
            return Collections.frequency(contents, content);
        }
    }

    private Sample() {}

    static List<Line> of(Sheet sheet) throws IOException {
        Content.Classifier classifier = new Content.Classifier();
        List<Line> lines = new ArrayList<>();
        long characters = 0;
        while (lines.size() < MOST_ROWS && (characters < MOST_CHARACTERS || lines.size() < FEWEST_ROWS)) {
            Row row = sheet.next();
            if (row == null || row.line() > MOST_LINES) {
                break;
            }
            if (row.width() > 0) {
                boolean comment = row.isComment();
                List<Content> contents = IntStream.range(0, row.width())
                        .mapToObj(cell -> comment ? Content.TEXT : classifier.of(row, cell))
                        .toList();
                lines.add(new Line(row.copy(), contents));
                characters += row.length() + row.size();
            }
        }
        return lines;
    }
}
