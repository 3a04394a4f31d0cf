package io.basin.expression;

import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Brings equations into an order in which they can be solved. Each implicit equation is matched with an unknown that it fixes. Tarjan's
 * algorithm then finds those that depend on each other, and each such loop is solved together.
 */
final class EquationOrder {
    private static final Limit DEPTH =
            new Limit(1000, "names in a row that are each defined by a later one", "Define some before they are used.");

    /**
     * What fixes an unknown.
     *
     * @param formula its value or, if the equation is implicit, a residual that is to be 0
     */
    record Equation(Statement statement, int formula, boolean implicit) {}

    private final SyntaxTree tree;
    private final Map<Integer, String> names;
    private final Map<Integer, Equation> equations;
    private final Map<Integer, Integer> starts;
    private final Map<Integer, Integer> solved = new HashMap<>();
    private final Map<Integer, Integer> lowest = new HashMap<>();
    private final List<Integer> stack = new ArrayList<>();
    private final List<Statement> loops = new ArrayList<>();
    private final List<Statement> iterations = new ArrayList<>();

    /**
     * Solves for some unknowns, which are leaves of the tree.
     *
     * @param explicit the equation of each that has one of its own
     * @param starts the first guess of each that has one
     */
    EquationOrder(
            SyntaxTree tree,
            Map<Integer, String> names,
            Map<Integer, Equation> explicit,
            List<Equation> implicit,
            Map<Integer, Integer> starts) {
        this.tree = tree;
        this.names = names;
        this.equations = new LinkedHashMap<>(explicit);
        this.starts = starts;
        match(implicit);
        names.keySet().forEach(unknown -> visit(unknown, 0));
    }

    /** Returns the formula of each unknown. */
    Map<Integer, Integer> solutions() {
        return solved;
    }

    /** Returns an equation of each loop. */
    List<Statement> loops() {
        return loops;
    }

    /** Returns an equation of each loop that is solved by Newton's method. */
    List<Statement> iterations() {
        return iterations;
    }

    private IntStream unknownsOf(int formula) {
        return tree.all(Operator.UNKNOWN, formula).filter(names::containsKey);
    }

    private Equation equation(int unknown) {
        return Objects.requireNonNull(equations.get(unknown));
    }

    private void match(List<Equation> implicit) {
        Map<Equation, List<Integer>> reached = new HashMap<>();
        implicit.forEach(equation -> reached.put(equation, withoutEquation(equation.formula())));
        Map<Integer, Equation> matched = new LinkedHashMap<>();
        for (Equation equation : implicit) {
            if (!augment(equation, reached, matched, new HashSet<>())) {
                throw equation.statement()
                        .error(
                                reached.getOrDefault(equation, List.of()).isEmpty()
                                        ? "this equation has no unknown of its own, so there is one too many. If it ties states together, that is a"
                                                + " higher index, which is not taken: use it to replace one of those states by a definition."
                                        : "there are more equations than unknowns here: others already fix "
                                                + named(reached.getOrDefault(equation, List.of()))
                                                + ". Remove one of them.");
            }
        }
        List<Integer> open = names.keySet().stream()
                .filter(unknown -> !equations.containsKey(unknown) && !matched.containsKey(unknown))
                .toList();
        for (Equation equation : implicit) {
            List<Integer> own = reached.getOrDefault(equation, List.of());
            if (!Collections.disjoint(own, open)) {
                throw equation.statement()
                        .error("there are too few equations for " + named(own)
                                + ". Define one of them, add an equation, or mend a name's spelling.");
            }
        }
        equations.putAll(matched);
    }

    private String named(List<Integer> unknowns) {
        return Excerpt.of(unknowns.stream().map(names::get).toList());
    }

    /** Returns the unknowns that a formula reaches through definitions, and that have none themselves. */
    private List<Integer> withoutEquation(int formula) {
        Set<Integer> seen = new TreeSet<>();
        Deque<Integer> formulas = new ArrayDeque<>(List.of(formula));
        while (!formulas.isEmpty()) {
            unknownsOf(formulas.pop())
                    .filter(seen::add)
                    .filter(equations::containsKey)
                    .forEach(defined -> formulas.push(equation(defined).formula()));
        }
        return seen.stream().filter(unknown -> !equations.containsKey(unknown)).toList();
    }

    private static boolean augment(
            Equation equation,
            Map<Equation, List<Integer>> reached,
            Map<Integer, Equation> matched,
            Set<Integer> tried) {
        DEPTH.check(tried.size(), equation.statement().place().toString());
        for (int unknown : reached.getOrDefault(equation, List.of())) {
            Equation holder = matched.get(unknown);
            if (tried.add(unknown) && (holder == null || augment(holder, reached, matched, tried))) {
                matched.put(unknown, equation);
                return true;
            }
        }
        return false;
    }

    /** Returns the lowest place on the stack that an unknown depends on, and solves its loop if that begins with it. */
    private int visit(int unknown, int depth) {
        if (solved.containsKey(unknown) || lowest.containsKey(unknown)) {
            return solved.containsKey(unknown) ? Integer.MAX_VALUE : lowest.getOrDefault(unknown, 0);
        }
        DEPTH.check(depth, equation(unknown).statement().place().toString());
        int place = stack.size();
        stack.add(unknown);
        lowest.put(unknown, place);
        int least = place;
        for (int other : unknownsOf(equation(unknown).formula()).toArray()) {
            least = Math.min(least, visit(other, depth + 1));
        }
        lowest.put(unknown, least);
        if (least == place) {
            List<Integer> top = stack.subList(place, stack.size());
            solve(List.copyOf(top));
            top.clear();
        }
        return least;
    }

    /** Only the implicit unknowns, those with a start, and enough others to cut every cycle are solved for. The rest follow from them. */
    private void solve(List<Integer> block) {
        Set<Integer> torn = block.stream()
                .filter(unknown -> equation(unknown).implicit() || (block.size() > 1 && starts.containsKey(unknown)))
                .collect(Collectors.toCollection(TreeSet::new));
        Map<Integer, Integer> formulas = new HashMap<>();
        Set<Integer> entered = new HashSet<>();
        block.forEach(unknown -> express(unknown, torn, entered, formulas));
        if (torn.isEmpty()) {
            solved.putAll(formulas);
            return;
        }
        int[] unknowns = torn.stream().mapToInt(unknown -> unknown).toArray();
        int[] roots = roots(new AlgebraicLoop(
                tree,
                unknowns,
                Arrays.stream(unknowns)
                        .map(unknown -> equation(unknown).implicit()
                                ? formulas.getOrDefault(unknown, unknown)
                                : tree.apply(Operator.SUBTRACT, unknown, formulas.getOrDefault(unknown, unknown)))
                        .toArray()));
        IntStream.range(0, roots.length).forEach(j -> solved.put(unknowns[j], roots[j]));
        formulas.forEach((unknown, formula) -> {
            if (!torn.contains(unknown)) {
                solved.put(unknown, tree.replaced(formula, solved));
            }
        });
    }

    /** Writes an unknown's formula in the torn unknowns alone, and tears any that closes a cycle. */
    private void express(int unknown, Set<Integer> torn, Set<Integer> entered, Map<Integer, Integer> formulas) {
        if (!entered.add(unknown)) {
            return;
        }
        Map<Integer, Integer> known = new HashMap<>();
        for (int other : unknownsOf(equation(unknown).formula()).toArray()) {
            if (!solved.containsKey(other) && !torn.contains(other)) {
                express(other, torn, entered, formulas);
                if (!formulas.containsKey(other)) {
                    torn.add(other);
                }
            }
            known.put(
                    other,
                    torn.contains(other) ? other : solved.getOrDefault(other, formulas.getOrDefault(other, other)));
        }
        formulas.put(unknown, tree.replaced(equation(unknown).formula(), known));
    }

    private int[] roots(AlgebraicLoop loop) {
        List<Integer> unknowns = Arrays.stream(loop.unknowns()).boxed().toList();
        Statement first = equation(unknowns.get(0)).statement();
        if (unknowns.size() > AlgebraicLoop.MOST_UNKNOWNS) {
            throw first.error(named(unknowns) + " must be solved together, and at most " + AlgebraicLoop.MOST_UNKNOWNS
                    + " can be. Solve for some of them by hand, or export the model as an FMU.");
        }
        if (tree.all(Operator.HOLD, loop.residuals())
                .flatMap(this::unknownsOf)
                .findAny()
                .isPresent()) {
            throw first.error("a held value depends on itself through " + named(unknowns)
                    + ". Make it a state of the controller, with next.");
        }
        if (loop.isSingular()) {
            throw first.error("the equations do not fix " + named(unknowns)
                    + ". If a state is to jump or to be reset, that is not taken: write it as a map, with next.");
        }
        loops.add(first);
        if (loop.isAffine()) {
            return loop.exactly();
        }
        iterations.add(first);
        return loop.from(unknowns.stream()
                .mapToInt(unknown -> starts.containsKey(unknown) ? start(unknown) : tree.exactly(0))
                .toArray());
    }

    private int start(int unknown) {
        int given = starts.getOrDefault(unknown, unknown);
        // A start may use parameters, which depend on nothing in the loop.
        unknownsOf(given).forEach(other -> visit(other, 0));
        int start = tree.replaced(given, solved);
        if (unknownsOf(start).findAny().isPresent()) {
            throw equation(unknown)
                    .statement()
                    .error("the start of " + names.get(unknown) + " depends on its own loop. Give it a number.");
        }
        return start;
    }
}
