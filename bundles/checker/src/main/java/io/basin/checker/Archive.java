package io.basin.checker;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A certificate's zip file. Some programs read a zip file from its start, and others by the directory at its end. It is
 * refused unless both ways give the same entries, so that whoever unpacks it sees what was checked.
 */
final class Archive {
    private static final int MOST_COEFFICIENTS = 1 << 22;
    private static final int MOST_TEXT = 4 << 20;
    private static final int MOST_BYTES = 64 << 20;
    private static final Map<String, Integer> MOST = Map.of(
            "system.eq", MOST_TEXT,
            "claim.txt", MOST_TEXT,
            "cells.bin", MOST_COEFFICIENTS,
            "coefficients.bin", 8 * MOST_COEFFICIENTS);
    private static final String AMBIGUOUS = "its zip directory does not list the entries that it holds";

    /** The SHA-256 of the whole file, in hexadecimal. */
    final String digest;

    private final Map<String, byte[]> entries = new HashMap<>();

    Archive(InputStream file) throws IOException {
        byte[] bytes = file.readNBytes(MOST_BYTES + 1);
        Unreadable.unless(bytes.length <= MOST_BYTES, "it is too large");
        ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            int limit = MOST.getOrDefault(entry.getName(), -1);
            byte[] content = zip.readNBytes(limit + 1);
            Unreadable.unless(
                    content.length <= limit && entries.put(entry.getName(), content) == null,
                    "the entry \"" + entry.getName() + "\" is too large, repeated, or no part of one");
        }
        MOST.keySet().stream().sorted().forEach(this::bytes);
        try {
            compareWithDirectory(bytes);
            digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (IndexOutOfBoundsException e) {
            throw new Unreadable(AMBIGUOUS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }

    /**
     * The end record has the directory's size at byte 12 and its offset at 16. A record of the directory has the lengths of
     * its three texts at 28, 30 and 32, its entry's offset at 42, and its name at 46.
     */
    private void compareWithDirectory(byte[] bytes) throws IOException {
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\5\6");
        Unreadable.unless(end >= 0 && fields.getInt(end + 16) + fields.getInt(end + 12) == end, AMBIGUOUS);
        Map<String, byte[]> unlisted = new HashMap<>(entries);
        for (int at = fields.getInt(end + 16);
                at < end;
                at += 46 + fields.getChar(at + 28) + fields.getChar(at + 30) + fields.getChar(at + 32)) {
            String name = new String(bytes, at + 46, fields.getChar(at + 28), StandardCharsets.UTF_8);
            byte[] content = unlisted.remove(name);
            int start = fields.getInt(at + 42);
            ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start));
            Unreadable.unless(
                    content != null
                            && zip.getNextEntry() != null
                            && Arrays.equals(content, zip.readNBytes(content.length + 1)),
                    AMBIGUOUS);
        }
        Unreadable.unless(unlisted.isEmpty(), AMBIGUOUS);
    }

    byte[] bytes(String entry) {
        return Optional.ofNullable(entries.get(entry))
                .orElseThrow(() -> new Unreadable("it is no zip file with " + entry + " in it"));
    }

    String text(String entry) {
        return new String(bytes(entry), StandardCharsets.UTF_8);
    }
}
