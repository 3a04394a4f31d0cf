package io.basin.source.equations;

import io.basin.api.InvalidInputException;
import io.basin.source.reading.Excerpt;
import io.basin.source.reading.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the right-hand side of a statement by recursive descent.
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
    private static final Pattern NAME = Pattern.compile(Statement.NAME);

    private final Statement statement;
    private final String text;
    private final Map<String, Expression> scope;
    private int position;
    private int depth;

    ExpressionParser(Statement statement, Map<String, Expression> scope) {
        this.statement = statement;
        this.scope = scope;
        // Formulas are copied from typeset text.
        text = statement.text().replace('−', '-').replace('·', '*').replace('×', '*');
        position = statement.start();
    }

    /** Parses all that is left. */
    Expression last() {
        Expression sum = sum();
        if (position < text.length()) {
            throw unexpected("an operator or the end of the line", " Write a product as 2 * x, and a fraction as 0.5.");
        }
        return sum;
    }

    /** Parses an expression and the symbol after it. */
    Expression before(String symbol) {
        Expression sum = sum();
        if (!take(symbol)) {
            throw unexpected("an operator or \"" + symbol + "\"", "");
        }
        return sum;
    }

    private Expression sum() {
        return chain(this::product, Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b));
    }

    private Expression product() {
        return chain(this::signed, Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b));
    }

    private Expression chain(Supplier<Expression> operand, Map<String, DoubleBinaryOperator> symbols) {
        List<Expression> operands = new ArrayList<>(List.of(operand.get()));
        List<DoubleBinaryOperator> operators = new ArrayList<>();
        for (DoubleBinaryOperator operator = symbols.get(peek()); operator != null; operator = symbols.get(peek())) {
            position++;
            operators.add(operator);
            operands.add(operand.get());
        }
        return Expression.chain(operands, operators);
    }

    private Expression signed() {
        DEPTH.check(depth++, statement.place());
        Expression signed;
        if (take("-")) {
            signed = signed().map(x -> -x);
        } else {
            signed = take("+") ? signed() : power();
        }
        depth--;
        return signed;
    }

    private Expression power() {
        Expression base = primary();
        return take("^") || take("**") ? Expression.chain(List.of(base, signed()), List.of(StrictMath::pow)) : base;
    }

    private Expression primary() {
        if (take("(")) {
            return before(")");
        }
        int start = position;
        Optional<String> number = take(NUMBER);
        if (number.isPresent()) {
            double value = Double.parseDouble(number.get());
            if (Double.isInfinite(value)) {
                throw statement.error(start, Excerpt.of(number.get()) + " is too large. Numbers go up to 1e308.");
            }
            return Expression.of(value);
        }
        String name = take(NAME).orElseThrow(() -> unexpected("a number, a name or \"(\"", ""));
        if (take("(")) {
            return call(name, start);
        }
        Expression known = scope.get(name);
        if (known == null) {
            boolean time = name.equals("t") || name.equals("time");
            throw statement.error(
                    start,
                    Excerpt.of(name) + " is not defined. "
                            + (time
                                    ? "The system must not depend on time."
                                    : "Define it on an earlier line, or use one of: " + Excerpt.of(scope.keySet())
                                            + "."));
        }
        return known;
    }

    private Expression call(String name, int start) {
        DoubleUnaryOperator unary = Functions.UNARY.get(name);
        if (unary != null) {
            return before(")").map(unary);
        }
        DoubleBinaryOperator binary = Functions.BINARY.get(name);
        if (binary != null) {
            return Expression.chain(List.of(before(","), before(")")), List.of(binary));
        }
        throw statement.error(
                start,
                Excerpt.of(name) + " is not a function. "
                        + (scope.containsKey(name)
                                ? "Put * before the bracket."
                                : "Use one of: " + Excerpt.of(Functions.names()) + "."));
    }

    /** Skips spaces, and returns the next character, or the empty string at the end. */
    private String peek() {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
        return text.substring(position, Math.min(position + 1, text.length()));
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
        return statement.error(position, found + " where " + wanted + " should be." + hint);
    }
}
