package io.basin.analysis.provider;

import io.basin.api.Provider;
import io.basin.api.ProviderWithdrawnException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A job's hold on its providers. It is revoked when any of them leaves. */
public final class Lease {
    private final Blame blame = new Blame();
    private final List<Provider> held = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable String> revocation = new AtomicReference<>();

    /** Registrations hold their users weakly, so this field is what keeps the lease listening. */
    private final Registration.User listener = registration -> revoke(Blame.name(registration.description()));

    /** Takes a provider for the rest of the job. */
    public <T> T hold(Ranking.Entry<T> entry) {
        blame.add(entry);
        Optional<T> service = entry.registration().use(listener);
        if (service.isEmpty()) {
            listener.withdrawn(entry.registration());
        }
        check();
        if (!held.contains(entry.description())) {
            held.add(entry.description());
        }
        return service.orElseThrow();
    }

    /** Revokes the lease because something has left. The first cause is the one that is reported. */
    public void revoke(String what) {
        revocation.compareAndSet(null, what);
    }

    /** Throws if the lease has been revoked. */
    public void check() {
        String what = revocation.get();
        if (what != null) {
            throw new ProviderWithdrawnException(
                    "The job ended with no result: provider withdrawn (" + what + "). Submit it again.");
        }
    }

    public List<Provider> providers() {
        return List.copyOf(held);
    }

    public Blame blame() {
        return blame;
    }
}
