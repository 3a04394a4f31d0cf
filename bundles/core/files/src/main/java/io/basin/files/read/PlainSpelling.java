package io.basin.files.read;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes what input methods and word processors substitute in a formula, where it has one reading. Unicode's NFKC will not
 * do for the whole text: it makes x2 of x², and one name of ϕ and φ.
 */
public final class PlainSpelling {
    private record Rule(Pattern typed, UnaryOperator<String> meant) {
        Rule(String typed, UnaryOperator<String> meant) {
            this(Pattern.compile(typed), meant);
        }

        Rule(String typed, String meant) {
            this(typed, any -> meant);
        }

        String apply(String text) {
            return typed.matcher(text).replaceAll(match -> Matcher.quoteReplacement(meant.apply(match.group())));
        }
    }

    private static final List<Rule> RULES = List.of(
            // Spaces and joiners of no width, marks of direction, and a byte-order mark from a pasted file.
            new Rule("[\\u200B-\\u200F\\u202A-\\u202C\\u2060\\u2061\\u2066-\\u2069\\uFEFF]", ""),
            // Full-width and small forms, ligatures, and the styled letters and digits of equation editors.
            new Rule(
                    "[\\uFF01-\\uFF5E\\uFE50-\\uFE6B\\uFB00-\\uFB06\\u210E\\x{1D400}-\\x{1D7FF}]++",
                    typed -> Normalizer.normalize(typed, Normalizer.Form.NFKC)),
            // The minus sign, hyphens and the en dash. The minus key of a Japanese keyboard gives a letter of kana
            // words.
            new Rule("[\\u2212\\u2010-\\u2013]|(?<![\\p{InKatakana}\\p{InHiragana}])[\\u30FC\\uFF70]", "-"),
            new Rule("[·×⋅∙•∗✕\\u2062]", "*"),
            new Rule("[÷∕]", "/"),
            new Rule("ˆ", "^"),
            new Rule("[‘’′´ʼ]", "'"),
            new Rule("[。｡]", "."),
            new Rule("[、､]", ","),
            new Rule("∶", ":"),
            new Rule("[≦⩽]", "≤"),
            new Rule("[≧⩾]", "≥"),
            // A word processor begins each line with a capital.
            new Rule(
                    "(?i)^\\h*+(?:(?:der|next)(?=\\h*+\\()|domain(?=\\h++[\\p{L}_]))",
                    typed -> typed.toLowerCase(Locale.ROOT)));

    /** The line breaks that {@link String#lines} does not know, as of a word processor's Shift-Enter. */
    private static final Pattern LINE_BREAK = Pattern.compile("[\\x0B\\x85\\u2028\\u2029]");

    /** A line up to its comment. */
    private static final Pattern STATEMENT = Pattern.compile("(?m)^(?:[^#＃/／\\r\\n]++|[/／](?![/／]))*+(?:＃|[/／]{2})?+");

    private PlainSpelling() {}

    /** Returns the plain spelling of a formula, or of one statement. */
    public static String of(String typed) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFC);
        for (Rule rule : RULES) {
            text = rule.apply(text);
        }
        return text;
    }

    /** Returns the text of a file with each statement in its plain spelling. Comments stay as they are. */
    public static String ofFile(String typed) {
        return new Rule(STATEMENT, PlainSpelling::of)
                .apply(LINE_BREAK.matcher(typed).replaceAll("\n"));
    }
}
