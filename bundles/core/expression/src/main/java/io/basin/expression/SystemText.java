package io.basin.expression;

import io.basin.files.read.Excerpt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Parses the statements of a system, in any order. Each name and each derivative is first an unknown. Once the equations are solved, the
 * vocabulary has its formula in the states.
 */
final class SystemText {
    private final Vocabulary words;
    private final SyntaxTree tree;
    private final List<String> states;
    private final Map<Integer, String> unknowns = new LinkedHashMap<>();
    private final Map<Integer, EquationOrder.Equation> explicit = new LinkedHashMap<>();
    private final List<EquationOrder.Equation> implicit = new ArrayList<>();
    private final Map<Integer, Integer> starts = new HashMap<>();
    private final Map<String, Integer> steps = new HashMap<>();
    private final Map<Statement, Integer> written = new LinkedHashMap<>();
    private final Optional<Statement> iteration;

    /**
     * Takes a vocabulary that has the states.
     *
     * @param laws definitions that replace those of the same name, or are added
     * @param given the nodes that take the place of some definitions
     */
    SystemText(
            Vocabulary words,
            List<Statement> file,
            List<Statement> laws,
            List<String> states,
            Map<String, Integer> given) {
        this.words = words;
        this.tree = words.tree;
        this.states = states;
        List<Statement> statements = withLaws(file, laws);
        declare(statements);
        statements.forEach(statement -> parse(statement, given));
        EquationOrder order = new EquationOrder(tree, unknowns, explicit, implicit, starts);
        order.loops().forEach(loop -> words.beyondProofs(loop, "an equation that has to be solved"));
        iteration = order.iterations().stream().findFirst();
        Map<Integer, Integer> solutions = order.solutions();
        words.names.replaceAll((name, node) -> solutions.getOrDefault(node, node));
        words.expansions.clear();
        steps.replaceAll((state, formula) -> tree.replaced(formula, solutions));
        written.replaceAll((definition, formula) -> tree.replaced(formula, solutions));
    }

    /** Returns the next value of each state that moves in steps. */
    Map<String, Integer> steps() {
        return steps;
    }

    /** Returns the formula that each definition has, whether or not something was given in its place. */
    Map<Statement, Integer> written() {
        return written;
    }

    /** Returns an equation that is solved by Newton's method, if there is one. */
    Optional<Statement> iteration() {
        return iteration;
    }

    private static List<Statement> withLaws(List<Statement> file, List<Statement> laws) {
        Map<String, Statement> bySubject = new LinkedHashMap<>();
        laws.forEach(law -> bySubject.put(law.subject(), law));
        List<Statement> statements = new ArrayList<>();
        for (Statement line : file) {
            Statement law = line.kind() == Statement.Kind.DEFINITION ? bySubject.remove(line.subject()) : null;
            statements.add(law == null ? line : law);
        }
        statements.addAll(bySubject.values());
        return statements;
    }

    static void requireNew(Statement definition, Vocabulary words, List<String> states) {
        String subject = definition.subject();
        if (words.names.containsKey(subject) || words.functions.containsKey(subject)) {
            throw definition.error(
                    subject
                            + (states.contains(subject)
                                    ? " is a state, and takes no value. Remove this line."
                                    : " is already defined. Rename one of the two, or write a second equation in it as 0 = ...."));
        }
    }

    private void declare(List<Statement> statements) {
        Set<String> stepping = new HashSet<>();
        for (Statement line : statements) {
            switch (line.kind()) {
                case NEXT -> stepping.add(line.subject());
                case DEFINITION -> {
                    requireNew(line, words, states);
                    unknown(line.subject());
                }
                case FUNCTION -> {
                    requireNew(line, words, states);
                    if (Set.copyOf(line.arguments()).size() < line.arguments().size()) {
                        throw line.error("two arguments have the same name. Rename one.");
                    }
                    words.functions.put(line.subject(), line);
                }
                default -> {}
            }
        }
        states.stream().filter(state -> !stepping.contains(state)).forEach(state -> unknown("der(" + state + ")"));
        declareImplicitUnknowns(statements);
    }

    /** A name without a definition is an unknown if an implicit equation uses it, directly or through definitions. */
    private void declareImplicitUnknowns(List<Statement> statements) {
        Map<String, Statement> definitions = new HashMap<>();
        Deque<Statement> reached = new ArrayDeque<>();
        for (Statement line : statements) {
            if (line.kind() == Statement.Kind.DEFINITION) {
                definitions.put(line.subject(), line);
            } else if (line.kind() == Statement.Kind.IMPLICIT) {
                reached.add(line);
            }
        }
        while (!reached.isEmpty()) {
            for (String name : ExpressionParser.namesIn(reached.remove())) {
                Statement definition = definitions.remove(name);
                if (definition != null) {
                    reached.add(definition);
                } else if (!words.names.containsKey(name) && !name.equals("time")) {
                    unknown(name);
                }
            }
        }
    }

    private void unknown(String name) {
        int leaf = tree.unknown();
        unknowns.put(leaf, name);
        if (name.startsWith("der(")) {
            words.names.put(name, leaf);
        } else {
            words.put(name, leaf);
        }
    }

    private void parse(Statement line, Map<String, Integer> given) {
        ExpressionParser parser = new ExpressionParser(line, words);
        String subject = line.subject();
        switch (line.kind()) {
            case DERIVATIVE ->
                explicit.put(words.get("der(" + subject + ")"), new EquationOrder.Equation(line, parser.last(), false));
            case NEXT -> steps.put(subject, parser.last());
            case DEFINITION -> {
                int formula = parser.last();
                written.put(line, formula);
                explicit.put(
                        words.get(subject),
                        new EquationOrder.Equation(line, given.getOrDefault(subject, formula), false));
            }
            case IMPLICIT -> {
                words.beyondProofs(line, "an equation that has to be solved");
                implicit.add(new EquationOrder.Equation(line, parser.residual(), true));
            }
            case START -> {
                if (!unknowns.containsKey(words.names.getOrDefault(subject, -1))) {
                    throw line.error(
                            Excerpt.of(subject)
                                    + " is no unknown of an equation. A start chooses among the roots of one, and is no first state.");
                }
                words.beyondProofs(line, "a start");
                starts.put(words.get(subject), parser.last());
            }
            case FUNCTION, DOMAIN, PERIOD, LIMIT -> {}
        }
    }
}
