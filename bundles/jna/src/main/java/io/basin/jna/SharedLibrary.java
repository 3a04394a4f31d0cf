package io.basin.jna;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A C library in a 64-bit process, for one thread at a time. An argument is a boxed primitive or an array of primitives,
 * which the function may fill. A pointer or a {@code size_t} is a {@code long}.
 *
 * <p>JNA never sees a class of the caller's, so its caches and its thread cannot keep the caller's bundle in memory.
 */
public final class SharedLibrary implements AutoCloseable {
    /** RTLD_NOW with RTLD_LOCAL: a missing symbol fails at once, and two libraries may use the same names. */
    private static final int OPEN_FLAGS = Platform.isMac() ? 2 | 4 : 2;

    private final NativeLibrary library;
    private final List<Memory> blocks = new ArrayList<>();
    private final List<Relay> relays = new ArrayList<>();

    private SharedLibrary(NativeLibrary library) {
        this.library = library;
    }

    /** Loads a library, and so runs its initialisers. The exception's message is the system's reason for a failure. */
    public static SharedLibrary load(Path file) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader context = thread.getContextClassLoader();
        thread.setContextClassLoader(SharedLibrary.class.getClassLoader());
        try {
            if (Native.POINTER_SIZE != Long.BYTES) {
                throw new IOException("native code needs a 64-bit Java");
            }
            return new SharedLibrary(withoutCallers(file.toAbsolutePath().toString()));
        } catch (LinkageError e) {
            // JNA lists each of its attempts. The first, on the second line, is the one that matters.
            List<String> lines = String.valueOf(e.getMessage()).lines().limit(2).toList();
            throw new IOException(lines.isEmpty() ? e.toString() : lines.get(lines.size() - 1), e);
        } finally {
            thread.setContextClassLoader(context);
        }
    }

    /** JNA starts its thread here. Before Java 24 a new thread refers to the class loader of each caller up to a privileged one. */
    @SuppressWarnings("removal")
    private static NativeLibrary withoutCallers(String path) {
        Map<String, Integer> options = Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS);
        return java.security.AccessController.doPrivileged(
                (java.security.PrivilegedAction<NativeLibrary>) () -> NativeLibrary.getInstance(path, options));
    }

    public boolean has(String function) {
        try {
            library.getFunction(function);
            return true;
        } catch (UnsatisfiedLinkError e) {
            return false;
        }
    }

    public int callInt(String function, Object... arguments) {
        return library.getFunction(function).invokeInt(arguments);
    }

    public long callPointer(String function, Object... arguments) {
        return library.getFunction(function).invokeLong(arguments);
    }

    public void callVoid(String function, Object... arguments) {
        library.getFunction(function).invokeVoid(arguments);
    }

    /** Returns a pointer to a copy of a text in UTF-8, which lasts until the library is closed. */
    public long keep(String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        Memory block = allocate(bytes.length);
        block.write(0, bytes, 0, bytes.length);
        return Pointer.nativeValue(block);
    }

    /** Returns a pointer to a structure of pointers, which lasts until the library is closed. */
    public long keep(long... pointers) {
        Memory block = allocate((long) Long.BYTES * pointers.length);
        block.write(0, pointers, 0, pointers.length);
        return Pointer.nativeValue(block);
    }

    private Memory allocate(long bytes) {
        Memory block = new Memory(bytes);
        blocks.add(block);
        return block;
    }

    /**
     * Returns a pointer to a {@code void} function that passes its first nine integer or pointer arguments to a listener,
     * until the library is closed. Those that the C caller did not give are arbitrary.
     */
    public long callback(Consumer<long[]> listener) {
        Relay relay = new Relay(listener);
        relays.add(relay);
        return Pointer.nativeValue(CallbackReference.getFunctionPointer(relay));
    }

    /** Says whether a callback finds the variable arguments of a function like printf among the others. */
    public static boolean passesVariableArguments() {
        return !(Platform.isMac() && Platform.isARM());
    }

    /** Returns a pointer to a function of the C library, such as {@code calloc}. */
    public static long standard(String function) {
        return Pointer.nativeValue(
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(function));
    }

    /** Returns the UTF-8 text at a pointer, or the empty string for a null pointer. */
    public static String text(long pointer) {
        return pointer == 0 ? "" : new Pointer(pointer).getString(0, StandardCharsets.UTF_8.name());
    }

    @Override
    public void close() {
        library.close();
        relays.forEach(relay -> relay.listener = null);
        blocks.forEach(Memory::close);
    }

    /** JNA finds the method by reflection. */
    interface Words extends Callback {
        void invoke(long a, long b, long c, long d, long e, long f, long g, long h, long i);
    }

    private static final class Relay implements Words {
        private volatile @Nullable Consumer<long[]> listener;

        Relay(Consumer<long[]> listener) {
            this.listener = listener;
        }

        @Override
        public void invoke(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
            Consumer<long[]> current = listener;
            if (current != null) {
                current.accept(new long[] {a, b, c, d, e, f, g, h, i});
            }
        }
    }
}
