package io.basin.core.text;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers as a sentence shows them. */
public final class Wording {
    private Wording() {}

    /** Returns a number to four significant digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7)
                ? rounded.toPlainString()
                : rounded.toString();
    }

    /** Returns a number that a claim is conditional on, with every digit that it was given with. */
    public static String exact(double value) {
        String rounded = number(value);
        return Double.parseDouble(rounded) == value
                ? rounded
                : digits(BigDecimal.valueOf(value).stripTrailingZeros());
    }

    /** Returns an estimate to the two digits that it is good for. */
    public static String estimate(double value) {
        return number(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(2)).doubleValue()
                        : value);
    }

    /** Returns a number with the digits that matter within a range of this width. */
    public static String number(double value, double range) {
        return digits(rounded(value, range, RoundingMode.HALF_EVEN));
    }

    /** Keeps those digits, and rounds in a given direction. */
    public static BigDecimal rounded(double value, double range, RoundingMode mode) {
        return new BigDecimal(value).setScale(3 - (int) Math.floor(Math.log10(range)), mode);
    }

    /** Returns a finite number to four significant digits, rounded in a given direction. */
    public static String number(double value, RoundingMode mode) {
        return digits(new BigDecimal(value).round(new MathContext(4, mode)));
    }

    public static String digits(BigDecimal rounded) {
        return Math.abs(rounded.scale()) < 10
                ? rounded.toPlainString()
                : rounded.stripTrailingZeros().toString();
    }

    /** Returns a state in the user's units, such as {@code (3.142, 0.00)}. */
    public static String state(Vector state, Box ranges) {
        return IntStream.range(0, state.size())
                .mapToObj(k -> number(state.get(k), ranges.width(k)))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Returns eigenvalues with each conjugate pair as one, such as {@code -0.5 ± 0.866i}. Those of a map come with the largest modulus. */
    public static String eigenvalues(Equilibrium equilibrium, boolean discrete) {
        return equilibrium.eigenvalues().stream()
                        .filter(e -> e.imaginary() >= 0)
                        .map(e -> discrete ? e.exp() : e)
                        .map(e -> number(e.real()) + (e.imaginary() > 0 ? " ± " + number(e.imaginary()) + "i" : ""))
                        .collect(Collectors.joining(", "))
                + (discrete
                        ? "; the largest has modulus "
                                + number(Math.exp(
                                        equilibrium.eigenvalues().get(0).real()))
                        : "");
    }

    /** Returns some names as {@code a, b and c}. */
    public static String list(List<String> names) {
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** Returns some values as {@code a = 0 and b = 0.3}. */
    public static String values(Map<String, Double> values) {
        return list(values.entrySet().stream()
                .map(value -> value.getKey() + " = " + exact(value.getValue()))
                .toList());
    }

    /** Returns a share as a percentage. */
    public static String percent(double share) {
        BigDecimal percent = new BigDecimal(100 * share)
                .round(new MathContext(share > 0.99 && share <= 1 ? 6 : 2))
                .stripTrailingZeros();
        return (share < 1e-8 ? percent.toString().toLowerCase(Locale.ROOT) : percent.toPlainString()) + "%";
    }
}
