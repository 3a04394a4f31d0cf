package io.basin.expression;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import io.basin.files.read.PlainSpelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the names of a system their meaning. A definition that depends on no state is a parameter. */
public final class Scope {
    private static final Pattern PLAIN = Pattern.compile(EquationSyntax.NAME + "|[\\d.]*");

    private final String name;
    private final List<Statement> statements;
    private final List<Statement> equations;
    private final Map<String, Integer> scope = new LinkedHashMap<>();
    private final Map<String, String> columns = new HashMap<>();
    private final List<String> arguments = new ArrayList<>();
    private final SyntaxTree tree = new SyntaxTree();

    private Scope(String name, List<Statement> statements) {
        this.name = name;
        this.statements = statements;
        this.equations = statements.stream()
                .filter(s -> s.kind() == Statement.Kind.DERIVATIVE || s.kind() == Statement.Kind.NEXT)
                .toList();
    }

    /**
     * Reads the text of a file.
     *
     * @param name the file's name, for messages
     * @param values replace those of the text's definitions
     * @param laws definitions that replace the text's own, or come before them
     * @param free definitions that become further arguments, after the states
     * @throws InvalidInputException if any of these is at fault
     */
    public static Scope ofFile(
            String text, String name, Map<String, String> values, List<String> laws, List<String> free) {
        Scope scope = new Scope(name, Statement.all(text, name));
        scope.declareStates();
        scope.define(values, laws.stream().map(Statement::law).toList(), free);
        return scope;
    }

    /** Returns the scope of formulas over some columns, with these constants, and laws that define further names. */
    public static Scope ofColumns(List<String> columns, Map<String, String> values, List<String> laws) {
        Scope scope = new Scope("The request", List.of());
        scope.scope.put("pi", scope.tree.pi());
        columns.forEach(scope::declare);
        values.forEach((subject, value) -> scope.put(subject, scope.constant(subject, value)));
        laws.stream().map(Statement::law).forEach(scope::define);
        return scope;
    }

    /** Returns the name that a law defines. */
    public static String subject(String law) {
        return Statement.law(law).subject();
    }

    /** Returns f or, for a map, the next state less the present one. */
    public Equations field() {
        boolean discrete = equations.get(0).kind() == Statement.Kind.NEXT;
        int[] outputs = IntStream.range(0, equations.size())
                .map(k -> {
                    int right = parser(equations.get(k)).last();
                    return discrete ? tree.apply(Operator.SUBTRACT, right, tree.state(k)) : right;
                })
                .toArray();
        return new Equations(List.copyOf(arguments), discrete, tree.program(outputs));
    }

    /** Returns the values of some names that are defined. */
    public Equations values(List<String> names) {
        return functions(names.stream()
                .mapToInt(each -> Objects.requireNonNull(scope.get(each)))
                .toArray());
    }

    /** Returns by how much each of some limits is broken, which is negative where it holds. */
    public Equations excesses(List<String> limits) {
        return functions(limits.stream()
                .mapToInt(limit -> parser(Statement.limit(limit)).excess())
                .toArray());
    }

    /** Returns the names that a text defines, other than its states. */
    public List<String> definitions() {
        return only(Statement.Kind.DEFINITION).stream().map(Statement::subject).toList();
    }

    /** Returns the value of each of those that depends on no state. */
    public Map<String, Double> parameters() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String subject : definitions()) {
            Node node = tree.node(Objects.requireNonNull(scope.get(subject)));
            if (node.isConstant()) {
                values.put(subject, node.constant());
            }
        }
        return values;
    }

    private Equations functions(int[] outputs) {
        return new Equations(List.copyOf(arguments), false, tree.program(outputs));
    }

    private ExpressionParser parser(Statement statement) {
        return new ExpressionParser(statement, scope, columns, tree);
    }

    private List<Statement> only(Statement.Kind kind) {
        return statements.stream().filter(statement -> statement.kind() == kind).toList();
    }

    private void put(String subject, int node) {
        scope.put(subject, node);
        String plain = PlainSpelling.of(subject);
        if (!plain.isEmpty()
                && !(plain.equals(subject) && PLAIN.matcher(subject).matches())) {
            columns.put(plain, subject);
        }
    }

    private void declare(String argument) {
        put(argument, tree.state(arguments.size()));
        arguments.add(argument);
    }

    private void declareStates() {
        if (equations.isEmpty()) {
            throw new InvalidInputException(
                    name + ": it has no equation. Write one for each state, such as \"der(x) = -x\".");
        }
        for (Statement equation : equations) {
            if (arguments.contains(equation.subject())) {
                throw equation.error(
                        "there is already an equation for " + equation.subject() + ". Remove one of the two.");
            }
            if (equation.kind() != equations.get(0).kind()) {
                throw equation.error(
                        "der and next are mixed. Write der for every state of a flow, or next for every state of a map.");
            }
            declare(equation.subject());
        }
        // Textbooks write pi, but a file may want the name for something else.
        if (statements.stream().noneMatch(statement -> statement.subject().equals("pi"))) {
            scope.put("pi", tree.pi());
        }
    }

    private void define(Map<String, String> values, List<Statement> laws, List<String> free) {
        List<String> defined = definitions();
        Map<String, Statement> replaced = new HashMap<>();
        Deque<Statement> helpers = new ArrayDeque<>();
        laws.forEach(law -> {
            if (defined.contains(law.subject())) {
                replaced.put(law.subject(), law);
            } else {
                helpers.add(law);
            }
        });
        // A law that the text has no place for must help a later one.
        Stream.concat(
                        free.stream(),
                        laws.stream().skip(Math.max(0, laws.size() - 1)).map(Statement::subject))
                .forEach(given -> require(given, defined));
        List<String> parameters = new ArrayList<>();
        int states = arguments.size();
        arguments.addAll(free);
        for (Statement definition : only(Statement.Kind.DEFINITION)) {
            String subject = definition.subject();
            Statement law = replaced.get(subject);
            while (law != null && !helpers.isEmpty() && laws.indexOf(helpers.element()) < laws.indexOf(law)) {
                define(helpers.remove());
            }
            define(law == null ? definition : law);
            int node = Objects.requireNonNull(scope.get(subject));
            String value = values.get(subject);
            // What follows from a law or a free name was a parameter before it did.
            if (tree.node(node).isConstant() || !laws.isEmpty() || !free.isEmpty()) {
                parameters.add(subject);
            }
            if (value != null) {
                put(subject, constant(subject, value));
            } else if (free.contains(subject)) {
                put(subject, tree.state(states + free.indexOf(subject)));
            } else if (tree.node(node).isConstant()) {
                finite(node, definition);
            }
        }
        values.keySet().forEach(given -> require(given, parameters));
    }

    private void require(String given, List<String> known) {
        if (!known.contains(given)) {
            throw new InvalidInputException(name + ": it has no parameter " + Excerpt.of(given)
                    + ". Its parameters are: " + Excerpt.of(known) + ".");
        }
    }

    private void define(Statement definition) {
        String subject = definition.subject();
        if (scope.containsKey(subject)) {
            throw definition.error(subject
                    + (arguments.contains(subject)
                            ? " is a state, and takes no value. Remove this line."
                            : " is already defined. Rename one of the two."));
        }
        put(subject, parser(definition).last());
    }

    private int constant(String subject, String value) {
        return tree.decimal(Double.toString(ParameterValue.number(name, subject, value)));
    }

    private double finite(int expression, Statement statement) {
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

    /** Returns the box that a text with no free names gives, if it gives one. */
    public Optional<Box> domain() {
        List<Statement> sides = only(Statement.Kind.DOMAIN);
        if (sides.isEmpty()) {
            return Optional.empty();
        }
        double[] lower = new double[arguments.size()];
        double[] upper = new double[arguments.size()];
        Set<String> unbounded = new LinkedHashSet<>(arguments);
        for (Statement side : sides) {
            int axis = arguments.indexOf(side.subject());
            if (!unbounded.remove(side.subject())) {
                throw side.error(side.subject() + (axis < 0 ? " is not a state" : " already has a domain")
                        + ". Give one line for each of: " + Excerpt.of(arguments) + ".");
            }
            ExpressionParser parser = parser(side);
            lower[axis] = finite(parser.before(":"), side);
            upper[axis] = finite(parser.last(), side);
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
