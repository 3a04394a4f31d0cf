package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.jna.SharedLibrary;
import io.basin.source.reading.Archive;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JNA and its wrapper stay, and must let go of a source that has been replaced. */
class ClassLoaderReleaseTest {
    @TempDir
    Path folder;

    private static URL location(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    /** Defines the classes with these prefixes itself, as a bundle does. */
    private static URLClassLoader bundle(ClassLoader parent, List<String> prefixes, URL... path) {
        return new URLClassLoader(path, new ClassLoader(parent) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (prefixes.stream().anyMatch(name::startsWith)) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        });
    }

    private static DynamicalSystem open(ClassLoader loader, Path file) throws Exception {
        SystemSource source = loader.loadClass(FmiSource.class.getName())
                .asSubclass(SystemSource.class)
                .getConstructor()
                .newInstance();
        return source.open(
                file, "a.fmu", Map.of("quirk", Integer.toString(TestFmu.QUIRKS.indexOf("fails"))), Work.serial());
    }

    private static URLClassLoader source(ClassLoader wrapper) {
        return bundle(wrapper, List.of("io.basin.source."), location(FmiSource.class), location(Archive.class));
    }

    /** The old source is the first to use JNA, and its replacement keeps JNA's thread alive. */
    private static WeakReference<ClassLoader> replace(ClassLoader wrapper, Path file, List<DynamicalSystem> living)
            throws Exception {
        try (URLClassLoader old = source(wrapper);
                DynamicalSystem system = open(old, file)) {
            assertThrows(InvalidInputException.class, () -> system.derivative(new double[] {2, 0}));
            living.add(open(source(wrapper), file));
            return new WeakReference<>(old);
        }
    }

    @Test
    void aReplacedSourceCanBeCollected() throws Exception {
        TestFmu fmu = new TestFmu(folder, 2);
        Path file = fmu.pack(fmu.entries());
        ClassLoader wrapper = bundle(
                getClass().getClassLoader(),
                List.of("com.sun.jna.", "io.basin.jna."),
                location(SharedLibrary.class),
                location(com.sun.jna.Native.class));
        List<DynamicalSystem> living = new ArrayList<>();
        WeakReference<ClassLoader> old = replace(wrapper, file, living);
        for (int attempt = 0; attempt < 20 && !old.refersTo(null); attempt++) {
            System.gc();
        }
        try (DynamicalSystem replacement = living.get(0)) {
            assertTrue(old.refersTo(null));
            assertEquals(-1, replacement.derivative(new double[] {0, 1})[0]);
        }
    }
}
