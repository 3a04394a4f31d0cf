package io.basin.expression;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives the statements of one file their meaning. A definition that depends on no state is a parameter. */
final class SystemBuilder {
    private final String name;
    private final Map<String, String> settings;
    private final Map<String, Integer> scope = new LinkedHashMap<>();
    private final Map<String, Integer> states = new LinkedHashMap<>();
    private final Set<String> parameters = new LinkedHashSet<>();
    private final SyntaxTree tree = new SyntaxTree();

    SystemBuilder(String name, Map<String, String> settings) {
        this.name = name;
        this.settings = settings;
    }

    Equations build(List<Statement> statements) {
        List<Statement> equations = only(Statement.Kind.DERIVATIVE, statements);
        if (equations.isEmpty()) {
            throw new InvalidInputException(
                    name + ": it has no equation. Write one for each state, such as \"der(x) = -x\".");
        }
        equations.forEach(this::declare);
        // Textbooks write pi, but a file may want the name for something else.
        if (statements.stream().noneMatch(statement -> statement.subject().equals("pi"))) {
            scope.put("pi", tree.constant(Math.PI));
        }
        only(Statement.Kind.DEFINITION, statements).forEach(this::define);
        for (String setting : settings.keySet()) {
            if (!parameters.contains(setting)) {
                throw new InvalidInputException(name + ": it has no parameter " + Excerpt.of(setting)
                        + ". Its parameters are: " + Excerpt.of(parameters) + ".");
            }
        }
        int[] outputs =
                equations.stream().mapToInt(equation -> parser(equation).last()).toArray();
        return new Equations(
                List.copyOf(states.keySet()), domain(only(Statement.Kind.DOMAIN, statements)), tree.program(outputs));
    }

    private ExpressionParser parser(Statement statement) {
        return new ExpressionParser(statement, scope, tree);
    }

    private static List<Statement> only(Statement.Kind kind, List<Statement> statements) {
        return statements.stream().filter(statement -> statement.kind() == kind).toList();
    }

    private void declare(Statement equation) {
        if (states.containsKey(equation.subject())) {
            throw equation.error("there is already an equation for " + equation.subject() + ". Remove one of the two.");
        }
        scope.put(equation.subject(), tree.state(states.size()));
        states.put(equation.subject(), states.size());
    }

    private void define(Statement definition) {
        String subject = definition.subject();
        if (scope.containsKey(subject)) {
            throw definition.error(subject
                    + (states.containsKey(subject)
                            ? " is a state, and takes no value. Remove this line."
                            : " is already defined. Rename one of the two."));
        }
        int expression = parser(definition).last();
        if (tree.node(expression).isConstant()) {
            String setting = settings.get(subject);
            parameters.add(subject);
            scope.put(
                    subject,
                    tree.constant(
                            setting == null
                                    ? constant(expression, definition)
                                    : ParameterValue.number(name, subject, setting)));
        } else {
            scope.put(subject, expression);
        }
    }

    private double constant(int expression, Statement statement) {
        if (!tree.node(expression).isConstant()) {
            throw statement.error("a bound depends on a state. Use numbers and parameters only.");
        }
        double value = tree.node(expression).constant();
        if (!Double.isFinite(value)) {
            throw statement.error("the value is " + value
                    + ". Look for a division by zero, or a root or logarithm of a negative number.");
        }
        return value;
    }

    private Optional<Box> domain(List<Statement> sides) {
        if (sides.isEmpty()) {
            return Optional.empty();
        }
        double[] lower = new double[states.size()];
        double[] upper = new double[states.size()];
        Set<String> unbounded = new LinkedHashSet<>(states.keySet());
        for (Statement side : sides) {
            Integer axis = states.get(side.subject());
            if (axis == null || !unbounded.remove(side.subject())) {
                throw side.error(side.subject() + (axis == null ? " is not a state" : " already has a domain")
                        + ". Give one line for each of: " + Excerpt.of(states.keySet()) + ".");
            }
            ExpressionParser parser = parser(side);
            lower[axis] = constant(parser.before(":"), side);
            upper[axis] = constant(parser.last(), side);
            if (!(lower[axis] < upper[axis] && Double.isFinite(upper[axis] - lower[axis]))) {
                throw side.error("the domain runs from " + lower[axis] + " to " + upper[axis]
                        + ". Give finite bounds, the lower one first.");
            }
        }
        if (!unbounded.isEmpty()) {
            throw sides.get(0)
                    .error("there is no domain for " + Excerpt.of(unbounded)
                            + ". Give one for each state, or for none.");
        }
        return Optional.of(new Box(Vector.of(lower), Vector.of(upper)));
    }
}
