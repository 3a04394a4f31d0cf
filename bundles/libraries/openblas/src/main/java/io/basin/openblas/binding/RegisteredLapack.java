package io.basin.openblas.binding;

import io.basin.openblas.Lapack;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** The library as a service of a bundle, until that bundle stops. */
public final class RegisteredLapack implements AutoCloseable {
    private final OpenBlas library = new OpenBlas();
    private final Thread exitHook = new Thread(library::prepareForExit, "basin-openblas-exit");
    private final ServiceRegistration<Lapack> registration;

    /**
     * Loads the library.
     *
     * @throws LinkageError if it does not load here
     */
    public RegisteredLapack(BundleContext context) {
        Runtime.getRuntime().addShutdownHook(exitHook);
        registration = context.registerService(Lapack.class, library, null);
    }

    /** Returns the line to log if it does not. */
    public static String absence(LinkageError cause) {
        return "Solver openblas is absent, as its native library does not load here: "
                + cause.toString().replaceAll("\\s+", " ");
    }

    @Override
    public void close() {
        try {
            registration.unregister();
        } catch (IllegalStateException e) {
            // The framework has stopped, and has taken the service with it.
        }
        library.release();
        try {
            Runtime.getRuntime().removeShutdownHook(exitHook);
        } catch (IllegalStateException e) {
            // Java is stopping, so the hook is doing its work.
        }
    }
}
