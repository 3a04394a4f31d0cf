package io.basin.analysis.provider;

import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The providers of one kind. Two may share a name, so they are kept by service id. */
public final class Registry<T> {
    private final String noun;
    private final Events events;
    private final Map<Long, Registration<T>> present = new ConcurrentHashMap<>();

    Registry(String noun, Events events) {
        this.noun = noun;
        this.events = events;
    }

    public void add(Registration<T> registration) {
        present.put(registration.id(), registration);
        events.added(registration);
    }

    /** Revokes every lease and loan of a provider, and returns without waiting for them. */
    public void remove(long id) {
        Registration<T> gone = present.remove(id);
        if (gone != null) {
            gone.withdraw();
            events.removed(gone);
        }
    }

    /** Returns the providers as they are now: by highest ranking, and then by lowest id. */
    public Ranking<T> ranking() {
        return new Ranking<>(
                noun,
                present.values().stream()
                        .map(registration -> new Ranking.Entry<>(registration, registration.description()))
                        .sorted(Comparator.<Ranking.Entry<T>>comparingInt(
                                        e -> e.description().ranking())
                                .reversed()
                                .thenComparingLong(e -> e.registration().id()))
                        .toList());
    }
}
