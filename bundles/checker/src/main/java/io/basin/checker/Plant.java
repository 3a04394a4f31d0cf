package io.basin.checker;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the theorem is about: the user's equations, with the options that the certificate names. */
final class Plant {
    private static final Pattern STATEMENT =
            Pattern.compile("(?:(der|next) *\\( *(N) *\\)|(N)['’]|(domain) +N|(N)) *=(.*)".replace("N", Formulas.NAME));
    private static final Pattern DEFINITION = Pattern.compile("(" + Formulas.NAME + ") *=(.*)");
    private static final Pattern FUNCTION =
            Pattern.compile("(N) *\\(( *N *(?:, *N *)*+)\\) *=(.*)".replace("N", Formulas.NAME));

    /** No function of the user's may have one of these names, which a reader of the theorem would take in their usual sense. */
    private static final Set<String> BUILT_IN = Set.of(
            "der next hold table sin cos tan asin acos atan atan2 sinh cosh tanh exp log log10 sqrt abs sign floor ceil round min max"
                    .split(" ", -1));

    private static final Pattern RANGE =
            Pattern.compile("(" + Formulas.NAME + ") ([-+]?" + Formulas.NUMBER + ") ([-+]?" + Formulas.NUMBER + ")");

    final List<String> states = new ArrayList<>();
    final boolean isMap;

    /** The range of each signal. The axes of a box are the states, and then these. */
    final List<Real> ranges = new ArrayList<>();

    /** The equations, the ranges, the definitions and the functions that are called, as they were parsed. */
    final List<String> statements = new ArrayList<>();

    final Set<String> angles = new LinkedHashSet<>();

    /** The limits, as they were parsed. */
    final List<String> comparisons = new ArrayList<>();

    private final Map<String, String> definitions = new LinkedHashMap<>();
    private final Set<String> replaced = new HashSet<>();
    private final Formulas formulas;
    private final int[] field;
    private final int[] limits;

    Plant(String text, List<String> replacements, List<String> signals, List<String> kept) {
        List<String> rights = new ArrayList<>();
        Map<String, Formulas.Function> functions = new HashMap<>();
        Set<Boolean> kinds = new HashSet<>();
        List<String> lines = text.lines()
                .map(line -> plain(line.split("#|//", 2)[0]).replaceFirst(";$", ""))
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty()) {
                continue;
            }
            Matcher function = FUNCTION.matcher(lines.get(i));
            if (function.matches() && !BUILT_IN.contains(function.group(1))) {
                List<String> arguments =
                        List.of(function.group(2).replace(" ", "").split(",", -1));
                Unreadable.unless(
                        functions.put(function.group(1), new Formulas.Function(arguments, function.group(3))) == null,
                        function.group(1) + " is defined twice");
                continue;
            }
            Matcher match = match(STATEMENT, lines.get(i), "line " + (i + 1) + " of system.eq is no statement");
            if (match.group(5) != null) {
                Unreadable.unless(
                        definitions.put(match.group(5), match.group(6)) == null, match.group(5) + " is defined twice");
            } else if (match.group(4) == null) {
                states.add(match.group(match.group(2) == null ? 3 : 2));
                kinds.add("next".equals(match.group(1)));
                rights.add(match.group(6));
            }
        }
        Unreadable.unless(kinds.size() == 1, "it needs equations of one kind, der or next");
        Unreadable.unless(states.stream().noneMatch(definitions::containsKey), "a state is also defined");
        isMap = kinds.contains(true);
        for (String replacement : replacements) {
            Matcher match = match(DEFINITION, plain(replacement), "\"define\" needs NAME = FORMULA");
            definitions.put(replace(match.group(1)), match.group(2));
        }
        List<String> axes = new ArrayList<>(states);
        signals.forEach(signal -> axes.add(range(signal)));
        formulas = new Formulas(axes, definitions, functions);
        definitions.keySet().forEach(name -> statements.add(name + " = " + definition(name)));
        field = IntStream.range(0, states.size())
                .map(k -> equation(k, rights.get(k)))
                .toArray();
        limits = kept.stream().mapToInt(this::limit).toArray();
        statements.addAll(formulas.called);
    }

    private static String plain(String line) {
        return Normalizer.normalize(line, Normalizer.Form.NFC)
                .replaceAll("[\\h\\x{FEFF}]", " ")
                .strip();
    }

    private static Matcher match(Pattern pattern, String line, String otherwise) {
        Matcher match = pattern.matcher(line);
        Unreadable.unless(match.matches(), otherwise);
        return match;
    }

    /** The claim may give a name one meaning, unless the equations have it for a state or for π. */
    private String replace(String name) {
        Unreadable.unless(replaced.add(name), "claim.txt gives " + name + " more than one definition or range");
        Unreadable.unless(
                !states.contains(name) && (definitions.containsKey(name) || !name.equals("pi")),
                "claim.txt gives " + name + " a definition or a range, and it is no parameter");
        return name;
    }

    /** Adds a range, and returns its name. */
    private String range(String signal) {
        Unreadable.unless(signal.length() < 1000, "a range is too long");
        Matcher match = match(RANGE, plain(signal), "\"range\" needs a name and two numbers");
        String name = replace(match.group(1));
        Unreadable.unless(
                new BigDecimal(match.group(2)).compareTo(new BigDecimal(match.group(3))) <= 0,
                "the range of " + name + " has its ends out of order");
        definitions.remove(name);
        ranges.add(Real.decimal(match.group(2)).hull(Real.decimal(match.group(3))));
        statements.add(name + " is any signal from " + match.group(2) + " to " + match.group(3));
        return name;
    }

    private String definition(String name) {
        return Unreadable.in("the definition of " + name, () -> formulas.definition(name))
                .text();
    }

    private int equation(int axis, String right) {
        String left = (isMap ? "next(" : "der(") + states.get(axis) + ")";
        Formulas.Parsed parsed = Unreadable.in(left, () -> formulas.formula(right));
        statements.add(axis, left + " = " + parsed.text());
        return parsed.step();
    }

    private int limit(String limit) {
        Formulas.Parsed parsed =
                Unreadable.in("limit " + (comparisons.size() + 1), () -> formulas.comparison(plain(limit)));
        comparisons.add(parsed.text());
        return parsed.step();
    }

    /** Shows that a state is an angle: a turn of 2π leaves the derivatives and the limits alone, and moves a map's next states by that turn. */
    void declareAngle(String state) {
        int axis = states.indexOf(state);
        Unreadable.unless(axis >= 0, "an angle is no state");
        double[] turns = formulas.turns(axis, field);
        Unreadable.unless(
                IntStream.range(0, turns.length).allMatch(k -> turns[k] == (isMap && k == axis ? 1 : 0))
                        && Arrays.stream(formulas.turns(axis, limits)).allMatch(turn -> turn == 0),
                state + " is used other than in whole multiples within sin, cos and tan");
        angles.add(state);
    }

    /** Returns the derivative or, for a map, the next state. */
    Jet[] field(Real[] box, boolean sloped) {
        return formulas.over(box, sloped, field);
    }

    boolean keepsTheLimits(Real[] box) {
        return limits.length == 0
                || Arrays.stream(formulas.over(box, false, limits)).allMatch(excess -> excess.value.hi() < 0);
    }
}
