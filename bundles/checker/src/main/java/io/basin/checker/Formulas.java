package io.basin.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Parses formulas into steps, each after its operands, and evaluates them over a box. Each rule of the grammar also spells
 * what it has parsed, in one fixed way, so the theorem shows a formula with just the parts that were given a meaning.
 */
final class Formulas {
    static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";
    static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4})?";
    private static final Pattern TOKEN = Pattern.compile(NUMBER + "|" + NAME + "|\\*\\*|[<>]=|\\S");
    private static final Map<String, String> RELATIONS =
            Map.of("<", "<", "<=", "<=", "≤", "<=", ">", ">", ">=", ">=", "≥", ">=");

    /** Each level takes up to 15 frames, and 400 levels can overflow a stack of 1 MB. Equation files nest at most 100 deep. */
    private static final int DEEPEST = 150;

    private static final int LONGEST_NUMBER = 400;

    /** Each call of a function is written out, so a short text could ask for any number of operands. */
    private static final int MOST_OPERANDS = 2_000_000;

    /** An axis, a constant, an operator on one or two earlier steps, or the choice of one by a third. */
    private record Step(String operator, int left, int right, int condition, Real constant) {}

    /** The step that gives a formula, and the formula's spelling. */
    record Parsed(int step, String text) {}

    /** A function of the user's. */
    record Function(List<String> arguments, String formula) {}

    /** The spelling of each function that has been called. */
    final Set<String> called = new LinkedHashSet<>();

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Parsed> known = new HashMap<>();
    private final Map<String, String> definitions;
    private final Map<String, Function> functions;
    private Map<String, Integer> arguments = Map.of();
    private Deque<String> tokens = new ArrayDeque<>();
    private StringBuilder spelling = new StringBuilder();
    private int depth;
    private int operands;

    Formulas(List<String> axes, Map<String, String> definitions, Map<String, Function> functions) {
        this.functions = functions;
        this.definitions = definitions;
        axes.forEach(axis -> Unreadable.unless(
                known.put(axis, new Parsed(add("axis", steps.size(), -1, Real.ZERO), axis)) == null,
                axis + " is declared twice"));
    }

    Parsed formula(String text) {
        return parse(text, Map.of(), this::formula);
    }

    /** Its step is negative where the comparison holds. */
    Parsed comparison(String text) {
        return parse(text, Map.of(), () -> {
            int left = sum();
            String relation = relation();
            Unreadable.unless(!relation.isEmpty(), "a comparison needs < or >");
            return relation.startsWith("<") ? operate("-", left, sum()) : operate("-", sum(), left);
        });
    }

    /** Returns what a name stands for. It is parsed when it is first asked for. */
    Parsed definition(String name) {
        Parsed parsed = known.get(name);
        if (parsed == null) {
            String definition = definitions.get(name);
            Unreadable.unless(definition != null || name.equals("pi"), name + " is not defined");
            parsed = definition == null ? new Parsed(add("constant", -1, -1, Real.PI), name) : formula(definition);
            known.put(name, parsed);
        }
        return parsed;
    }

    private Parsed parse(String text, Map<String, Integer> given, IntSupplier rule) {
        Map<String, Integer> outerArguments = arguments;
        Deque<String> outerTokens = tokens;
        StringBuilder outerSpelling = spelling;
        tokens = TOKEN.matcher(text.replace('−', '-').replace('·', '*').replace('×', '*'))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
        spelling = new StringBuilder();
        arguments = given;
        Parsed parsed = new Parsed(rule.getAsInt(), spelling.toString());
        Unreadable.unless(tokens.isEmpty(), "a formula goes on with \"" + tokens.peek() + "\"");
        tokens = outerTokens;
        spelling = outerSpelling;
        arguments = outerArguments;
        return parsed;
    }

    /** Takes a token if it is the next, and spells it. */
    private boolean take(String token, String spelt) {
        if (!token.equals(tokens.peek())) {
            return false;
        }
        tokens.remove();
        spelling.append(spelt);
        return true;
    }

    /** Takes a relation if one is next, and returns its spelling or else the empty string. */
    private String relation() {
        String relation = tokens.isEmpty() ? "" : RELATIONS.getOrDefault(tokens.element(), "");
        return !relation.isEmpty() && take(tokens.element(), " " + relation + " ") ? relation : "";
    }

    /** Takes a word where a value could stand, unless the word is the name of one. */
    private boolean keyword(String word) {
        return !known.containsKey(word)
                && !definitions.containsKey(word)
                && !arguments.containsKey(word)
                && take(word, word + " ");
    }

    private int formula() {
        return keyword("if") ? choice() : logical("or", () -> logical("and", this::denial));
    }

    private int choice() {
        Unreadable.unless(++depth < DEEPEST, "a formula is nested too deeply");
        int condition = formula();
        Unreadable.unless(take("then", " then "), "an \"if\" has no \"then\"");
        int above = formula();
        boolean chained = take("elseif", " elseif ");
        Unreadable.unless(chained || take("else", " else "), "an \"if\" has no \"else\"");
        int otherwise = chained ? choice() : formula();
        depth--;
        return choose(condition, above, otherwise);
    }

    /** A value is true if it is above 0. */
    private int logical(String connective, IntSupplier operand) {
        int result = operand.getAsInt();
        while (take(connective, " " + connective + " ")) {
            int next = operand.getAsInt();
            result = connective.equals("or") ? choose(result, whole(1), next) : choose(result, next, whole(0));
        }
        return result;
    }

    /** A comparison is 1 or 0. That a ≥ b is that not b > a. */
    private int denial() {
        boolean denied = false;
        while (keyword("not")) {
            denied = !denied;
        }
        int left = sum();
        int value = switch (relation()) {
            case ">" -> choose(operate("-", left, sum()), whole(1), whole(0));
            case "<" -> choose(operate("-", sum(), left), whole(1), whole(0));
            case ">=" -> choose(operate("-", sum(), left), whole(0), whole(1));
            case "<=" -> choose(operate("-", left, sum()), whole(0), whole(1));
            default -> left;
        };
        return denied ? choose(value, whole(0), whole(1)) : value;
    }

    private int whole(int number) {
        return add("constant", -1, -1, Real.of(number));
    }

    private int choose(int condition, int above, int otherwise) {
        Step test = steps.get(condition);
        if (test.operator().equals("constant")
                && (test.constant().lo() > 0 || test.constant().hi() <= 0)) {
            return test.constant().lo() > 0 ? above : otherwise;
        }
        steps.add(new Step("if", above, otherwise, condition, Real.ZERO));
        return steps.size() - 1;
    }

    private int sum() {
        return chain(this::product, "+", "-");
    }

    private int product() {
        return chain(this::signed, "*", "/");
    }

    private int chain(IntSupplier operand, String one, String other) {
        int result = operand.getAsInt();
        while (one.equals(tokens.peek()) || other.equals(tokens.peek())) {
            String operator = tokens.remove();
            spelling.append(" ").append(operator).append(" ");
            result = operate(operator, result, operand.getAsInt());
        }
        return result;
    }

    private int signed() {
        Unreadable.unless(++depth < DEEPEST, "a formula is nested too deeply, or defined by itself");
        Unreadable.unless(++operands < MOST_OPERANDS, "the formulas are too long when their functions are written out");
        int step = take("-", "-") ? operate("-", signed(), -1) : take("+", "") ? signed() : power(primary());
        depth--;
        return step;
    }

    private int power(int base) {
        return take("^", "^") || take("**", "^") ? operate("^", base, signed()) : base;
    }

    private int primary() {
        if (take("(", "(")) {
            return closed(formula());
        }
        Unreadable.unless(!tokens.isEmpty(), "a formula ends too soon");
        String token = tokens.remove();
        spelling.append(token);
        if (token.matches(NUMBER) && token.length() <= LONGEST_NUMBER) {
            return add("constant", -1, -1, Real.decimal(token));
        }
        Unreadable.unless(token.matches(NAME), "\"" + token + "\" stands where a number or a name should");
        if (take("(", "(")) {
            return closed(token.equals("table") ? table(formula()) : call(token));
        }
        Integer argument = arguments.get(token);
        return argument == null ? definition(token).step() : argument;
    }

    private int call(String name) {
        Function function = functions.get(name);
        if (function == null) {
            int first = formula();
            return operate(name, first, take(",", ", ") ? formula() : -1);
        }
        Map<String, Integer> given = new HashMap<>();
        for (String argument : function.arguments()) {
            Unreadable.unless(given.isEmpty() || take(",", ", "), name + " is given too few values");
            Unreadable.unless(given.put(argument, formula()) == null, name + " has two arguments of one name");
        }
        Parsed parsed = parse(function.formula(), given, this::formula);
        called.add(name + "(" + String.join(", ", function.arguments()) + ") = " + parsed.text());
        return parsed.step();
    }

    /** A table is its first height, and the rise of each straight piece up to the argument. It is not known unless its points rise. */
    private int table(int argument) {
        int zero = whole(0);
        int from = after(",");
        int height = after(":");
        int total = height;
        while (",".equals(tokens.peek())) {
            int to = after(",");
            int next = after(":");
            int length = operate("max", operate("-", to, from), zero);
            int slope = operate("/", operate("-", next, height), length);
            int covered = operate("-", operate("min", operate("max", argument, from), to), from);
            total = operate("+", total, operate("*", slope, covered));
            from = to;
            height = next;
        }
        return total;
    }

    private int after(String mark) {
        Unreadable.unless(take(mark, mark + " "), "a table needs its points as PLACE: HEIGHT");
        return formula();
    }

    private int closed(int step) {
        Unreadable.unless(take(")", ")"), "a bracket is not closed");
        return step;
    }

    /** Tries the operator, which refuses an unknown one, and folds constants. Small whole numbers stay exact, for powers. */
    private int operate(String operator, int left, int right) {
        Step a = steps.get(left);
        Step b = steps.get(right < 0 ? left : right);
        Jet first = new Jet(a.constant(), 0, k -> Real.ZERO);
        Real result = (right < 0
                        ? first.apply(operator)
                        : first.apply(operator, new Jet(b.constant(), 0, k -> Real.ZERO)))
                .value;
        if (!a.operator().equals("constant") || !b.operator().equals("constant")) {
            return add(operator, left, right, Real.ZERO);
        }
        boolean whole = a.constant().isWhole()
                && b.constant().isWhole()
                && result.size() < 1e9
                && (Set.of("+", "-", "*").contains(operator)
                        || (operator.equals("/")
                                && a.constant().lo() % b.constant().lo() == 0));
        return add("constant", -1, -1, whole ? Real.of(Math.rint(result.lo())) : result);
    }

    private int add(String operator, int left, int right, Real constant) {
        steps.add(new Step(operator, left, right, -1, constant));
        return steps.size() - 1;
    }

    /** Returns some steps over a box, with or without their slopes. */
    Jet[] over(Real[] box, boolean sloped, int[] wanted) {
        int axes = sloped ? box.length : 0;
        Jet[] jets = new Jet[steps.size()];
        for (int i = 0; i < jets.length; i++) {
            Step step = steps.get(i);
            jets[i] = switch (step.operator()) {
                case "axis" -> new Jet(box[step.left()], axes, k -> k == step.left() ? Real.ONE : Real.ZERO);
                case "constant" -> new Jet(step.constant(), axes, k -> Real.ZERO);
                case "if" -> jets[step.condition()].choose(jets[step.left()], jets[step.right()]);
                default ->
                    step.right() < 0
                            ? jets[step.left()].apply(step.operator())
                            : jets[step.left()].apply(step.operator(), jets[step.right()]);
            };
        }
        return Arrays.stream(wanted).mapToObj(i -> jets[i]).toArray(Jet[]::new);
    }

    /** Returns the multiple of 2π by which some steps change when one axis turns by 2π, or NaN if their form does not show that. */
    double[] turns(int axis, int[] wanted) {
        double[] turns = new double[steps.size()];
        for (int i = 0; i < turns.length; i++) {
            Step step = steps.get(i);
            double a = step.left() < 0 ? 0 : turns[step.left()];
            double b = step.right() < 0 ? 0 : turns[step.right()];
            double still = a == 0 && b == 0 && (step.condition() < 0 || turns[step.condition()] == 0) ? 0 : Double.NaN;
            double turn = switch (step.operator()) {
                case "axis" -> step.left() == axis ? 1 : 0;
                case "+" -> a + b;
                case "-" -> step.right() < 0 ? -a : a - b;
                case "*" -> a == 0 && b == 0 ? 0 : a == 0 ? b * factor(step.left()) : a * factor(step.right());
                case "sin", "cos", "tan" -> 0 * a;
                default -> still;
            };
            // Whole numbers of this size are added and multiplied exactly.
            turns[i] = Math.abs(turn) < 1e6 ? turn : Double.NaN;
        }
        return Arrays.stream(wanted).mapToDouble(i -> turns[i]).toArray();
    }

    private double factor(int index) {
        Step step = steps.get(index);
        return step.operator().equals("constant") && step.constant().isWhole()
                ? step.constant().lo()
                : Double.NaN;
    }
}
