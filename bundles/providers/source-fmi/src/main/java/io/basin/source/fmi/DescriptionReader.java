package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import io.basin.files.decode.Archive;
import io.basin.files.decode.XmlCursor;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.ModelDescription.Variable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads {@code modelDescription.xml}. FMI 2 refers to variables by position, and FMI 3 by value reference. */
final class DescriptionReader {
    private static final Limit ELEMENTS =
            new Limit(Limit.COLUMNS.most(), "states, event indicators or array elements", "Export a smaller model.");
    /** The default experiment is taken in so many steps, if the FMU suggests none. */
    private static final int STEPS_IN_EXPERIMENT = 1000;

    private static final Set<String> FMI2_TYPES = Set.of("Real", "Integer", "Boolean", "String", "Enumeration");
    private static final List<String> ATTRIBUTES = List.of(
            "name",
            "valueReference",
            "causality",
            "variability",
            "derivative",
            "start",
            "min",
            "max",
            "declaredType",
            "intervalVariability",
            "initial");

    /** A size, or the value reference of the variable that holds it. */
    private record Dimension(String start, String reference) {}

    private record Declaration(String type, Map<String, String> attributes, List<Dimension> dimensions) {
        String get(String attribute) {
            return attributes.getOrDefault(attribute, "");
        }
    }

    private final XmlCursor xml;
    private final String name;
    private final Map<String, Declaration> declarations = new LinkedHashMap<>();
    private final List<String> derivatives = new ArrayList<>();
    private final List<String> indicators = new ArrayList<>();
    private final Map<String, Map<String, String>> types = new HashMap<>();
    private final List<String> logCategories = new ArrayList<>();
    private int version;
    private String identifier = "";
    private String steppedIdentifier = "";
    private double internalStep;
    private boolean variableStep;
    private double suggestedStep;
    private double startTime;
    private double duration = 1;

    private DescriptionReader(XmlCursor xml, String name) {
        this.xml = xml;
        this.name = name;
    }

    static ModelDescription read(Archive archive, String name) throws IOException {
        try (XmlCursor xml = archive.xml(ModelDescription.ENTRY)) {
            return new DescriptionReader(xml, name).description();
        }
    }

    private ModelDescription description() {
        String stated = xml.next() ? xml.attribute("fmiVersion") : "";
        // The drafts of FMI 3, such as 3.0-alpha.2, have other functions.
        if (!stated.matches("[23]\\.[\\d.]+")) {
            throw new InvalidInputException(
                    name + ": its FMI version is " + Excerpt.of(stated) + ". Export it for FMI 2.0 or 3.0.");
        }
        version = stated.charAt(0) - '0';
        String token = xml.attribute(version == 2 ? "guid" : "instantiationToken");
        String statedIndicators = xml.attribute("numberOfEventIndicators");
        while (xml.next()) {
            if (xml.depth() == 2) {
                readSection();
            }
        }
        boolean stepped = identifier.isEmpty();
        identifier = stepped ? steppedIdentifier : identifier;
        if (identifier.isEmpty()) {
            throw new InvalidInputException(
                    name
                            + ": it offers neither model exchange nor co-simulation. Export it for one of them, or simulate it and give Basin the result.");
        }
        if (!identifier.matches("[\\w.-]+")) {
            throw invalid(Excerpt.of(identifier) + " is not a model identifier");
        }
        declarations.values().forEach(this::refuseClock);
        List<Declaration> declared = stepped && derivatives.isEmpty()
                ? declarations.values().stream()
                        .filter(d -> d.get("causality").equals("output")
                                && Set.of("", "continuous").contains(d.get("variability"))
                                && Set.of("Real", "Float64").contains(d.type()))
                        .toList()
                : derivatives.stream()
                        .map(key -> find(find(key).get("derivative")))
                        .toList();
        List<Variable> states = expand(declared);
        if (states.stream().allMatch(state -> state.elements().isEmpty())) {
            throw new InvalidInputException(name
                    + (stepped
                            ? ": it shows no continuous states or outputs. Export it with each state as an output, and a parameter for its start value."
                            : ": it has no continuous states. Give a model with differential equations."));
        }
        int indicatorCount = version == 2 && !statedIndicators.isEmpty()
                ? count(statedIndicators)
                : expand(indicators.stream().map(this::find).toList()).stream()
                        .mapToInt(v -> v.elements().size())
                        .sum();
        return new ModelDescription(
                version,
                identifier,
                token,
                states,
                settable(),
                indicatorCount,
                startTime,
                duration,
                List.copyOf(logCategories),
                stepped ? stepping(declared) : null);
    }

    private ModelDescription.Stepping stepping(List<Declaration> states) {
        states.stream().filter(state -> !variable(state).isReal()).findFirst().ifPresent(state -> {
            throw new InvalidInputException(
                    name + ": its state " + Excerpt.of(state.get("name"))
                            + " is not one number in double precision, as co-simulation needs it. Export it for model exchange, or with scalar states.");
        });
        return new ModelDescription.Stepping(
                DoubleStream.of(internalStep, suggestedStep)
                        .filter(step -> step > 0 && Double.isFinite(step))
                        .findFirst()
                        .orElse(duration / STEPS_IN_EXPERIMENT),
                !variableStep || internalStep > 0,
                !derivatives.isEmpty(),
                states.stream()
                        .filter(state -> state.get("initial").equals("exact"))
                        .map(state -> variable(state).reference())
                        .toList());
    }

    /** A clock that the FMU triggers itself ticks in an event, and is judged by what the event does. */
    private void refuseClock(Declaration declaration) {
        boolean timed = !Set.of("", "triggered").contains(attribute(declaration, "intervalVariability"));
        if (declaration.type().equals("Clock")
                && (timed || declaration.get("causality").equals("input"))) {
            throw new InvalidInputException(name
                    + ": the FMU is not a system x' = f(x), as part of it runs on the clock "
                    + Excerpt.of(declaration.get("name")) + ", which ticks " + (timed ? "in time" : "from outside")
                    + ". Replace sampled parts by continuous ones, or simulate it and give Basin the result.");
        }
    }

    /** Returns a variable's own attribute, or else that of its declared type. */
    private String attribute(Declaration declaration, String key) {
        Map<String, String> type = types.getOrDefault(declaration.get("declaredType"), Map.of());
        return declaration.attributes().getOrDefault(key, type.getOrDefault(key, ""));
    }

    private void readSection() {
        switch (xml.name()) {
            case "ModelExchange" -> identifier = xml.attribute("modelIdentifier");
            case "CoSimulation" -> {
                steppedIdentifier = xml.attribute("modelIdentifier");
                internalStep = number(xml.attribute("fixedInternalStepSize"), 0);
                variableStep = Set.of("true", "1")
                        .contains(xml.attribute("canHandleVariableCommunicationStepSize")
                                .strip());
            }
            case "DefaultExperiment" -> {
                suggestedStep = number(xml.attribute("stepSize"), 0);
                startTime = number(xml.attribute("startTime"), 0);
                double span = number(xml.attribute("stopTime"), startTime) - startTime;
                duration = span > 0 && Double.isFinite(span) ? span : 1;
            }
            case "TypeDefinitions" -> {
                while (xml.nextWithin(2)) {
                    Declaration type = readDeclaration();
                    types.put(type.get("name"), type.attributes());
                    Heap.require((long) Long.BYTES * types.size(), name);
                }
            }
            case "LogCategories" -> {
                while (xml.nextWithin(2)) {
                    logCategories.add(xml.attribute("name"));
                    Heap.require((long) Long.BYTES * logCategories.size(), name);
                }
            }
            case "ModelVariables" -> {
                while (xml.nextWithin(2)) {
                    readVariable();
                }
            }
            case "ModelStructure" -> readStructure();
            default -> {}
        }
    }

    /** Reads a variable or a type. FMI 2 has some of the attributes of either in an inner element. */
    private Declaration readDeclaration() {
        String type = xml.name();
        Map<String, String> attributes = new HashMap<>();
        collect(attributes);
        List<Dimension> dimensions = new ArrayList<>();
        while (xml.nextWithin(3)) {
            if (version == 2 && xml.depth() == 4 && FMI2_TYPES.contains(xml.name())) {
                type = xml.name();
                collect(attributes);
            } else if (xml.name().equals("Dimension")) {
                dimensions.add(new Dimension(xml.attribute("start"), xml.attribute("valueReference")));
                ELEMENTS.check(dimensions.size(), name);
            }
        }
        return new Declaration(type, Map.copyOf(attributes), List.copyOf(dimensions));
    }

    private void readVariable() {
        Declaration declaration = readDeclaration();
        declarations.put(
                version == 2 ? Integer.toString(declarations.size() + 1) : declaration.get("valueReference"),
                declaration);
        Heap.require((long) Long.BYTES * declarations.size(), name);
    }

    private void collect(Map<String, String> attributes) {
        for (String key : ATTRIBUTES) {
            String value = xml.attribute(key).strip();
            if (!value.isEmpty()) {
                attributes.put(key, value);
            }
        }
    }

    private void readStructure() {
        String list = "";
        while (xml.nextWithin(2)) {
            list = xml.depth() == 3 ? xml.name() : list;
            if (xml.name().equals("Unknown") && list.equals("Derivatives")) {
                derivatives.add(xml.attribute("index"));
            } else if (xml.name().equals("ContinuousStateDerivative")) {
                derivatives.add(xml.attribute("valueReference"));
            } else if (xml.name().equals("EventIndicator")) {
                indicators.add(xml.attribute("valueReference"));
            }
            ELEMENTS.check(Math.max(derivatives.size(), indicators.size()), name);
        }
    }

    private Map<String, Variable> settable() {
        Map<String, Variable> settable = new LinkedHashMap<>();
        for (Declaration declaration : declarations.values()) {
            // A large table is no reason to refuse the model. It merely cannot be set.
            if (Set.of("parameter", "input").contains(declaration.get("causality"))
                    && size(declaration) <= ELEMENTS.most()) {
                Heap.require(0, name);
                settable.put(declaration.get("name"), variable(declaration));
            }
        }
        return settable;
    }

    private List<Variable> expand(List<Declaration> chosen) {
        ELEMENTS.check((long) chosen.stream().mapToDouble(this::size).sum(), name);
        return chosen.stream().map(this::variable).toList();
    }

    private double size(Declaration declaration) {
        return declaration.dimensions().stream().mapToDouble(this::length).reduce(1, (a, b) -> a * b);
    }

    private double length(Dimension dimension) {
        double length =
                number(dimension.start().isEmpty() ? find(dimension.reference()).get("start") : dimension.start(), -1);
        if (!(length >= 0 && length <= Integer.MAX_VALUE)) {
            throw invalid("an array has no valid size");
        }
        return Math.floor(length);
    }

    private Variable variable(Declaration declaration) {
        try {
            return new Variable(
                    declaration.get("name"),
                    Integer.parseUnsignedInt(declaration.get("valueReference")),
                    declaration.type(),
                    declaration.get("causality").equals("input"),
                    declaration.get("causality").equals("input")
                            && Set.of("", "continuous").contains(declaration.get("variability")),
                    IntStream.range(0, (int) size(declaration))
                            .mapToObj(index -> element(declaration, index))
                            .toList(),
                    Set.of("Real", "Float64").contains(declaration.type())
                                    && declaration.dimensions().isEmpty()
                            ? number(declaration.get("start"), 0)
                            : 0,
                    number(attribute(declaration, "min"), Double.NEGATIVE_INFINITY),
                    number(attribute(declaration, "max"), Double.POSITIVE_INFINITY));
        } catch (NumberFormatException e) {
            throw invalid(Excerpt.of(declaration.get("name")) + " has no value reference");
        }
    }

    /** Arrays are stored row by row, and their subscripts count from 1. */
    private String element(Declaration declaration, int index) {
        Deque<String> subscripts = new ArrayDeque<>();
        int rest = index;
        for (int k = declaration.dimensions().size() - 1; k >= 0; k--) {
            int length = (int) length(declaration.dimensions().get(k));
            subscripts.addFirst(Integer.toString(rest % length + 1));
            rest /= length;
        }
        return declaration.get("name") + (subscripts.isEmpty() ? "" : "[" + String.join(",", subscripts) + "]");
    }

    private Declaration find(String key) {
        Declaration declaration = declarations.get(key.strip());
        if (declaration == null) {
            throw invalid("it refers to the variable " + Excerpt.of(key) + ", which is not declared");
        }
        return declaration;
    }

    private int count(String text) {
        double count = number(text, 0);
        if (!(count >= 0)) {
            throw invalid(Excerpt.of(text) + " is not a count");
        }
        ELEMENTS.check((long) count, name);
        return (int) count;
    }

    private double number(String text, double otherwise) {
        try {
            return text.isEmpty() ? otherwise : Double.parseDouble(text.replaceAll("(?i)inf$", "Infinity"));
        } catch (NumberFormatException e) {
            throw invalid(Excerpt.of(text) + " is not a number");
        }
    }

    private InvalidInputException invalid(String cause) {
        return new InvalidInputException(
                name + ", " + ModelDescription.ENTRY + ": " + cause + ". Export the FMU again.");
    }
}
