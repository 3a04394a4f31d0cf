package io.basin.source.fmi;

import io.basin.files.read.Excerpt;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Passes what an FMU prints to the log, line by line. It reads everything, so that the FMU never waits to print. */
final class Prints implements Runnable {
    /** An FMU may print at each of a million states. */
    static final int MOST_LINES = 100;

    private static final int MOST_CHARACTERS = 1000;

    private final InputStream stream;
    private final Consumer<String> log;
    private long lines;
    private volatile String last = "";

    Prints(InputStream stream, Consumer<String> log) {
        this.stream = stream;
        this.log = log;
    }

    @Override
    public void run() {
        StringBuilder line = new StringBuilder();
        try (Reader reader = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            for (int character = reader.read(); character >= 0; character = reader.read()) {
                if (character == '\n') {
                    pass(line);
                } else if (line.length() < MOST_CHARACTERS) {
                    line.append((char) character);
                }
            }
        } catch (IOException e) {
            line.append(" (the rest cannot be read: ").append(e.getMessage()).append(')');
        }
        pass(line);
    }

    private void pass(StringBuilder line) {
        String text = Excerpt.printable(line.toString()).strip();
        line.setLength(0);
        if (!text.isEmpty()) {
            last = text;
            if (++lines <= MOST_LINES) {
                log.accept(text);
            } else if (lines == MOST_LINES + 1) {
                log.accept("It has printed " + MOST_LINES + " lines. The rest are left out.");
            }
        }
    }

    /** Returns a sentence that quotes the last line, with a space before it, or nothing. */
    String quoted() {
        return last.isEmpty() ? "" : " It last printed: \"" + last + "\".";
    }
}
