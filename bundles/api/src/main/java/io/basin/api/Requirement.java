package io.basin.api;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A bound that one of a result's {@linkplain Analysis#figures figures} is to keep, such as {@code up(x) > 2}.
 *
 * @param figure the figure's name
 * @param above whether it is to be above the bound, and not below
 * @param strict whether the bound itself falls short
 * @param bound in the figure's unit
 */
public record Requirement(String figure, boolean above, boolean strict, double bound) {
    private static final Pattern FORM =
            Pattern.compile("(.+?)\\s*([<>])(=?)\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)");

    /**
     * Reads one from its text.
     *
     * @throws InvalidInputException if that is not a name, a relation and a number
     */
    public static Requirement parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidInputException(
                    "\"" + text
                            + "\" is no requirement. Write a figure, > or <, and a number, as in clearingTime > 0.1 or up(x) > 2.");
        }
        return new Requirement(
                parts.group(1),
                parts.group(2).equals(">"),
                parts.group(3).isEmpty(),
                Double.parseDouble(parts.group(4)));
    }

    /**
     * Says whether a result has a region, and the figure keeps the bound.
     *
     * @throws InvalidInputException if it has a region, and no figure of this name
     */
    public boolean isMetBy(Analysis analysis) {
        if (!analysis.hasRegion()) {
            return false;
        }
        Double value = analysis.figures().get(figure);
        if (value == null) {
            throw new InvalidInputException("The result has no figure \"" + figure + "\". Its figures are: "
                    + String.join(", ", analysis.figures().keySet()) + ".");
        }
        return (above ? value > bound : value < bound) || (!strict && value == bound);
    }

    @Override
    public String toString() {
        return figure + (above ? " >" : " <") + (strict ? " " : "= ") + bound;
    }
}
