package io.basin.expression;

import io.basin.api.InvalidInputException;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the right-hand side of a statement by recursive descent. A formula is the index of its node in the tree.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | power
 * power   = primary [("^" | "**") signed]
 * primary = number | name | name "(" sum ["," sum] ")" | "(" sum ")"
 * </pre>
 */
final class ExpressionParser {
    private static final Limit DEPTH =
            new Limit(100, "levels of brackets, signs and powers", "Give the inner parts names of their own.");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile(EquationSyntax.NAME);

    private final Statement statement;
    private final String text;
    private final Map<String, Integer> scope;
    private final Map<String, String> columns;
    private final SyntaxTree tree;
    private int position;
    private int depth;

    /** Takes the names in scope, and those of them that are not spelt as names, by their plain spelling. */
    ExpressionParser(Statement statement, Map<String, Integer> scope, Map<String, String> columns, SyntaxTree tree) {
        this.columns = columns;
        this.statement = statement;
        this.scope = scope;
        this.tree = tree;
        text = statement.text();
        position = statement.start();
    }

    /** Parses all that is left. */
    int last() {
        int sum = sum();
        if (position < text.length()) {
            throw unexpected("an operator or the end of the line", " Write a product as 2 * x, and a fraction as 0.5.");
        }
        return sum;
    }

    /** Parses a comparison, and returns by how much it is broken. Equality has no width, so ≤ is taken as &lt;. */
    int excess() {
        int left = sum();
        boolean below = take("<=") || take("<") || take("≤");
        if (!below && !(take(">=") || take(">") || take("≥"))) {
            throw unexpected("an operator, < or >", " Write FORMULA < FORMULA.");
        }
        int right = sum();
        if (position < text.length()) {
            throw unexpected("an operator or the end", " Give each side of an interval as a limit of its own.");
        }
        return below ? tree.apply(Operator.SUBTRACT, left, right) : tree.apply(Operator.SUBTRACT, right, left);
    }

    /** Parses an expression and the symbol after it. */
    int before(String symbol) {
        int sum = sum();
        if (!take(symbol)) {
            throw unexpected("an operator or \"" + symbol + "\"", "");
        }
        return sum;
    }

    private int sum() {
        return chain(this::product, Map.of("+", Operator.ADD, "-", Operator.SUBTRACT));
    }

    private int product() {
        return chain(this::signed, Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE));
    }

    /** Combines operands from left to right. It loops, so that a long sum needs no deep stack. */
    private int chain(IntSupplier operand, Map<String, Operator> symbols) {
        int result = operand.getAsInt();
        for (Operator operator = symbols.get(peek()); operator != null; operator = symbols.get(peek())) {
            position++;
            result = tree.apply(operator, result, operand.getAsInt());
        }
        return result;
    }

    private int signed() {
        DEPTH.check(depth++, statement.place());
        int signed;
        if (take("-")) {
            signed = tree.apply(Operator.NEGATE, signed());
        } else {
            signed = take("+") ? signed() : power();
        }
        depth--;
        return signed;
    }

    private int power() {
        int base = primary();
        return take("^") || take("**") ? tree.apply(Operator.POWER, base, signed()) : base;
    }

    private int primary() {
        if (take("(")) {
            return before(")");
        }
        int start = position;
        // A column may be called tank.level or x[1], which no file of equations could declare.
        Optional<String> column = columns.keySet().stream()
                .filter(name -> text.startsWith(name, start))
                .max(Comparator.comparingInt(String::length));
        if (column.isPresent()) {
            position += column.get().length();
            return Objects.requireNonNull(scope.get(columns.get(column.get())));
        }
        Optional<String> number = take(NUMBER);
        if (number.isPresent()) {
            double value = Double.parseDouble(number.get());
            if (Double.isInfinite(value)) {
                throw statement.error(start, Excerpt.of(number.get()) + " is too large. Numbers go up to 1e308.");
            }
            return tree.decimal(number.get());
        }
        String name = take(NAME).orElseThrow(() -> unexpected("a number, a name or \"(\"", ""));
        if (take("(")) {
            return call(name, start);
        }
        Integer known = scope.get(name);
        if (known == null) {
            boolean time = name.equals("t") || name.equals("time");
            throw statement.error(
                    start,
                    Excerpt.of(name) + " is not defined. "
                            + (time
                                    ? "The system must not depend on time."
                                    : "Define it on an earlier line, or use one of: " + Excerpt.of(scope.keySet())
                                            + ".")
                            + ForeignCharacters.in(name));
        }
        return known;
    }

    private int call(String name, int start) {
        Operator function = Operator.FUNCTIONS.get(name);
        if (function != null) {
            int left = before(function.binary() ? "," : ")");
            int right = function.binary() ? before(")") : left;
            return tree.call(function, left, right, new Call(statement, start, position));
        }
        throw statement.error(
                start,
                Excerpt.of(name) + " is not a function. "
                        + (scope.containsKey(name)
                                ? "Put * before the bracket."
                                : "Use one of: "
                                        + Excerpt.of(Operator.FUNCTIONS.keySet().stream()
                                                .sorted()
                                                .toList()) + ".")
                        + ForeignCharacters.in(name));
    }

    /** Skips spaces, and returns the next character, or the empty string at the end. */
    private String peek() {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
        return position < text.length() ? Character.toString(text.codePointAt(position)) : "";
    }

    private boolean take(String symbol) {
        boolean found = !peek().isEmpty() && text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    private Optional<String> take(Pattern token) {
        Matcher match = token.matcher(text).region(position, text.length());
        if (!match.lookingAt()) {
            return Optional.empty();
        }
        position = match.end();
        return Optional.of(match.group());
    }

    private InvalidInputException unexpected(String wanted, String hint) {
        String found = peek().isEmpty() ? "the line ends" : Excerpt.of(text.substring(position)) + " stands";
        return statement.error(
                position, found + " where " + wanted + " should be." + hint + ForeignCharacters.in(peek()));
    }
}
