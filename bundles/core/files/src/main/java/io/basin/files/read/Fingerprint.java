package io.basin.files.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;

/** Short texts that tell whether something has changed. They are no guard against forgery. */
public final class Fingerprint {
    private Fingerprint() {}

    /** Returns the SHA-256 of some words, each with its length, so that no other words give the same bytes. */
    public static String of(List<String> words) {
        MessageDigest digest = sha256();
        words.forEach(word -> digest.update((word.length() + ":" + word).getBytes(StandardCharsets.UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /**
     * Returns, for the rest of a stream, its length and two independent checksums, 64 bits in all. Java computes those
     * at full speed from its start, and SHA-256 only once that has been compiled, which the launcher holds back.
     */
    public static String of(InputStream content) throws IOException {
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        long length = new CheckedInputStream(new CheckedInputStream(content, first), second)
                .transferTo(OutputStream.nullOutputStream());
        return length + " " + first.getValue() + " " + second.getValue();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
