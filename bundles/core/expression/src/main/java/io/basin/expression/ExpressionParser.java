package io.basin.expression;

import io.basin.api.InvalidInputException;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parses the right-hand side of a statement by recursive descent. A formula is the index of its node in the tree.
 *
 * <pre>
 * formula = "if" formula "then" formula ("else" formula | "elseif" …) | either
 * either  = both {"or" both}
 * both    = denial {"and" denial}
 * denial  = {"not"} sum [("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum]
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | power
 * power   = primary [("^" | "**") signed]
 * primary = number | name | name "(" formula {"," formula} ")" | "(" formula ")"
 *         | "table(" formula {"," formula ":" formula} ")"
 * </pre>
 */
final class ExpressionParser {
    private static final Limit DEPTH =
            new Limit(100, "levels of brackets, signs and powers", "Give the inner parts names of their own.");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile(EquationSyntax.NAME);

    private static final Set<String> KEYWORDS = Set.of("if", "then", "else", "elseif", "and", "or", "not");

    private static final Pattern TOKEN = Pattern.compile(NUMBER + "|(" + NAME + ")(\\h*+\\()?");

    private final Statement statement;
    private final String text;
    private final Vocabulary words;
    private final SyntaxTree tree;

    /** The arguments, and the names of the functions that are being written out, if this is a function's formula. */
    private final Map<String, Integer> arguments;

    private final List<String> callers;
    private int position;
    private int depth;

    ExpressionParser(Statement statement, Vocabulary words) {
        this(statement, words, Map.of(), List.of(), 0);
    }

    private ExpressionParser(
            Statement statement, Vocabulary words, Map<String, Integer> arguments, List<String> callers, int depth) {
        this.statement = statement;
        this.words = words;
        this.tree = words.tree;
        this.arguments = arguments;
        this.callers = callers;
        this.depth = depth;
        text = statement.text();
        position = statement.start();
    }

    static boolean isBuiltIn(String function) {
        return Operator.FUNCTIONS.containsKey(function)
                || Set.of("der", "next", "hold", "table").contains(function);
    }

    /** Returns the names that a statement uses for values, outside der. */
    static List<String> namesIn(Statement statement) {
        return TOKEN.matcher(EquationSyntax.RATE.matcher(statement.text()).replaceAll(" "))
                .results()
                .filter(match -> match.group(1) != null && match.group(2) == null)
                .map(match -> match.group(1))
                .filter(name -> !KEYWORDS.contains(name))
                .toList();
    }

    /** Parses all that is left. */
    int last() {
        int formula = formula();
        if (position < text.length()) {
            throw unexpected("an operator or the end of the line", " Write a product as 2 * x, and a fraction as 0.5.");
        }
        return formula;
    }

    /** Parses an equation, and returns its left side less its right. */
    int residual() {
        int left = before("=");
        return tree.apply(Operator.SUBTRACT, left, last());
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
        int sum = formula();
        if (!take(symbol)) {
            throw unexpected("an operator or \"" + symbol + "\"", "");
        }
        return sum;
    }

    private int formula() {
        peek();
        int start = position;
        return keyword("if") ? choice(start) : logical("or", () -> logical("and", this::denial));
    }

    private int choice(int start) {
        DEPTH.check(depth++, statement.place().toString());
        int condition = formula();
        Call call = new Call(statement, start, position);
        if (!word("then")) {
            throw unexpected("an operator or \"then\"", "");
        }
        int above = formula();
        boolean chained = word("elseif");
        if (!chained && !word("else")) {
            throw unexpected("an operator or \"else\"", " A formula needs a value in every case.");
        }
        int otherwise = chained ? choice(position) : formula();
        depth--;
        return tree.choose(condition, above, otherwise, call);
    }

    private int logical(String connective, IntSupplier operand) {
        int start = position;
        int result = operand.getAsInt();
        while (word(connective)) {
            int next = operand.getAsInt();
            Call call = new Call(statement, start, position);
            result = connective.equals("or")
                    ? tree.choose(result, tree.exactly(1), next, call)
                    : tree.choose(result, next, tree.exactly(0), call);
        }
        return result;
    }

    private int denial() {
        int start = position;
        boolean denied = false;
        while (keyword("not")) {
            denied = !denied;
        }
        int value = comparison();
        return denied
                ? tree.choose(value, tree.exactly(0), tree.exactly(1), new Call(statement, start, position))
                : value;
    }

    /** A comparison is 1 or 0. That a ≥ b is that not b > a. */
    private int comparison() {
        peek();
        int start = position;
        int left = sum();
        if (text.startsWith("==", position) || text.startsWith("<>", position) || text.startsWith("!=", position)) {
            throw statement.error(position, "two numbers are hardly ever equal. Compare with <, <=, > or >=.");
        }
        for (String relation : List.of("<=", "≤", ">=", "≥", "<", ">")) {
            if (take(relation)) {
                int right = sum();
                boolean strict = relation.equals("<") || relation.equals(">");
                boolean above = List.of(">", "<=", "≤").contains(relation);
                return tree.choose(
                        tree.apply(Operator.SUBTRACT, above ? left : right, above ? right : left),
                        tree.exactly(strict ? 1 : 0),
                        tree.exactly(strict ? 0 : 1),
                        new Call(statement, start, position));
            }
        }
        return left;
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
        DEPTH.check(depth++, statement.place().toString());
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
        Optional<String> column = words.columns.keySet().stream()
                .filter(name -> text.startsWith(name, start))
                .max(Comparator.comparingInt(String::length));
        if (column.isPresent()) {
            position += column.get().length();
            return words.get(Objects.requireNonNull(words.columns.get(column.get())));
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
        Integer known = arguments.getOrDefault(name, words.names.get(name));
        if (known == null) {
            throw statement.error(
                    start, Excerpt.of(name) + " is not defined. " + cureOfUndefined(name) + ForeignCharacters.in(name));
        }
        return known;
    }

    private String cureOfUndefined(String name) {
        if (name.equals("t") || name.equals("time")) {
            return words.periodic
                    ? "Write time for the time."
                    : "The system must not depend on time, unless it repeats: then add a line \"period T\", and write time.";
        }
        return name.equals("if")
                ? "Put brackets around an \"if\" that is part of a formula."
                : "Define it, or use one of: "
                        + Excerpt.of(words.names.keySet().stream()
                                .filter(other -> !other.startsWith("der("))
                                .toList()) + ".";
    }

    private int call(String name, int start) {
        Statement own = words.functions.get(name);
        if (own != null) {
            return expansion(own, start);
        }
        Operator function = Operator.FUNCTIONS.get(name);
        if (function != null) {
            int left = before(function.binary() ? "," : ")");
            int right = function.binary() ? before(")") : left;
            return tree.call(function, left, right, new Call(statement, start, position));
        }
        return switch (name) {
            case "table" -> table(start);
            case "der" -> rate(start);
            case "hold" -> {
                if (!words.periodic) {
                    throw statement.error(
                            start, "a value is held for a period, and there is none. Add a line \"period T\".");
                }
                yield tree.apply(Operator.HOLD, before(")"));
            }
            case "delay" ->
                throw statement.error(
                        start,
                        "a pure delay is not taken. Write it as a chain of lags, such as der(y) = (u - y)/T. In a sampled controller,"
                                + " next(y) = u delays u by one period.");
            case "reinit", "pre" ->
                throw statement.error(
                        start, "a state that jumps is not taken. Write the map from one jump to the next, with next.");
            default ->
                throw statement.error(
                        start,
                        Excerpt.of(name) + " is not a function. "
                                + (words.names.containsKey(name)
                                        ? "Put * before the bracket."
                                        : "Use one of: "
                                                + Excerpt.of(Stream.concat(
                                                                words.functions.keySet().stream(),
                                                                Operator.FUNCTIONS.keySet().stream()
                                                                        .sorted())
                                                        .toList())
                                                + ".")
                                + ForeignCharacters.in(name));
        };
    }

    private int rate(int start) {
        peek();
        Integer rate = words.names.get("der(" + take(NAME).orElse("") + ")");
        if (rate == null || !take(")")) {
            throw statement.error(
                    start,
                    "der takes the name of a state that flows. For a second derivative, add the first as a state: der(x) = v.");
        }
        words.beyondProofs(statement, "a derivative within a formula");
        return rate;
    }

    /** Writes a function's formula out, with the arguments of this call. */
    private int expansion(Statement function, int start) {
        String name = function.subject();
        List<Integer> values = new ArrayList<>(List.of(formula()));
        while (take(",")) {
            values.add(formula());
        }
        if (!take(")")) {
            throw unexpected("an operator, \",\" or \")\"", "");
        }
        List<String> names = function.arguments();
        if (values.size() != names.size() || callers.contains(name)) {
            throw statement.error(
                    start,
                    callers.contains(name)
                            ? name + " calls itself. Write it as an equation, with an unknown of its own."
                            : name + " takes " + Excerpt.of(names) + ". Give a value for each.");
        }
        List<Object> key = List.of(name, values);
        Integer known = words.expansions.get(key);
        if (known != null) {
            return known;
        }
        int formula = new ExpressionParser(
                        function,
                        words,
                        IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, values::get)),
                        Stream.concat(callers.stream(), Stream.of(name)).toList(),
                        depth)
                .last();
        words.expansions.put(key, formula);
        return formula;
    }

    /** A table is its first value, and the rise of each straight piece up to the argument. */
    private int table(int start) {
        int argument = before(",");
        int from = before(":");
        int height = formula();
        int sum = height;
        while (take(",")) {
            int to = before(":");
            int next = formula();
            int length = tree.apply(Operator.SUBTRACT, to, from);
            if (tree.node(length).isConstant() && !(tree.node(length).constant() > 0)) {
                throw statement.error(start, "the points of a table must rise. Sort them, and write a jump with if.");
            }
            int covered = tree.apply(
                    Operator.SUBTRACT, tree.apply(Operator.MIN, tree.apply(Operator.MAX, argument, from), to), from);
            // A length that is known only later is not defined if it is negative.
            int slope = tree.apply(
                    Operator.DIVIDE,
                    tree.apply(Operator.SUBTRACT, next, height),
                    tree.apply(Operator.MAX, length, tree.exactly(0)));
            sum = tree.apply(Operator.ADD, sum, tree.apply(Operator.MULTIPLY, slope, covered));
            from = to;
            height = next;
        }
        if (!take(")")) {
            throw unexpected("an operator, \",\" or \")\"", " Write table(x, 0: 1, 0.5: 2).");
        }
        return sum;
    }

    /** Takes a word where a value could stand, unless the word is the name of one. */
    private boolean keyword(String word) {
        return !words.names.containsKey(word) && !arguments.containsKey(word) && word(word);
    }

    private boolean word(String word) {
        peek();
        if (!text.startsWith(word, position)) {
            return false;
        }
        Matcher match = NAME.matcher(text).region(position, text.length());
        return match.lookingAt() && match.group().equals(word) && take(word);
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
