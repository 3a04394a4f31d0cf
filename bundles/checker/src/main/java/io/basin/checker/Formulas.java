package io.basin.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses formulas into steps, each after its operands, and evaluates them over a box. A name is parsed when first used. */
final class Formulas {
    static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?|" + NAME + "|\\*\\*|[<>]=|\\S");
    private static final int DEEPEST = 400;

    /** An axis, a constant, or an operator on one or two earlier steps. */
    private record Step(String operator, int left, int right, Real constant) {}

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Integer> known = new HashMap<>();
    private final Map<String, String> definitions;
    private Deque<String> tokens = new ArrayDeque<>();
    private int depth;

    Formulas(List<String> axes, Map<String, String> definitions) {
        this.definitions = definitions;
        axes.forEach(axis -> Unreadable.unless(
                known.put(axis, add("axis", steps.size(), -1, Real.ZERO)) == null, axis + " is declared twice"));
    }

    /** Returns the step that gives a formula. */
    int formula(String text) {
        return parse(text, this::sum);
    }

    /** Returns the step that is negative where a comparison holds. */
    int comparison(String text) {
        return parse(text, () -> {
            int left = sum();
            boolean below = take("<") || take("<=") || take("≤");
            Unreadable.unless(below || take(">") || take(">=") || take("≥"), text + " is no comparison");
            return below ? operate("-", left, sum()) : operate("-", sum(), left);
        });
    }

    private int parse(String text, IntSupplier rule) {
        Deque<String> outer = tokens;
        tokens = TOKEN.matcher(text.replace('−', '-').replace('·', '*').replace('×', '*'))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
        int step = rule.getAsInt();
        Unreadable.unless(tokens.isEmpty(), "a formula goes on with " + tokens.peek());
        tokens = outer;
        return step;
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && token.equals(tokens.remove());
    }

    private int sum() {
        int sum = product();
        while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
            sum = operate(tokens.remove(), sum, product());
        }
        return sum;
    }

    private int product() {
        int product = signed();
        while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
            product = operate(tokens.remove(), product, signed());
        }
        return product;
    }

    private int signed() {
        Unreadable.unless(++depth < DEEPEST, "a formula is nested too deeply, or defined by itself");
        int step = take("-") ? operate("-", signed(), -1) : take("+") ? signed() : power(primary());
        depth--;
        return step;
    }

    private int power(int base) {
        return take("^") || take("**") ? operate("^", base, signed()) : base;
    }

    private int primary() {
        Unreadable.unless(!tokens.isEmpty(), "a formula ends too soon");
        String token = tokens.remove();
        if (token.matches("\\.?\\d.{0,400}")) {
            return add("constant", -1, -1, Real.decimal(token));
        }
        if (token.equals("(") || take("(")) {
            int first = sum();
            int step = token.equals("(") ? first : operate(token, first, take(",") ? sum() : -1);
            Unreadable.unless(take(")") && (token.equals("(") || token.matches(NAME)), "a bracket is out of place");
            return step;
        }
        Integer step = known.get(token);
        if (step == null) {
            String definition = definitions.get(token);
            Unreadable.unless(definition != null || token.equals("pi"), token + " is not defined");
            step = definition == null ? add("constant", -1, -1, Real.PI) : formula(definition);
            known.put(token, step);
        }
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
        steps.add(new Step(operator, left, right, constant));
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
                default ->
                    step.right() < 0
                            ? jets[step.left()].apply(step.operator())
                            : jets[step.left()].apply(step.operator(), jets[step.right()]);
            };
        }
        return Arrays.stream(wanted).mapToObj(i -> jets[i]).toArray(Jet[]::new);
    }
}
