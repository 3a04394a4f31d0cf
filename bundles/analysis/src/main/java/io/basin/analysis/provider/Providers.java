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
    public final Registry<Kernel> kernels = new Registry<>("kernel");
    public final Registry<Solver> solvers = new Registry<>("solver");
    public final Registry<Learner> learners = new Registry<>("learner");
    public final Registry<Interpolator> interpolators = new Registry<>("interpolator");
    public final Registry<Verifier> verifiers = new Registry<>("verifier");
    public final Registry<Source> sources = new Registry<>("source");
    public final Registry<DynamicalSystem> systems = new Registry<>("system");

    public List<Provider> describe() {
        return Stream.of(kernels, solvers, learners, interpolators, sources, systems, verifiers)
                .flatMap(registry -> registry.ranking().entries().stream())
                .map(Ranking.Entry::description)
                .toList();
    }
}
