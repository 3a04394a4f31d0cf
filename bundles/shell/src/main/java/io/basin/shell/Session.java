package io.basin.shell;

import io.basin.api.Analyzer;
import io.basin.api.InvalidInputException;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;

/**
 * What one run of a command works with.
 *
 * @param analyzer does the work
 * @param in standard input
 * @param out takes results, and nothing else
 * @param err takes progress and warnings
 * @param scratch a folder for temporary files
 */
record Session(Analyzer analyzer, InputStream in, PrintWriter out, PrintWriter err, Path scratch) {
    /** Returns a session that writes UTF-8. Its temporary files lie in the bundle's data area, and go with it. */
    static Session of(Analyzer analyzer, BundleContext context, OutputStream out) {
        File data = context.getDataFile("");
        return new Session(
                analyzer,
                System.in,
                new PrintWriter(out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                data == null ? Path.of(System.getProperty("java.io.tmpdir")) : data.toPath());
    }

    /** Prints a line of results, which ends in the same way on every platform. */
    void line(String text) {
        out.append(text).append('\n');
    }

    void warn(String warning) {
        err.println("Warning: " + warning);
    }

    /** Flushes the results, and throws if any could not be written. */
    void deliver() {
        if (out.checkError()) {
            throw new InvalidInputException("The output is incomplete: its reader has closed it, or the disk is full.");
        }
    }
}
