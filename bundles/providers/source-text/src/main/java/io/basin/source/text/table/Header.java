package io.basin.source.text.table;

import io.basin.source.text.table.Sample.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The line that names the columns.
 *
 * @param unitsLine the line below it that gives their units, or 0
 */
record Header(long line, long unitsLine, List<Heading> headings) {
    /** Names, units and further descriptions may be stacked, with rules and comments between them. */
    private static final int MOST_LINES = 8;

    private record Candidate(Row row, List<String> cells) {
        boolean namesTime() {
            return Heading.of(cells, List.of()).stream().anyMatch(Heading::isTime);
        }

        boolean looksLikeUnits() {
            List<String> filled = filled();
            return !namesTime() && 2 * filled.stream().filter(Heading::isUnit).count() >= filled.size();
        }

        boolean isDistinct() {
            return Set.copyOf(filled()).size() == filled().size();
        }

        List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }
    }

    /**
     * Looks for the header in the lines just above the data.
     *
     * @param above the lines before the first row of data
     * @param widest the most cells in a row of data
     */
    static Optional<Header> find(List<Line> above, Shape shape, int widest, Sheet sheet) {
        List<Candidate> stack = new ArrayList<>();
        for (int i = above.size() - 1; i >= Math.max(0, above.size() - MOST_LINES); i--) {
            Line line = above.get(i);
            if (isSettings(line) && !hasNumberedNames(line, shape)) {
                break;
            }
            List<List<String>> splits = new ArrayList<>(List.of(line.row().texts()));
            splits.addAll(sheet.otherSplits(line.row().line()));
            List<List<String>> cuts = splits.stream()
                    .map(cells -> uncommented(cells, line.row(), shape))
                    .toList();
            List<String> cells = cuts.stream()
                    .filter(cut -> matches(cut, line.row(), shape, widest))
                    // A name too many may be of remarks that no row has, but is more likely half of another name.
                    .max(Comparator.comparing((List<String> cut) -> cut.size() <= Math.max(widest, shape.size()))
                            .thenComparing(cut -> cut.size() - Collections.frequency(cut, "")))
                    .orElse(cuts.get(0));
            stack.add(new Candidate(line.row(), cells));
        }
        // Of equals, the nearest to the data wins.
        Comparator<Candidate> merit = Comparator.comparing(
                        (Candidate c) -> !c.row().isComment())
                .thenComparing(Candidate::namesTime)
                .thenComparing(c -> !c.looksLikeUnits())
                .thenComparing(Candidate::isDistinct)
                .thenComparing(c -> c.row().line());
        return stack.stream()
                .filter(c -> matches(c.cells(), c.row(), shape, widest))
                .max(merit)
                .map(names -> withUnits(names, stack));
    }

    /** Says whether a line holds numbers, even if they are separated unlike the data. A lone 1 may be a unit. */
    private static boolean isSettings(Line line) {
        List<String> cells = line.row().texts();
        return !line.row().isComment()
                && IntStream.range(0, cells.size())
                        .filter(k -> !cells.get(k).equals("1"))
                        .anyMatch(
                                k -> line.at(k) == Content.VALUE || cells.get(k).matches("\\d[-\\d.,;\\s]*"));
    }

    private static Header withUnits(Candidate names, List<Candidate> stack) {
        int below = stack.indexOf(names) - 1;
        if (below >= 0
                && stack.get(below).looksLikeUnits()
                && !stack.get(below).filled().isEmpty()) {
            Candidate units = stack.get(below);
            return new Header(names.row().line(), units.row().line(), Heading.of(names.cells(), units.cells()));
        }
        return new Header(names.row().line(), 0, Heading.of(names.cells(), List.of()));
    }

    /** Says whether a line numbers its channels, as in {@code time,1,2,3}. */
    static boolean hasNumberedNames(Line line, Shape shape) {
        List<String> cells = line.row().texts();
        int first = cells.size() > 2 && cells.get(1).equals("0") ? 0 : 1;
        return cells.size() > 2
                && shape.valued().get(0)
                && line.at(0) == Content.TEXT
                && IntStream.range(1, cells.size()).allMatch(k -> cells.get(k).equals(Integer.toString(first + k - 1)));
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static List<String> uncommented(List<String> cells, Row row, Shape shape) {
        if (!row.isComment() || cells.isEmpty()) {
            return cells;
        }
        List<String> rest = new ArrayList<>(cells);
        rest.set(0, Row.COMMENT.matcher(cells.get(0)).replaceFirst(""));
        if (rest.get(0).isEmpty() && rest.size() != shape.used().length()) {
            rest.remove(0);
        }
        return rest;
    }

    /** LabVIEW and others name a last column that only rows with a remark have. */
    private static boolean endsWithRemarks(List<String> cells) {
        return cells.size() > 2 && cells.get(cells.size() - 1).matches("(?i)(comment|note|remark)s?");
    }

    private static boolean matches(List<String> cells, Row row, Shape shape, int widest) {
        int columns = shape.used().cardinality();
        long named = shape.used().stream()
                .filter(k -> k < cells.size() && !cells.get(k).isEmpty())
                .count();
        boolean reaches = cells.size() >= shape.used().length()
                || (!row.isComment()
                        && (shape.ragged() || row.size() >= shape.used().length()));
        boolean indexed = named == columns - 1
                && !cells.isEmpty()
                && cells.get(0).isEmpty()
                && shape.used().get(0);
        return reaches
                && cells.size() <= Math.max(widest, shape.size()) + (endsWithRemarks(cells) ? 1 : 0)
                && (2 * named > columns || indexed)
                && cells.stream().anyMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }
}
