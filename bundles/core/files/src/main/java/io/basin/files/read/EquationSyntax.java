package io.basin.files.read;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What recognising a file of equations and parsing it must agree on. */
public final class EquationSyntax {
    public static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

    /** Matches {@code der(x) =} with the state in group 1, or {@code x' =} with it in group 2. */
    public static final Pattern DERIVATIVE =
            Pattern.compile("\\h*+(?:der\\h*+\\(\\h*+(" + NAME + ")\\h*+\\)|(" + NAME + ")')\\h*+=");

    /** Matches {@code next(x) =}, with the state in group 1. */
    public static final Pattern NEXT = Pattern.compile("\\h*+next\\h*+\\(\\h*+(" + NAME + ")\\h*+\\)\\h*+=");

    /** Finds {@code der(x)} anywhere, with the state in group 1. */
    public static final Pattern RATE = Pattern.compile("(?<![\\p{L}\\p{N}_])der\\h*+\\(\\h*+(" + NAME + ")\\h*+\\)");

    /** Matches {@code name =}, with the name in group 1. */
    public static final Pattern DEFINITION = Pattern.compile("\\h*+(" + NAME + ")\\h*+=");

    private static final Pattern COMMENT = Pattern.compile("#|//");

    private EquationSyntax() {}

    /** Returns a file in which some names are defined by other formulas. All else stays as it is, and so does each line's comment. */
    public static String redefined(String content, Map<String, String> formulas) {
        return content.lines()
                .map(line -> {
                    Matcher definition = DEFINITION.matcher(String.join("", lines(line)));
                    Matcher comment = COMMENT.matcher(line);
                    return definition.lookingAt() && formulas.containsKey(definition.group(1))
                            ? definition.group() + " " + formulas.get(definition.group(1))
                                    + (comment.find() ? "  " + line.substring(comment.start()) : "")
                            : line;
                })
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Returns each line of a file in its {@link PlainSpelling}, without its comment. */
    public static List<String> lines(String content) {
        return PlainSpelling.ofFile(content)
                .lines()
                .map(line -> COMMENT.split(line, 2)[0].replaceAll("\\h", " ").stripTrailing())
                .toList();
    }
}
