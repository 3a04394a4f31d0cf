package io.basin.expression;

import static io.basin.files.read.EquationSyntax.NAME;

import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.Excerpt;
import io.basin.files.read.PlainSpelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line, cut at its equals sign.
 *
 * @param subject the name that it defines, differentiates or bounds
 * @param text the whole line without its comment
 * @param start where the right-hand side begins
 * @param place the file and the line, for messages
 */
record Statement(Kind kind, String subject, String text, int start, Place place) {
    enum Kind {
        DERIVATIVE,
        NEXT,
        DOMAIN,
        DEFINITION,
        /** Any other equation. Its text starts with its left-hand side. */
        IMPLICIT,
        FUNCTION,
        START,
        PERIOD,
        LIMIT
    }

    private static final Pattern DOMAIN = Pattern.compile("\\h*+domain\\h++(" + NAME + ")\\h*+=");
    private static final Pattern START = Pattern.compile("\\h*+start\\h++(" + NAME + ")\\h*+=");
    private static final Pattern PERIOD = Pattern.compile("\\h*+period\\h++(?=[^=]++$)");
    private static final Pattern FUNCTION =
            Pattern.compile("\\h*+(" + NAME + ")\\h*+\\(\\h*+" + NAME + "\\h*+(?:,\\h*+" + NAME + "\\h*+)*+\\)\\h*+=");
    private static final Pattern WORD = Pattern.compile(NAME);
    private static final Pattern EQUALS = Pattern.compile("[=＝﹦]");

    static List<Statement> all(String content, String name) {
        List<String> lines = EquationSyntax.lines(content);
        List<Statement> statements = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i);
            if (!text.isEmpty()) {
                statements.add(
                        of(text.endsWith(";") ? text.substring(0, text.length() - 1) : text, Place.of(name, i + 1)));
            }
        }
        return statements;
    }

    /** Returns a law of feedback, or a line of a sampled controller. What it defines may be any name of a column, which keeps its own spelling. */
    static Statement law(String law) {
        String text = plain(law);
        int sign = text.indexOf('=');
        Place place = Place.of("The law " + Excerpt.of(law));
        if (Stream.of(PERIOD, EquationSyntax.NEXT, DOMAIN)
                .anyMatch(kind -> kind.matcher(text).lookingAt())) {
            return of(text, place);
        }
        if (sign < 0 || text.substring(0, sign).isBlank()) {
            throw new InvalidInputException(place, "it does not say which input it is for. Write NAME = FORMULA.");
        }
        String subject = text.substring(0, sign).strip();
        return new Statement(
                Kind.DEFINITION,
                subject.matches(NAME) ? subject : EQUALS.split(law, 2)[0].strip(),
                text,
                sign + 1,
                place);
    }

    static Statement limit(String limit) {
        return new Statement(Kind.LIMIT, "", plain(limit), 0, Place.of("The limit " + Excerpt.of(limit)));
    }

    private static String plain(String text) {
        return PlainSpelling.of(text).replaceAll("[\\h\\v]", " ").stripTrailing();
    }

    private static Statement of(String text, Place place) {
        Matcher match = EquationSyntax.DERIVATIVE.matcher(text);
        if (match.lookingAt()) {
            return new Statement(
                    Kind.DERIVATIVE,
                    Objects.requireNonNullElse(match.group(1), match.group(2)),
                    text,
                    match.end(),
                    place);
        }
        if (match.usePattern(EquationSyntax.NEXT).lookingAt()) {
            return new Statement(Kind.NEXT, match.group(1), text, match.end(), place);
        }
        if (match.usePattern(DOMAIN).lookingAt()) {
            return new Statement(Kind.DOMAIN, match.group(1), text, match.end(), place);
        }
        if (match.usePattern(EquationSyntax.DEFINITION).lookingAt()) {
            return new Statement(Kind.DEFINITION, match.group(1), text, match.end(), place);
        }
        if (match.usePattern(START).lookingAt()) {
            return new Statement(Kind.START, match.group(1), text, match.end(), place);
        }
        if (match.usePattern(PERIOD).lookingAt()) {
            return new Statement(Kind.PERIOD, "", text, match.end(), place);
        }
        if (match.usePattern(FUNCTION).lookingAt() && !ExpressionParser.isBuiltIn(match.group(1))) {
            return new Statement(Kind.FUNCTION, match.group(1), text, match.end(), place);
        }
        if (text.contains("=")) {
            return new Statement(Kind.IMPLICIT, "", text, 0, place);
        }
        throw new InvalidInputException(
                place,
                Excerpt.of(text.strip()) + " is not a statement. Write \"der(x) = ...\", "
                        + "\"name = ...\" or \"domain x = LOW : HIGH\", each on one line, or begin a comment with #."
                        + ForeignCharacters.in(text));
    }

    /** Returns the states that it declares. */
    List<String> states() {
        return switch (kind) {
            case DERIVATIVE, NEXT -> List.of(subject);
            case IMPLICIT ->
                EquationSyntax.RATE
                        .matcher(text)
                        .results()
                        .map(match -> match.group(1))
                        .toList();
            default -> List.of();
        };
    }

    /** Returns the names of a function's arguments. */
    List<String> arguments() {
        return WORD.matcher(text)
                .region(0, start)
                .results()
                .skip(1)
                .map(MatchResult::group)
                .toList();
    }

    InvalidInputException error(String message) {
        return new InvalidInputException(place, message);
    }

    InvalidInputException error(int position, String message) {
        return new InvalidInputException(place(position), message);
    }

    Place place(int position) {
        return place.in(Integer.toString(position + 1));
    }
}
