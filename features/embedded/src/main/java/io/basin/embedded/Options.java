package io.basin.embedded;

import io.basin.api.InvalidInputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * How {@link Basin#start(Options)} starts Basin. Begin with {@link #DEFAULT}.
 *
 * @param threads the threads that work on one job, or 0 for one on each processor
 * @param jobs the jobs that run at once
 * @param temporaryFolder where the framework and any FMU are unpacked, if not in Java's temporary folder
 * @param bundles says, of the symbolic name of each of Basin's providers, whether to start it: {@code io.basin.source.fmi}, say
 */
public record Options(int threads, int jobs, Optional<Path> temporaryFolder, Predicate<String> bundles) {
    /** Every processor, two jobs at once, and every provider. */
    public static final Options DEFAULT = new Options(0, 2, Optional.empty(), name -> true);

    /**
     * Checks the numbers.
     *
     * @throws InvalidInputException if one is out of range
     */
    public Options {
        if (threads < 0 || threads > 1024 || jobs < 1 || jobs > 256) {
            throw new InvalidInputException("The options have " + threads + " threads and " + jobs
                    + " jobs. Give 0 to 1024 threads, and 1 to 256 jobs.");
        }
    }

    /** Returns the same with other threads. */
    public Options withThreads(int count) {
        return new Options(count, jobs, temporaryFolder, bundles);
    }

    /** Returns the same with other jobs. */
    public Options withJobs(int count) {
        return new Options(threads, count, temporaryFolder, bundles);
    }

    /** Returns the same with a temporary folder, which must exist. */
    public Options withTemporaryFolder(Path folder) {
        return new Options(threads, jobs, Optional.of(folder), bundles);
    }

    /** Returns the same with only those providers whose bundle's symbolic name passes a test. */
    public Options withBundles(Predicate<String> wanted) {
        return new Options(threads, jobs, temporaryFolder, wanted);
    }
}
