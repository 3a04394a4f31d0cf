package io.basin.files.read;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one spelling of a derivative's column: {@code der(tank.level)}. */
public final class DerivativeName {
    /** Dymola writes {@code tank.der(level)}; a spreadsheet may have changed the letter case. */
    private static final Pattern SPELLINGS = Pattern.compile("(?i)([^()]*\\.)?der ?\\((.+)\\)");

    private DerivativeName() {}

    /** Returns the name in that spelling if it is a derivative's, and unchanged if not. */
    public static String normalise(String name) {
        Matcher matcher = SPELLINGS.matcher(name);
        if (!matcher.matches()) {
            return name;
        }
        String path = Objects.requireNonNullElse(matcher.group(1), "");
        String inner = matcher.group(2).strip();
        // The path of a second derivative, a.der(der(x)), belongs to the innermost name.
        int start = 0;
        while (inner.startsWith("der(", start)) {
            start += "der(".length();
        }
        return "der(" + inner.substring(0, start) + path + inner.substring(start) + ")";
    }

    /** Returns the variable whose derivative has this normalised name. */
    public static Optional<String> variable(String name) {
        return name.startsWith("der(") && name.endsWith(")")
                ? Optional.of(name.substring("der(".length(), name.length() - 1))
                : Optional.empty();
    }
}
