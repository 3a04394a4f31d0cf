package io.basin.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** A text with slots such as {@code @@name@@}. */
public record Template(String text) {
    private static final String MARK = "@@";

    /** Reads a resource that is found as {@link Class#getResource} finds it. */
    public static Template of(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new Template(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fills every slot in one pass, so that a user's name which looks like a slot stays as it is. */
    public String fill(Map<String, String> values) {
        String[] parts = text.split(MARK, -1);
        for (int slot = 1; slot < parts.length; slot += 2) {
            parts[slot] = Objects.requireNonNull(values.get(parts[slot]), parts[slot]);
        }
        return String.join("", parts);
    }
}
