package io.basin.files.read;

import java.util.Collection;
import java.util.stream.Collectors;

/** A file's own words, made fit for a message. */
public final class Excerpt {
    private static final int MOST_CHARACTERS = 60;
    private static final int MOST_NAMES = 20;

    private Excerpt() {}

    /** Returns the start of a text in quotes, on one line and without what a terminal would obey. */
    public static String of(String text) {
        String start = text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text;
        return '"' + printable(start) + '"';
    }

    /** Returns the first names of a list, or "none". */
    public static String of(Collection<String> names) {
        String first = names.stream().limit(MOST_NAMES).map(Excerpt::printable).collect(Collectors.joining(", "));
        if (names.size() > MOST_NAMES) {
            return first + " and " + (names.size() - MOST_NAMES) + " more";
        }
        return names.isEmpty() ? "none" : first;
    }

    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
