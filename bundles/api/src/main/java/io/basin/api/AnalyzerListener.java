package io.basin.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Is told what the {@link Analyzer} does. Register one as a service. All listeners are called in the order of the events,
 * on one thread that does nothing else. An exception from one is logged.
 */
@ConsumerType
public interface AnalyzerListener {
    /** A job has entered a stage, or done another hundredth of it. The last call for a job has the stage DONE. */
    default void progressed(Job job, Progress progress) {}

    /** A provider has come. A new listener is told this of each that is present. */
    default void providerAdded(Provider provider) {}

    /** Tells of a provider that has left. */
    default void providerRemoved(Provider provider) {}
}
