package io.basin.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs some cases, a few ahead of the one that was last taken, so that neither the queue nor the memory fills. Closing it cancels
 * those that have not ended. It is used by one thread.
 */
public final class Sweep implements Iterator<Job>, AutoCloseable {
    /** While one case is saved or is in a part that uses one core, another has the rest. */
    private static final int AT_ONCE = 2;

    private final Function<SweepCase, Job> submission;
    private final Iterator<SweepCase> unstarted;
    private final Deque<Job> started = new ArrayDeque<>();
    private Optional<Job> taken = Optional.empty();

    Sweep(Analyzer analyzer, AnalysisRequest common, List<SweepCase> cases) {
        submission = each -> analyzer.submit(each.request(common));
        unstarted = List.copyOf(cases).iterator();
    }

    @Override
    public boolean hasNext() {
        return !started.isEmpty() || unstarted.hasNext();
    }

    /** Returns the job of the next case, which may still be running. */
    @Override
    public Job next() {
        while (started.size() < AT_ONCE && unstarted.hasNext()) {
            started.add(submission.apply(unstarted.next()));
        }
        taken = Optional.of(started.remove());
        return taken.get();
    }

    @Override
    public void close() {
        taken.ifPresent(Job::cancel);
        started.forEach(Job::cancel);
    }
}
