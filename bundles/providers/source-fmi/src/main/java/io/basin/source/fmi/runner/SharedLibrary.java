package io.basin.source.fmi.runner;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A C library in a 64-bit process, for one thread at a time. An argument is a boxed primitive or an array of primitives,
 * which the function may fill. A pointer or a {@code size_t} is a {@code long}.
 */
final class SharedLibrary implements AutoCloseable {
    /** RTLD_NOW with RTLD_LOCAL: a missing symbol fails at once, and the library's names stay its own. */
    private static final int OPEN_FLAGS = Platform.isMac() ? 2 | 4 : 2;

    private final NativeLibrary library;

    /** JNA frees memory and callbacks that nothing refers to. */
    private final List<Memory> blocks = new ArrayList<>();

    private final List<Words> relays = new ArrayList<>();

    /** The function that each class's native method stands for. */
    private final Map<Class<?>, String> bound = new HashMap<>();

    private SharedLibrary(String file) {
        Map<String, Object> options = new HashMap<>();
        options.put(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper)
                (ignored, method) -> bound.get(method.getDeclaringClass()));
        if (!Platform.isWindows()) {
            options.put(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS);
        }
        library = NativeLibrary.getInstance(file, options);
    }

    /** Loads a library, and so runs its initialisers. */
    static SharedLibrary load(String file) {
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new Refusal("its binary needs a 64-bit Java. Run Basin on one.");
        }
        try {
            return new SharedLibrary(file);
        } catch (LinkageError e) {
            // JNA lists each of its attempts. The first, on the second line, is the one that matters.
            List<String> lines = String.valueOf(e.getMessage()).lines().limit(2).toList();
            throw new Refusal("its binary cannot be loaded (" + (lines.isEmpty() ? e : lines.get(lines.size() - 1))
                    + "). Install what it needs, or export it again for this machine.");
        }
    }

    Optional<Function> find(String function) {
        try {
            return Optional.of(library.getFunction(function));
        } catch (UnsatisfiedLinkError e) {
            return Optional.empty();
        }
    }

    /** Makes a class's one native method call a function that the library has. */
    void bind(Class<?> holder, String function) {
        if (bound.putIfAbsent(holder, function) == null) {
            Native.register(holder, library);
        }
    }

    /** Returns a pointer to a copy of a text in UTF-8, which is never freed. */
    long keep(String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        Memory block = allocate(bytes.length);
        block.write(0, bytes, 0, bytes.length);
        return Pointer.nativeValue(block);
    }

    /** Returns a pointer to a structure of pointers, which is never freed. */
    long keep(long... pointers) {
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
     * Returns a pointer to a {@code void} function that passes its first nine integer or pointer arguments to a listener.
     * Those that the C caller did not give are arbitrary.
     */
    long callback(Consumer<long[]> listener) {
        Words relay = (a, b, c, d, e, f, g, h, i) -> listener.accept(new long[] {a, b, c, d, e, f, g, h, i});
        relays.add(relay);
        return Pointer.nativeValue(CallbackReference.getFunctionPointer(relay));
    }

    /** Says whether a callback finds the variable arguments of a function like printf among the others. */
    static boolean passesVariableArguments() {
        return !(Platform.isMac() && Platform.isARM());
    }

    /** Returns a pointer to a function of the C library, such as {@code calloc}. */
    static long standard(String function) {
        return Pointer.nativeValue(
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(function));
    }

    /** Returns the UTF-8 text at a pointer, or the empty string for a null pointer. */
    static String text(long pointer) {
        return pointer == 0 ? "" : new Pointer(pointer).getString(0, StandardCharsets.UTF_8.name());
    }

    @Override
    public void close() {
        library.close();
    }

    /** JNA finds the method by reflection. */
    interface Words extends Callback {
        void invoke(long a, long b, long c, long d, long e, long f, long g, long h, long i);
    }
}
