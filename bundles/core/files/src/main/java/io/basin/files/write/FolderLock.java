package io.basin.files.write;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Lets one thread of one process at a time change a folder. The lock is the operating system's, so it ends with its
 * process, and the file that a killed process leaves blocks nobody.
 */
public final class FolderLock {
    public static final String FILE = ".basin.lock";

    /**
     * A file's lock belongs to the whole process, and closing any channel to the file drops it, so threads must take
     * turns before they open one. A string constant is one object even for two copies of this bundle.
     */
    private static final Object PROCESS = "io.basin.files.write.FolderLock";

    /** Work on files. */
    public interface Action {
        void run() throws IOException;
    }

    private FolderLock() {}

    /** Waits for the folder's lock, and holds it during an action. */
    public static void during(Path folder, Action action) throws IOException {
        Path file = folder.resolve(FILE);
        synchronized (PROCESS) {
            while (true) {
                try (FileChannel locked = open(file)) {
                    locked.lock();
                    // The holder before deleted its file, so the name may by now be another file's.
                    try (FileChannel named = open(file)) {
                        if (isLockedByThisProcess(named)) {
                            try {
                                action.run();
                                return;
                            } finally {
                                Files.deleteIfExists(file);
                            }
                        }
                    }
                }
            }
        }
    }

    private static FileChannel open(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
        // Locking takes the right to write, which the next user of a shared folder needs too.
        file.toFile().setWritable(true, false);
        return channel;
    }

    /** Java has no other way to ask whether two channels are to one file. */
    private static boolean isLockedByThisProcess(FileChannel channel) throws IOException {
        try {
            channel.tryLock();
            return false;
        } catch (OverlappingFileLockException e) {
            return true;
        }
    }
}
