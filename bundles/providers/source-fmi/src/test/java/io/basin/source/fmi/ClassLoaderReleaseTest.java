package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.files.decode.Archive;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No thread, and nothing in the JDK, may hold on to a source that has been replaced. */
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
        return source.open(file, "a.fmu", TestFmu.quirk("fails"), Work.serial());
    }

    private static URLClassLoader source() {
        return bundle(
                ClassLoaderReleaseTest.class.getClassLoader(),
                List.of("io.basin.source."),
                location(FmiSource.class),
                location(Archive.class));
    }

    /** The replacement's process keeps the JDK's threads for processes alive. */
    private static WeakReference<ClassLoader> replace(Path file, List<DynamicalSystem> living) throws Exception {
        try (URLClassLoader old = source();
                DynamicalSystem system = open(old, file)) {
            assertThrows(InvalidInputException.class, () -> system.derivative(new double[] {2, 0}));
            living.add(open(source(), file));
            return new WeakReference<>(old);
        }
    }

    @Test
    void aReplacedSourceCanBeCollected() throws Exception {
        TestFmu fmu = new TestFmu(folder, 2);
        Path file = fmu.pack(fmu.entries());
        List<DynamicalSystem> living = new ArrayList<>();
        WeakReference<ClassLoader> old = replace(file, living);
        for (int attempt = 0; attempt < 20 && !old.refersTo(null); attempt++) {
            System.gc();
        }
        try (DynamicalSystem replacement = living.get(0)) {
            assertTrue(old.refersTo(null));
            assertEquals(-1, replacement.derivative(new double[] {0, 1})[0]);
        }
    }
}
