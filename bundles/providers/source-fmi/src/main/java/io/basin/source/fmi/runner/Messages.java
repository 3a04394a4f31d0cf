package io.basin.source.fmi.runner;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an FMU has logged since it was last called. It may log from any thread. */
final class Messages {
    private static final int MOST = 3;
    private static final int MOST_CHARACTERS = 400;
    private static final Pattern CONVERSION = Pattern.compile("%.?");

    private final Deque<String> latest = new ArrayDeque<>();

    /** Anything worse than a remark is also printed, for the log: the FMU may carry on, or never return. */
    synchronized void add(int status, String message) {
        if (status != Instance.OK) {
            System.err.println(message);
        }
        if (latest.size() == MOST) {
            latest.removeFirst();
        }
        latest.addLast(message.substring(0, Math.min(message.length(), MOST_CHARACTERS))
                .strip());
    }

    synchronized void clear() {
        latest.clear();
    }

    /** Returns a sentence that quotes the messages, with a space before it, or nothing. */
    synchronized String quoted() {
        return latest.isEmpty() ? "" : " It says: \"" + String.join("\", \"", latest) + "\".";
    }

    /**
     * Fills in a printf format, as far as it has plain texts and integers. Floating-point arguments travel in other
     * registers on some machines, so from the first other conversion on, the format is left as it is.
     */
    static String format(String format, long[] arguments) {
        StringBuilder text = new StringBuilder();
        Matcher conversion = CONVERSION.matcher(format);
        int next = 0;
        while (conversion.find()) {
            String kind = conversion.group();
            if (kind.equals("%%")) {
                conversion.appendReplacement(text, "%");
            } else if (next < arguments.length && kind.matches("%[sdiu]")) {
                long argument = arguments[next++];
                conversion.appendReplacement(
                        text,
                        Matcher.quoteReplacement(
                                switch (kind) {
                                    case "%s" -> SharedLibrary.text(argument);
                                    case "%u" -> Integer.toUnsignedString((int) argument);
                                    default -> Integer.toString((int) argument);
                                }));
            } else {
                break;
            }
        }
        return conversion.appendTail(text).toString();
    }
}
