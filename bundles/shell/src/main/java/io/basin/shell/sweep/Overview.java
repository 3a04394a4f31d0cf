package io.basin.shell.sweep;

import io.basin.api.SweepCase;
import io.basin.api.Vector;
import io.basin.files.write.Csv;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Every case of a sweep beside its answer. */
record Overview(List<SweepCase> cases, List<Answer> answers) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** Returns a varied value as a number, or NaN if it is a word. */
    static double number(String value) {
        return NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
    }

    List<String> varied() {
        return List.copyOf(cases.get(0).values().keySet());
    }

    List<String> states() {
        return answers.stream()
                .map(Answer::states)
                .filter(states -> !states.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the names of the columns of figures: those of the region, and then the {@link #limits}. */
    List<String> figures() {
        return Stream.of(
                        Stream.of("volume"),
                        states().stream().flatMap(state -> Stream.of("down(" + state + ")", "up(" + state + ")")),
                        limits().stream())
                .flatMap(names -> names)
                .toList();
    }

    /** Returns the names of the figures of faults and steps. */
    List<String> limits() {
        return answers.stream()
                .flatMap(answer -> answer.limits().keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns a case's figures, in the order of their names. */
    static Vector figures(Answer answer, List<String> names) {
        int own = 1 + 2 * answer.states().size();
        return Vector.of(
                names.size(), f -> f < own ? answer.figure(f) : answer.limits().getOrDefault(names.get(f), Double.NaN));
    }

    String csv() {
        List<String> figures = figures();
        StringJoiner lines = new StringJoiner("\n", "", "\n");
        lines.add(Csv.header(Stream.of(varied(), List.of("verdict"), figures, List.of("folder", "reason"))
                .flatMap(List::stream)
                .toList()));
        for (int i = 0; i < cases.size(); i++) {
            Answer answer = answers.get(i);
            StringJoiner line = new StringJoiner(",");
            cases.get(i)
                    .values()
                    .values()
                    .forEach(value -> line.add(Double.isNaN(number(value)) ? Csv.header(List.of(value)) : value));
            line.add(answer.verdict().word());
            line.add(Csv.numbers(figures(answer, figures)));
            lines.add(line.add(Csv.header(List.of(
                            Study.folderOf(cases.get(i)), answer.reason().replaceAll("\\R", " "))))
                    .toString());
        }
        return lines.toString();
    }
}
