package io.basin.analysis.provider;

import io.basin.api.Provider;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One provider, for as long as it is present. Afterwards this object holds nothing of it. */
public final class Registration<T> {
    /** Something that uses a provider, and is told when it leaves. It must return at once. */
    interface User {
        void withdrawn(Registration<?> registration);
    }

    private final long id;
    private final String type;
    private final Set<User> users = Collections.newSetFromMap(new WeakHashMap<>());
    private volatile Supplier<Provider> description;
    private volatile @Nullable T service;

    /**
     * @param id the service id
     * @param type the name of the class that was registered, which the service may stand in front of
     * @param description reads the provider's properties as they are at that moment
     */
    public Registration(long id, T service, String type, Supplier<Provider> description) {
        this.id = id;
        this.type = type;
        this.service = service;
        this.description = description;
    }

    long id() {
        return id;
    }

    String type() {
        return type;
    }

    public Provider description() {
        return description.get();
    }

    /** Returns the provider, unless it has left. */
    Optional<T> service() {
        return Optional.ofNullable(service);
    }

    /** Returns the provider, unless it has left; if so, the user will be told when it does. */
    synchronized Optional<T> use(User user) {
        users.add(user);
        return service();
    }

    void withdraw() {
        Provider last = description.get();
        List<User> told;
        synchronized (this) {
            service = null;
            description = () -> last;
            told = List.copyOf(users);
            users.clear();
        }
        told.forEach(user -> user.withdrawn(this));
    }
}
