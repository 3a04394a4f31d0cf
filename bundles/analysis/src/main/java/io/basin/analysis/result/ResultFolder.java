package io.basin.analysis.result;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.basin.files.write.FolderLock;
import io.basin.files.write.ResultFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Replaces the result in a folder, so that wherever the process stops, the files under a result's names are of one
 * run, and {@code result.json} is there only with all the others.
 *
 * <p>The folder may hold other files, so it cannot be swapped as a whole. Instead:
 *
 * <ol>
 *   <li>The new files are written as hidden drafts.
 *   <li>The earlier files are hidden, {@code result.json} first.
 *   <li>The draft of {@code result.json} is renamed, to record that any file in sight from now on is new.
 *   <li>The drafts take their names, {@code result.json} last. That step decides the save.
 *   <li>The earlier files are deleted, or kept as {@code *.previous.*} if nothing took their place.
 * </ol>
 *
 * <p>A save that stops before it is decided is undone, and one that stops later is finished: at once after an error,
 * and by the next save after a kill.
 */
final class ResultFolder {

    static final List<String> COMPANIONS = List.of(
            ResultFiles.MODEL,
            ResultFiles.NEXT_STATES,
            ResultFiles.BOUNDARY,
            ResultFiles.PAGE,
            ResultFiles.PICTURE,
            ResultFiles.CERTIFICATE,
            ResultFiles.EQUATIONS);

    private final Path folder;
    private final FolderLock.Action beforeStep;

    ResultFolder(Path folder) {
        this(folder, () -> {});
    }

    /** Calls {@code beforeStep} before each change to the folder, where a test can look or fail. */
    ResultFolder(Path folder, FolderLock.Action beforeStep) {
        this.folder = folder;
        this.beforeStep = beforeStep;
    }

    /** Saves {@code result.json}, and the files that go with it by their names. */
    void save(String result, Map<String, byte[]> companions) throws IOException {
        if (!COMPANIONS.containsAll(companions.keySet())) {
            throw new IllegalArgumentException("A result has the files " + companions.keySet()
                    + ", and a later one would replace only " + COMPANIONS + ".");
        }
        Files.createDirectories(folder);
        FolderLock.during(folder, () -> {
            settle();
            try {
                replace(result, companions);
            } catch (IOException e) {
                try {
                    settle();
                } catch (IOException alsoFailed) {
                    e.addSuppressed(alsoFailed);
                }
                throw e;
            }
            settle();
        });
    }

    private void replace(String result, Map<String, byte[]> companions) throws IOException {
        List<String> names = COMPANIONS.stream().filter(companions::containsKey).toList();
        write(draft(ResultFiles.RESULT), result.getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> companion : companions.entrySet()) {
            write(draft(companion.getKey()), companion.getValue());
        }
        moveIfPresent(named(ResultFiles.RESULT), earlier(ResultFiles.RESULT));
        for (String name : COMPANIONS) {
            moveIfPresent(named(name), earlier(name));
        }
        move(draft(ResultFiles.RESULT), arriving());
        for (String name : names) {
            move(draft(name), named(name));
        }
        move(arriving(), named(ResultFiles.RESULT));
    }

    /** Undoes or finishes the last save, and leaves no hidden file. It may itself be stopped at any step. */
    private void settle() throws IOException {
        if (!isFile(named(ResultFiles.RESULT))) {
            undo();
        }
        for (String name : COMPANIONS) {
            if (isFile(named(name))) {
                deleteIfPresent(earlier(name));
            } else {
                moveIfPresent(earlier(name), named(name.replace(".", ".previous.")));
            }
            deleteIfPresent(draft(name));
        }
        deleteIfPresent(earlier(ResultFiles.RESULT));
        deleteIfPresent(arriving());
        deleteIfPresent(draft(ResultFiles.RESULT));
    }

    private void undo() throws IOException {
        if (isFile(arriving())) {
            for (String name : COMPANIONS) {
                deleteIfPresent(named(name));
            }
            move(arriving(), draft(ResultFiles.RESULT));
        }
        if (isFile(draft(ResultFiles.RESULT))) {
            for (String name : COMPANIONS) {
                moveIfPresent(earlier(name), named(name));
            }
            moveIfPresent(earlier(ResultFiles.RESULT), named(ResultFiles.RESULT));
        }
    }

    private Path named(String name) {
        return folder.resolve(name);
    }

    private Path draft(String name) {
        return folder.resolve(".basin.draft." + name);
    }

    private Path earlier(String name) {
        return folder.resolve(".basin.earlier." + name);
    }

    private Path arriving() {
        return folder.resolve(".basin.arriving." + ResultFiles.RESULT);
    }

    /** A folder under one of the names is the user's, and is never moved or deleted. */
    private static boolean isFile(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS) && !Files.isDirectory(path, NOFOLLOW_LINKS);
    }

    private void write(Path file, byte[] content) throws IOException {
        beforeStep.run();
        try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE)) {
            ByteBuffer bytes = ByteBuffer.wrap(content);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            // Some file systems tell of a full disk only now.
            channel.force(false);
        }
    }

    private void move(Path from, Path to) throws IOException {
        beforeStep.run();
        Files.move(from, to, ATOMIC_MOVE);
    }

    private void moveIfPresent(Path from, Path to) throws IOException {
        if (isFile(from)) {
            move(from, to);
        }
    }

    private void deleteIfPresent(Path file) throws IOException {
        if (isFile(file)) {
            beforeStep.run();
            Files.delete(file);
        }
    }
}
