package io.basin.expression;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the names of a system their meaning. A definition that depends on no state is a parameter. */
public final class Scope {
    private final String name;
    private final List<Statement> statements;
    private final Vocabulary words;
    private final SyntaxTree tree;

    /** The states, and then any names that were left free. */
    private final List<String> arguments = new ArrayList<>();

    private int states;

    /** The next value of each state that moves in steps. */
    private final Map<String, Integer> steps = new HashMap<>();

    /** What the text itself gives each free name, or 0 if that is no constant. */
    private final Map<Integer, Integer> usual = new HashMap<>();

    private Optional<Statement> iteration = Optional.empty();

    /** It is 0 until it is first needed. */
    private int stepsInAPeriod;

    private Scope(String name, List<Statement> statements) {
        this.name = name;
        this.statements = statements;
        this.words = new Vocabulary(name);
        this.tree = words.tree;
    }

    /**
     * Reads the text of a file.
     *
     * @param name the file's name, for messages
     * @param values replace those of the text's definitions
     * @param laws definitions that replace the text's own, or help one that does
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
        Scope scope = new Scope("The request", laws.stream().map(Statement::law).toList());
        scope.words.put("pi", scope.tree.pi());
        scope.declarePeriod();
        columns.forEach(scope::declare);
        for (Statement step : scope.only(Statement.Kind.NEXT)) {
            if (!scope.words.periodic) {
                throw step.error(
                        "a controller's state moves once in a period, and there is none. Add the law \"period T\".");
            }
            if (scope.steps.put(step.subject(), 0) != null) {
                throw step.error("there is already an equation for " + step.subject() + ". Remove one of the two.");
            }
            if (!columns.contains(step.subject())) {
                scope.declare(step.subject());
            }
        }
        values.forEach((subject, value) -> scope.words.put(subject, scope.constant(subject, value)));
        for (Statement law : scope.only(Statement.Kind.DEFINITION)) {
            SystemText.requireNew(law, scope.words, scope.arguments);
            scope.words.put(law.subject(), scope.parser(law).last());
        }
        scope.only(Statement.Kind.NEXT)
                .forEach(step ->
                        scope.steps.put(step.subject(), scope.parser(step).last()));
        scope.requirePositivePeriod();
        return scope;
    }

    /** Returns the names that some laws define, other than a controller's states. */
    public static List<String> definedBy(List<String> laws) {
        return subjects(laws, Statement.Kind.DEFINITION);
    }

    /** Returns the states of the controller that some laws make up. */
    public static List<String> statesOf(List<String> laws) {
        return subjects(laws, Statement.Kind.NEXT);
    }

    /** Says whether some laws have a period. */
    public static boolean isSampled(List<String> laws) {
        return !subjects(laws, Statement.Kind.PERIOD).isEmpty();
    }

    private static List<String> subjects(List<String> laws, Statement.Kind kind) {
        return laws.stream()
                .map(Statement::law)
                .filter(law -> law.kind() == kind)
                .map(Statement::subject)
                .toList();
    }

    /** Returns the next values of a controller's states. */
    public Equations nextStates() {
        return tree.equations(
                arguments,
                false,
                periodMap()
                        .atStart(Kinks.in(
                                tree,
                                only(Statement.Kind.NEXT).stream()
                                        .mapToInt(step -> right(step.subject()))
                                        .toArray())));
    }

    /**
     * Returns the values of some names during a period. Their arguments are the first so many columns as they are then, all the
     * columns as they were at its start, and the time since.
     */
    public Equations during(List<String> names, int flowing) {
        int count = arguments.size();
        int[] now = IntStream.range(0, flowing).map(k -> tree.state(count + k)).toArray();
        int[] formulas = new PeriodMap(
                        tree,
                        0,
                        words.get("time"),
                        IntStream.range(0, flowing).map(tree::state).toArray(),
                        new int[0])
                .at(Kinks.in(tree, names.stream().mapToInt(words::get).toArray()), now, tree.state(count + flowing));
        Map<Integer, Integer> order = new HashMap<>();
        IntStream.range(0, count + flowing)
                .forEach(k -> order.put(tree.state(k), tree.state((k + flowing) % (count + flowing))));
        return tree.equations(Collections.nCopies(count + flowing + 1, ""), false, tree.replaced(formulas, order));
    }

    /** Says whether some limits stay as they are during a period, in which the first so many columns move. */
    public boolean areHeld(List<String> limits, int flowing) {
        return Arrays.stream(tree.within(index -> tree.node(index).operator() == Operator.HOLD, excessesOf(limits)))
                .mapToObj(tree::node)
                .noneMatch(node -> node.operator() == Operator.UNKNOWN
                        || (node.operator() == Operator.STATE && node.left() < flowing));
    }

    /** Returns the name that a law defines. */
    public static String subject(String law) {
        return Statement.law(law).subject();
    }

    /** Returns f or, for a map or a system with a period, the next state less the present one. */
    public Equations field() {
        return field(formulas -> Kinks.in(tree, formulas));
    }

    /** Returns the same with every condition as a switch, which is how a certificate's checker reads it. */
    public Equations fieldAsWritten() {
        return field(UnaryOperator.identity());
    }

    private Equations field(UnaryOperator<int[]> rewriting) {
        List<String> names = arguments.subList(0, states);
        int[] rights = rewriting.apply(names.stream().mapToInt(this::right).toArray());
        if (words.periodic) {
            PeriodMap map = periodMap();
            PrimitiveIterator.OfInt ends =
                    Arrays.stream(map.end(stepsInAPeriod(map))).iterator();
            int[] next = map.atStart(rights);
            Arrays.setAll(rights, k -> steps.containsKey(names.get(k)) ? next[k] : ends.nextInt());
        }
        boolean discrete = words.periodic || !steps.isEmpty();
        Arrays.setAll(rights, k -> discrete ? tree.apply(Operator.SUBTRACT, rights[k], tree.state(k)) : rights[k]);
        return tree.equations(arguments, discrete, rights);
    }

    private int right(String state) {
        return steps.containsKey(state) ? steps.getOrDefault(state, 0) : words.get(rate(state));
    }

    private static String rate(String state) {
        return "der(" + state + ")";
    }

    /** Returns the values of some names that are defined. With a period, they are those at its start. */
    public Equations values(List<String> names) {
        int[] formulas = Kinks.in(tree, names.stream().mapToInt(words::get).toArray());
        return tree.equations(arguments, false, words.periodic ? periodMap().atStart(formulas) : formulas);
    }

    /** Returns by how much each of some limits is broken, which is negative where it holds. With a period, that is the most during it. */
    public Equations excesses(List<String> limits) {
        int[] formulas = excessesOf(limits);
        if (words.periodic && !limits.isEmpty()) {
            PeriodMap map = periodMap();
            // Columns have no equations to follow, so their limits must be held.
            Arrays.setAll(
                    formulas,
                    j -> states == 0 ? map.atStart(formulas)[j] : map.highest(formulas[j], stepsInAPeriod(map)));
        }
        return tree.equations(arguments, false, formulas);
    }

    private int[] excessesOf(List<String> limits) {
        return Kinks.in(
                tree,
                limits.stream()
                        .mapToInt(limit -> parser(Statement.limit(limit)).excess())
                        .toArray());
    }

    private PeriodMap periodMap() {
        List<String> flowing = arguments.subList(0, states).stream()
                .filter(state -> !steps.containsKey(state))
                .toList();
        return new PeriodMap(
                tree,
                parser(only(Statement.Kind.PERIOD).get(0)).last(),
                words.get("time"),
                flowing.stream().mapToInt(words::get).toArray(),
                Kinks.in(tree, flowing.stream().mapToInt(this::right).toArray()));
    }

    private int stepsInAPeriod(PeriodMap map) {
        if (stepsInAPeriod == 0) {
            stepsInAPeriod = map.steps(
                            domain().orElse(new Box(Vector.of(states, k -> -1), Vector.of(states, k -> 1))), usual)
                    .orElseThrow(() -> only(Statement.Kind.PERIOD)
                            .get(0)
                            .error(
                                    "the states move too fast to be followed over so long a period, or are nowhere defined."
                                            + " Take the fastest to have settled, and write them as definitions."));
        }
        return stepsInAPeriod;
    }

    /** Returns the period, if there is one. */
    public OptionalDouble period() {
        return only(Statement.Kind.PERIOD).stream()
                .mapToDouble(line -> finite(parser(line).last(), line))
                .findFirst();
    }

    /** Returns the names that a text defines, other than its states. */
    public List<String> definitions() {
        return only(Statement.Kind.DEFINITION).stream().map(Statement::subject).toList();
    }

    /** Returns the value of each of those that depends on no state. */
    public Map<String, Double> parameters() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String subject : definitions()) {
            Node node = tree.node(words.get(subject));
            if (node.isConstant()) {
                values.put(subject, node.constant());
            }
        }
        return values;
    }

    /** Returns a clause on the first thing, among all that was parsed, that a certificate cannot state. */
    public Optional<String> unprovable() {
        return words.unprovable();
    }

    /** Returns the place of an equation whose root is sought from a start, if there is one. */
    public Optional<String> placeOfARoot() {
        return iteration.map(equation -> equation.place().toString());
    }

    private ExpressionParser parser(Statement statement) {
        return new ExpressionParser(statement, words);
    }

    private List<Statement> only(Statement.Kind kind) {
        return statements.stream().filter(statement -> statement.kind() == kind).toList();
    }

    private void declare(String argument) {
        words.put(argument, tree.state(arguments.size()));
        arguments.add(argument);
    }

    /** The states have the order of their equations. */
    private void declareStates() {
        declarePeriod();
        Set<String> explicit = new HashSet<>();
        Set<Boolean> kinds = new HashSet<>();
        for (Statement line : statements) {
            boolean steps = line.kind() == Statement.Kind.NEXT;
            if ((steps || line.kind() == Statement.Kind.DERIVATIVE) && !explicit.add(line.subject())) {
                throw line.error("there is already an equation for " + line.subject() + ". Remove one of the two.");
            }
            for (String state : line.states()) {
                kinds.add(steps);
                if (kinds.size() > 1 && !words.periodic) {
                    throw line.error(
                            "der and next are mixed. Write der for every state of a flow, or next for every state of a map."
                                    + " For a sampled controller, add a line \"period T\".");
                }
                if (!arguments.contains(state)) {
                    declare(state);
                }
            }
        }
        if (arguments.isEmpty()) {
            throw new InvalidInputException(
                    name + ": it has no equation. Write one for each state, such as \"der(x) = -x\".");
        }
        states = arguments.size();
        if (words.periodic && arguments.contains("time")) {
            throw only(Statement.Kind.PERIOD).get(0).error("with a period, time is no state. Remove its equation.");
        }
        // Textbooks write pi, but a file may want the name for something else.
        if (statements.stream().noneMatch(statement -> statement.subject().equals("pi"))) {
            words.put("pi", tree.pi());
        }
    }

    private void declarePeriod() {
        for (Statement period : only(Statement.Kind.PERIOD)) {
            if (words.periodic) {
                throw period.error("there is already a period. Give one, in which all of the system repeats.");
            }
            words.periodic = true;
            words.beyondProofs(period, "a period");
            words.put("time", tree.unknown());
        }
    }

    private void define(Map<String, String> values, List<Statement> laws, List<String> free) {
        List<String> defined = definitions();
        Set<String> helping = laws.stream()
                .flatMap(law -> ExpressionParser.namesIn(law).stream())
                .filter(each -> !words.names.containsKey(each) && !defined.contains(each))
                .collect(Collectors.toSet());
        // A law that the text has no place for must help a later one.
        Stream.concat(
                        free.stream().filter(each -> !helping.contains(each)),
                        laws.stream().skip(Math.max(0, laws.size() - 1)).map(Statement::subject))
                .forEach(given -> require(given, defined));
        Map<String, Integer> given = new HashMap<>();
        for (String argument : free) {
            given.put(argument, tree.state(arguments.size()));
            usual.put(tree.state(arguments.size()), tree.exactly(0));
            arguments.add(argument);
        }
        values.forEach((subject, value) -> given.put(subject, constant(subject, value)));
        given.keySet().stream().filter(helping::contains).forEach(each -> words.put(each, given.getOrDefault(each, 0)));

        SystemText text = new SystemText(words, statements, laws, arguments.subList(0, states), given);
        iteration = text.iteration();
        steps.putAll(text.steps());
        List<String> parameters = new ArrayList<>(helping);
        text.written().forEach((definition, formula) -> {
            boolean constant = tree.node(formula).isConstant();
            // What follows from a law or a free name was a parameter before it did.
            if (constant || !laws.isEmpty() || !free.isEmpty()) {
                parameters.add(definition.subject());
            }
            if (constant && !given.containsKey(definition.subject())) {
                finite(formula, definition);
            }
            if (constant && free.contains(definition.subject())) {
                usual.put(words.get(definition.subject()), formula);
            }
        });
        values.keySet().forEach(each -> require(each, parameters));
        requirePositivePeriod();
    }

    private void requirePositivePeriod() {
        period().stream().filter(period -> period <= 0).forEach(period -> {
            throw only(Statement.Kind.PERIOD).get(0).error("the period is " + period + ". Give a time above 0.");
        });
    }

    private void require(String given, List<String> known) {
        if (!known.contains(given)) {
            throw new InvalidInputException(name + ": it has no parameter " + Excerpt.of(given)
                    + ". Its parameters are: " + Excerpt.of(known) + ".");
        }
    }

    private int constant(String subject, String value) {
        return tree.decimal(Double.toString(ParameterValue.number(name, subject, value)));
    }

    private double finite(int formula, Statement statement) {
        Node node = tree.node(tree.replaced(formula, usual));
        if (!node.isConstant()) {
            throw statement.error((statement.kind() == Statement.Kind.PERIOD ? "the period" : "a bound")
                    + " depends on a state. Use numbers and parameters only.");
        }
        if (!Double.isFinite(node.constant())) {
            throw statement.error("the value is " + node.constant()
                    + ". Look for a division by zero, or a root or logarithm of a negative number.");
        }
        return node.constant();
    }

    /** Returns the box of states that the text gives, if it gives one. */
    public Optional<Box> domain() {
        return domain(arguments.subList(0, states));
    }

    /** Returns the box that it gives for some states, if it gives one. */
    public Optional<Box> domain(List<String> names) {
        List<Statement> sides = only(Statement.Kind.DOMAIN);
        if (sides.isEmpty()) {
            return Optional.empty();
        }
        double[] lower = new double[names.size()];
        double[] upper = new double[names.size()];
        Set<String> unbounded = new LinkedHashSet<>(names);
        for (Statement side : sides) {
            int axis = names.indexOf(side.subject());
            if (!unbounded.remove(side.subject())) {
                throw side.error(side.subject() + (axis < 0 ? " is not a state" : " already has a domain")
                        + ". Give one line for each of: " + Excerpt.of(names) + ".");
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
