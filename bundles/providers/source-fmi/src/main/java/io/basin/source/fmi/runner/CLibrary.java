package io.basin.source.fmi.runner;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What the process needs of the C library, since Java does not offer it. */
final class CLibrary {
    private static final boolean POSIX = !Platform.isWindows();
    private static final int READ_AND_WRITE = 2;
    private static final int PROTECT_READ_AND_WRITE = 3;
    private static final int MAP_SHARED = 1;
    private static final int RLIMIT_CORE = 4;
    private static final int LC_ALL = Platform.isLinux() ? 6 : 0;
    private static final int SIGKILL = 9;

    private final NativeLibrary library = NativeLibrary.getInstance(POSIX ? Platform.C_LIBRARY_NAME : "ucrtbase");

    /** These are looked up at once: an FMU that hangs while it is loaded holds the lock that a look-up needs. */
    private final Function exit = library.getFunction("_exit");

    private final Function kill = POSIX ? library.getFunction("kill") : exit;

    /** Returns a function of POSIX, which Windows has under a name with an underscore. */
    Function posix(String name) {
        return library.getFunction(POSIX ? name : "_" + name);
    }

    int call(String posixName, Object... arguments) {
        return posix(posixName).invokeInt(arguments);
    }

    /** Opens a file that exists, and returns its descriptor. */
    int open(String file) throws IOException {
        int descriptor = call("open", file, READ_AND_WRITE);
        if (descriptor < 0) {
            throw new IOException(file + " cannot be opened.");
        }
        return descriptor;
    }

    /** Gives the process the C locale, no core dump, and a session of its own, so that no group signal joins it to Basin. */
    void isolate() {
        library.getFunction("setlocale").invokeLong(new Object[] {LC_ALL, "C"});
        if (POSIX) {
            call("setrlimit", RLIMIT_CORE, new long[] {0, 0});
            call("setsid");
        }
    }

    /** Maps a file to memory. On POSIX it avoids Java's channels, which keep a socket open once they are used. */
    ByteBuffer map(Path file, int size) throws IOException {
        if (!POSIX) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                return channel.map(FileChannel.MapMode.READ_WRITE, 0, size);
            }
        }
        int descriptor = open(file.toString());
        long address = posix("mmap")
                .invokeLong(new Object[] {0L, (long) size, PROTECT_READ_AND_WRITE, MAP_SHARED, descriptor, 0L});
        call("close", descriptor);
        if (address == -1) {
            throw new IOException(file + " cannot be mapped to memory.");
        }
        return new Pointer(address).getByteBuffer(0, size);
    }

    /** Writes out what the FMU has printed. C holds it back when it prints to a pipe. */
    void flush() {
        library.getFunction("fflush").invokeInt(new Object[] {0L});
    }

    /** Ends this process and those that the FMU has started, without the FMU's exit handlers, which might hang. */
    void end() {
        if (POSIX) {
            kill.invokeInt(new Object[] {(int) -ProcessHandle.current().pid(), SIGKILL});
        }
        exit.invokeVoid(new Object[] {0});
    }
}
