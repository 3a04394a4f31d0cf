package io.basin.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.StandardCharsets;

/**
 * The user's standard error. The launch script may lead descriptor 2 through a filter, which delivers lines a little
 * late, and then names another descriptor that goes straight there.
 */
final class StandardError {
    private static final String DESCRIPTOR = "basin.errors";

    private StandardError() {}

    static PrintStream open() {
        return new PrintStream(new FileOutputStream(descriptor()), true, StandardCharsets.UTF_8);
    }

    private static FileDescriptor descriptor() {
        Integer number = Integer.getInteger(DESCRIPTOR);
        if (number == null) {
            return FileDescriptor.err;
        }
        try {
            // Opening /dev/fd/9 instead would fail on a socket, and would not share a file's position with stdout.
            Constructor<FileDescriptor> constructor = FileDescriptor.class.getDeclaredConstructor(int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(number);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            // The filter passes everything on.
            return FileDescriptor.err;
        }
    }
}
