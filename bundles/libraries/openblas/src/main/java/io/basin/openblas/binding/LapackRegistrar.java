package io.basin.openblas.binding;

import io.basin.openblas.Lapack;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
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
    private @Nullable RegisteredLapack library;

    @Activate
    public LapackRegistrar(BundleContext context) {
        try {
            library = new RegisteredLapack(context);
        } catch (LinkageError e) {
            unloggedFailure.set(RegisteredLapack.absence(e));
        }
    }

    /** The log may come late or never, and the solver does not wait for it. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setLog(LoggerFactory log) {
        String failure = unloggedFailure.getAndSet(null);
        if (failure != null) {
            log.getLogger(LapackRegistrar.class).warn("{}", failure);
        }
    }

    void unsetLog(LoggerFactory log) {}

    @Deactivate
    void deactivate() {
        if (library != null) {
            library.close();
        }
    }
}
