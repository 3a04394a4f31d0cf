package io.basin.analysis.provider;

import io.basin.api.DynamicalSystem;
import io.basin.api.Provider;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Source;
import io.basin.api.spi.Verifier;
import java.util.List;
import java.util.stream.Stream;

/** A registry for each kind of provider. */
public final class Providers {
    public final Registry<Kernel> kernels;
    public final Registry<Solver> solvers;
    public final Registry<Learner> learners;
    public final Registry<Interpolator> interpolators;
    public final Registry<Verifier> verifiers;
    public final Registry<Source> sources;
    public final Registry<DynamicalSystem> systems;
    private final Events events;

    public Providers(Events events) {
        this.events = events;
        kernels = new Registry<>("kernel", events);
        solvers = new Registry<>("solver", events);
        learners = new Registry<>("learner", events);
        interpolators = new Registry<>("interpolator", events);
        verifiers = new Registry<>("verifier", events);
        sources = new Registry<>("source", events);
        systems = new Registry<>("system", events);
    }

    public Events events() {
        return events;
    }

    public List<Provider> describe() {
        return Stream.of(kernels, solvers, learners, interpolators, sources, systems, verifiers)
                .flatMap(registry -> registry.ranking().entries().stream())
                .map(Ranking.Entry::description)
                .toList();
    }
}
