package io.basin.openblas.binding;

import io.basin.openblas.Lapack;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.log.LoggerFactory;

/**
 * Registers {@link Lapack} if the library loads, and logs one line if it does not.
 *
 * <p>Loading happens while this bundle starts, for two reasons. The choice of solver is then settled before any job
 * runs. And JavaCPP starts a thread, which on Java 17 keeps every class loader on its creator's stack: a solver's must
 * not be among them.
 */
@Component(service = {})
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.basin.openblas.Lapack",
        uses = Lapack.class)
public final class LapackRegistrar {
    private final AtomicReference<@Nullable String> unloggedFailure = new AtomicReference<>();
    private @Nullable ServiceRegistration<Lapack> registration;

    private @Nullable OpenBlas library;
    private @Nullable Thread exitHook;

    @Activate
    public LapackRegistrar(BundleContext context) {
        try {
            library = new OpenBlas();
            exitHook = new Thread(library::prepareForExit, "basin-openblas-exit");
            Runtime.getRuntime().addShutdownHook(exitHook);
            registration = context.registerService(Lapack.class, library, null);
        } catch (LinkageError e) {
            unloggedFailure.set(e.toString().replaceAll("\\s+", " "));
        }
    }

    /** The log may come late or never, and the solver does not wait for it. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setLog(LoggerFactory log) {
        String failure = unloggedFailure.getAndSet(null);
        if (failure != null) {
            log.getLogger(LapackRegistrar.class)
                    .warn("Solver openblas is absent, as its native library does not load here: {}", failure);
        }
    }

    void unsetLog(LoggerFactory log) {}

    @Deactivate
    void deactivate() {
        if (registration != null) {
            registration.unregister();
        }
        if (library != null) {
            library.release();
        }
        try {
            if (exitHook != null) {
                Runtime.getRuntime().removeShutdownHook(exitHook);
            }
        } catch (IllegalStateException e) {
            // Java is stopping, so the hook is doing its work.
        }
    }
}
