package io.basin.analysis.result;

import io.basin.api.Matrix;
import io.basin.internal.stage.State;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes states as CSV that a spreadsheet can open safely. */
final class Csv {
    private Csv() {}

    static String of(List<State> states, Matrix rows) {
        return Stream.concat(
                        Stream.of(
                                states.stream().map(state -> text(state.name())).collect(Collectors.joining(","))),
                        IntStream.range(0, rows.rows())
                                .mapToObj(i -> rows.row(i).stream()
                                        .mapToObj(Double::toString)
                                        .collect(Collectors.joining(","))))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String text(String name) {
        String inert = name.matches("(?s)[=+\\-@\t\r].*") ? "'" + name : name;
        return inert.matches("(?s).*[\",;\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
