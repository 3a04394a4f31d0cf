package io.basin.files.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes files so that a reader sees the old content or the new, and never a part. */
public final class WholeFiles {
    private WholeFiles() {}

    /** Writes every file beside its place first, so that a full disk leaves all the earlier ones as they were. */
    public static void write(Map<Path, String> contents) throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, String> content : contents.entrySet()) {
                Path file = content.getKey();
                Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID() + ".part");
                drafts.put(draft, file);
                Files.write(draft, content.getValue().getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
