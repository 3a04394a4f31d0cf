package io.basin.analysis.provider;

import io.basin.api.AnalyzerListener;
import io.basin.api.Job;
import io.basin.api.Progress;
import io.basin.api.Provider;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Tells the listeners of providers and of jobs, in order and without waiting for them, and passes warnings to a log. */
public final class Events {
    private final Executor thread;
    private final Consumer<String> log;
    private final Map<Long, AnalyzerListener> listeners = new ConcurrentHashMap<>();

    /** The providers that the listeners have been told of, by service id. Only the one thread uses it. */
    private final Map<Long, Provider> announced = new TreeMap<>();

    /** The service ids of the listeners that have had their turn to hear of those. Likewise. */
    private final Set<Long> listening = new TreeSet<>();

    /** Takes an executor that runs its tasks one after another. */
    public Events(Executor thread, Consumer<String> log) {
        this.thread = thread;
        this.log = log;
    }

    public void warn(String message) {
        log.accept(message);
    }

    public void listen(long id, AnalyzerListener listener) {
        listeners.put(id, listener);
        thread.execute(() -> {
            listening.add(id);
            announced.values().forEach(provider -> tell(id, to -> to.providerAdded(provider)));
        });
    }

    /** Lets go of a listener at once. It may still be in a call. */
    public void forget(long id) {
        listeners.remove(id);
        thread.execute(() -> listening.remove(id));
    }

    void added(Registration<?> registration) {
        Provider provider = registration.description();
        thread.execute(() -> {
            announced.put(registration.id(), provider);
            tellAll(to -> to.providerAdded(provider));
        });
    }

    void removed(Registration<?> registration) {
        thread.execute(() -> {
            announced.remove(registration.id());
            tellAll(to -> to.providerRemoved(registration.description()));
        });
    }

    public void progressed(Job job, Progress progress) {
        if (!listeners.isEmpty()) {
            thread.execute(() -> tellAll(to -> to.progressed(job, progress)));
        }
    }

    private void tellAll(Consumer<AnalyzerListener> event) {
        listening.forEach(id -> tell(id, event));
    }

    private void tell(long id, Consumer<AnalyzerListener> event) {
        AnalyzerListener listener = listeners.get(id);
        if (listener != null) {
            try {
                event.accept(listener);
            } catch (RuntimeException | LinkageError | AssertionError e) {
                warn("The listener " + listener.getClass().getName() + " failed, and will still be called: " + e);
            }
        }
    }
}
