package io.basin.checker;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the theorem is about: the user's equations, with the options that the certificate names. */
final class Plant {
    private static final Pattern STATEMENT =
            Pattern.compile("(?:(der|next) *\\( *(N) *\\)|(N)['’]|(domain) +N|(N)) *=(.*)".replace("N", Formulas.NAME));

    final List<String> states = new ArrayList<>();
    final boolean isMap;

    /** The range of each signal. The axes of a box are the states, and then these. */
    final List<Real> ranges = new ArrayList<>();

    /** The equations and options that count, as the theorem prints them. */
    final List<String> lines = new ArrayList<>();

    private final Formulas formulas;
    private final int[] field;
    private final int[] limits;

    Plant(String text, List<String> replacements, List<String> signals, List<String> kept) {
        Map<String, String> definitions = new LinkedHashMap<>();
        List<String> rights = new ArrayList<>();
        Set<Boolean> kinds = new HashSet<>();
        for (String line :
                text.lines().map(Plant::plain).filter(line -> !line.isEmpty()).toList()) {
            Matcher match = statement(line);
            if (match.group(5) != null) {
                Unreadable.unless(
                        definitions.put(match.group(5), match.group(6)) == null, match.group(5) + " is defined twice");
            } else if (match.group(4) == null) {
                states.add(match.group(match.group(2) == null ? 3 : 2));
                kinds.add("next".equals(match.group(1)));
                rights.add(match.group(6));
                lines.add(line);
            }
        }
        Unreadable.unless(kinds.size() == 1, "it needs equations of one kind, der or next");
        isMap = kinds.contains(true);
        for (String replacement : replacements) {
            Matcher match = statement(plain(replacement));
            Unreadable.unless(match.group(5) != null, replacement + " is no definition");
            definitions.put(match.group(5), match.group(6));
        }
        List<String> axes = new ArrayList<>(states);
        for (String signal : signals) {
            String[] words = signal.split(" ", -1);
            Unreadable.unless(words.length == 3 && signal.length() < 1000, "a range needs a name and two ends");
            axes.add(words[0]);
            definitions.remove(words[0]);
            ranges.add(Real.decimal(words[1]).hull(Real.decimal(words[2])));
            lines.add(words[0] + " is any signal from " + words[1] + " to " + words[2]);
        }
        Unreadable.unless(states.stream().noneMatch(definitions::containsKey), "a state is also defined");
        definitions.forEach((name, right) -> lines.add(name + " = " + right.strip()));
        formulas = new Formulas(axes, definitions);
        field = rights.stream().mapToInt(formulas::formula).toArray();
        limits = kept.stream().map(Plant::plain).mapToInt(formulas::comparison).toArray();
    }

    private static String plain(String line) {
        return Normalizer.normalize(line, Normalizer.Form.NFC)
                .split("#|//", 2)[0]
                .replaceAll("[\\h\\x{FEFF}]", " ")
                .strip()
                .replaceFirst(";$", "");
    }

    private static Matcher statement(String line) {
        Matcher match = STATEMENT.matcher(line);
        Unreadable.unless(match.matches(), line + " is no statement");
        return match;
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
