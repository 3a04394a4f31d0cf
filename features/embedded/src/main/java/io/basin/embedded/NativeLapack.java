package io.basin.embedded;

import io.basin.openblas.binding.RegisteredLapack;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/**
 * OpenBLAS, from the host's class path. As a bundle it would be loaded again by each framework, and a native library and
 * JavaCPP's thread stay until the JVM ends.
 */
record NativeLapack(RegisteredLapack registered) {
    static final String PACKAGE = "io.basin.openblas;version=1.0.0;basin=internal;mandatory:=basin";
    static final String CAPABILITY = "osgi.service;objectClass:List<String>=\"io.basin.openblas.Lapack\"";

    static boolean isOnTheClassPath() {
        return Stream.of("org/bytedeco/openblas/global/openblas.class", "org/bytedeco/javacpp/Loader.class")
                .allMatch(name -> NativeLapack.class.getClassLoader().getResource(name) != null);
    }

    /** Returns nothing if the library does not load here. */
    static Optional<NativeLapack> register(BundleContext context) {
        try {
            return Optional.of(new NativeLapack(new RegisteredLapack(context)));
        } catch (LinkageError e) {
            System.getLogger("io.basin").log(System.Logger.Level.WARNING, RegisteredLapack.absence(e));
            return Optional.empty();
        }
    }

    void close() {
        registered.close();
    }
}
