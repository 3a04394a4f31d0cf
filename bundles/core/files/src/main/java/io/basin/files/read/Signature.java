package io.basin.files.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The first bytes of a file, which tell its format. */
public final class Signature {
    private Signature() {}

    /** Returns the first bytes, or all that there are. */
    public static byte[] read(Path file, int count) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(count);
        }
    }

    public static boolean opens(Path file, int... signature) throws IOException {
        byte[] start = read(file, signature.length);
        return start.length == signature.length
                && IntStream.range(0, start.length).allMatch(i -> Byte.toUnsignedInt(start[i]) == signature[i]);
    }
}
