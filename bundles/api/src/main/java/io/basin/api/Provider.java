package io.basin.api;

/**
 * A service that can take part in an analysis.
 *
 * @param kind the work it does
 * @param name its {@code basin.name} service property
 * @param ranking its {@code service.ranking}
 * @param bundle the symbolic name of its bundle
 * @param version the version of its bundle
 */
public record Provider(Kind kind, String name, int ranking, String bundle, String version) {
    /** The work that a provider does. Later releases may add kinds. */
    public enum Kind {
        KERNEL,
        SOLVER,
        LEARNER,
        INTERPOLATOR,
        SOURCE,
        SYSTEM,
        VERIFIER
    }
}
