package io.basin.expression;

import io.basin.files.read.Excerpt;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;

/** Explains characters that look like what a formula needs, and have no plain spelling because they have two readings. */
final class ForeignCharacters {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

    private ForeignCharacters() {}

    /** Returns a sentence, after a space, on a character beyond ASCII in a text that is at fault, a symbol before a letter; or nothing. */
    static String in(String text) {
        return text.codePoints()
                .filter(c -> c > '~')
                .boxed()
                .min(Comparator.comparing(Character::isLetter))
                .map(c -> String.format(
                        Locale.ROOT,
                        " %s is U+%04X, %s%s.",
                        Excerpt.of(Character.toString(c)),
                        c,
                        Objects.requireNonNullElse(Character.getName(c), "unassigned")
                                .toLowerCase(Locale.ROOT),
                        advice(c)))
                .orElse("");
    }

    private static String advice(int c) {
        if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return ", which may be part of a name. Write a power as x^2";
        }
        return switch (c) {
            case '—' -> ", which may stand for one minus sign or two. Type - for each";
            case '\uFFFD' -> ". Save the file as UTF-8";
            default -> Character.isLetter(c) ? "" : ". Type it again in plain characters";
        };
    }
}
