package io.basin.source.numpy;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A literal of Python, of the kinds that the header of an npy file has. */
sealed interface Literal {
    /** A string without its quotes. */
    record Quoted(String text) implements Literal {}

    /** An integer, or a word such as True. */
    record Bare(String text) implements Literal {}

    /** A tuple, a list, or the keys and values of a dictionary in turn. */
    record Bracketed(List<Literal> items) implements Literal {}

    static Literal parse(String source) {
        return new Parser(source).next(0);
    }

    /** Reads literals by recursive descent. Commas and colons only separate, so they are skipped like spaces. */
    final class Parser {
        /** A record within a record takes two brackets. */
        private static final int MOST_BRACKETS = 64;

        private static final Pattern TOKEN = Pattern.compile(
                "\\G[\\s,:]*+(?:(?<open>[(\\[{])|(?<close>[)\\]}])|[ub]?(?<quoted>'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\")|(?<bare>\\w++))");
        private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|(.))");

        private final Matcher token;

        private Parser(String source) {
            token = TOKEN.matcher(source);
            advance();
        }

        private void advance() {
            if (!token.find()) {
                throw new IllegalArgumentException("an array's header is no literal of Python");
            }
        }

        /** Reads from the current token to the literal's last. */
        private Literal next(int depth) {
            String quoted = token.group("quoted");
            if (quoted != null) {
                return new Quoted(unescaped(quoted.substring(1, quoted.length() - 1)));
            }
            if (token.group("bare") != null) {
                return new Bare(token.group("bare"));
            }
            if (token.group("open") == null || depth > MOST_BRACKETS) {
                throw new IllegalArgumentException("an array's header has brackets out of place");
            }
            List<Literal> items = new ArrayList<>();
            for (advance(); token.group("close") == null; advance()) {
                items.add(next(depth + 1));
            }
            return new Bracketed(items);
        }

        private static String unescaped(String text) {
            return ESCAPE.matcher(text)
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            escape.group(3) != null
                                    ? escape.group(3).replaceAll("[ntr]", " ")
                                    : Character.toString(
                                            Integer.parseInt(escape.group().substring(2), 16))));
        }
    }
}
