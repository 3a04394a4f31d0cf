package io.basin.source.text.table;

import io.basin.files.read.DerivativeName;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A column's name and unit. Either may be empty. */
record Heading(String name, String unit) {
    static final Heading NONE = new Heading("", "");

    /** Longer text is a sentence, and is not searched for a unit. */
    private static final int MOST_CHARACTERS = 200;

    private static final String SYMBOL = "(?:[pnuµμmcdhkMG]?(?:s|m|g|l|L|V|A|W|N|J|K|Hz|Pa|bar|rad|mol|Ohm|Ω|Nm|Wh)"
            + "|°[CF]?|%|h|(?i:deg ?[CF]?|degrees?|radians?|m?secs?|(?:milli|micro)?seconds?|min|minutes?|hours?|days?"
            + "|met(?:er|re)s?|volts?|amps?|rpm|rev|psi|ppm|ft|counts?|ticks?|pu))(?:\\^?-?\\d|[²³])?";
    private static final Pattern UNIT = Pattern.compile("(?:1/)?" + SYMBOL + "(?:[/*·. ]" + SYMBOL + "){0,4}");
    private static final Pattern BRACKETED = Pattern.compile("(.*?)( ?)(?:\\[([^\\[\\]]*)]|\\(([^()]*)\\))");
    private static final Pattern SUBSCRIPT = Pattern.compile("[\\d, ]+");

    /** Reads the names of a header, with the units that they carry or that stand in the row below. */
    static List<Heading> of(List<String> names, List<String> units) {
        List<Heading> split =
                names.stream().map(Heading::tidy).map(Heading::split).toList();
        Map<String, Long> uses = split.stream().collect(Collectors.groupingBy(Heading::name, Collectors.counting()));
        List<Heading> headings = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            // In "angle (left)" and "angle (right)" the brackets are part of the names.
            Heading heading =
                    uses.getOrDefault(split.get(k).name(), 0L) > 1 ? new Heading(tidy(names.get(k)), "") : split.get(k);
            String unit = heading.unit().isEmpty() && k < units.size() ? bare(tidy(units.get(k))) : heading.unit();
            headings.add(new Heading(DerivativeName.normalise(heading.name()), unit.equals("-") ? "" : unit));
        }
        return headings;
    }

    /** Says whether a cell could stand in a row of units. */
    static boolean isUnit(String cell) {
        return cell.equals("-")
                || !bare(cell).equals(cell)
                || UNIT.matcher(cell).matches();
    }

    boolean isTime() {
        return name.equalsIgnoreCase("time") || name.equalsIgnoreCase("t");
    }

    private static Heading split(String text) {
        Matcher match = BRACKETED.matcher(text);
        if (text.length() > MOST_CHARACTERS
                || !match.matches()
                || match.group(1).isEmpty()) {
            return new Heading(bare(text), "");
        }
        String name = match.group(1);
        boolean square = match.group(3) != null;
        String unit = (square ? match.group(3) : match.group(4)).strip();
        boolean apart = !match.group(2).isEmpty();
        // x[1], der(x) and V(out) are names.
        boolean isUnit = square
                ? apart || !SUBSCRIPT.matcher(unit).matches()
                : !name.matches("(?i)(.*\\.)?der")
                        && (apart || UNIT.matcher(unit).matches());
        return isUnit ? new Heading(name, unit) : new Heading(text, "");
    }

    private static String bare(String text) {
        return text.matches("\\[[^\\[\\]]*]|\\([^()]*\\)")
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }

    private static String tidy(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
                .strip();
        return text.matches("'[^']*'|\"[^\"]*\"|“.*”")
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }
}
