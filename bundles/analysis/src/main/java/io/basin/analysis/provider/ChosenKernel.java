package io.basin.analysis.provider;

import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.kernel.KernelUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kernel that a job uses in one role. */
public record ChosenKernel(KernelUse use, KernelIdentity identity) {
    /** Jacobians and orbital derivatives need a kernel with this many derivatives. */
    private static final int LEAST_SMOOTHNESS = 2;

    /**
     * Leases the best of the candidates that can do the work.
     *
     * @param smoothness what the role would like, for the parameters that the choice leaves out
     */
    public static ChosenKernel choose(
            Ranking<Kernel> candidates, KernelChoice choice, int dimension, int smoothness, Lease lease) {
        List<String> objections = new ArrayList<>();
        for (Ranking.Entry<Kernel> entry : candidates.entries()) {
            String name = entry.description().name();
            lease.blame().add(entry);
            Kernel kernel = entry.peek().orElseGet(() -> lease.hold(entry));
            Map<String, String> parameters = new TreeMap<>(kernel.defaults(dimension, smoothness));
            Optional<String> unknown = choice.parameters().keySet().stream()
                    .filter(key -> !parameters.containsKey(key))
                    .findFirst();
            if (unknown.isPresent()) {
                objections.add("Kernel " + name + " has no parameter \"" + unknown.get() + "\". It takes: "
                        + Stream.concat(parameters.keySet().stream(), Stream.of("radius"))
                                .collect(Collectors.joining(", "))
                        + ".");
                continue;
            }
            parameters.putAll(choice.parameters());
            RadialProfile profile = kernel.profile(dimension, Map.copyOf(parameters));
            if (profile.maxDimension() < dimension) {
                objections.add("Kernel " + name + " is positive definite in at most " + profile.maxDimension()
                        + " dimensions, and there are " + dimension + " states. Choose another kernel.");
            } else if (profile.smoothness() < LEAST_SMOOTHNESS) {
                objections.add("Kernel " + name + " has " + profile.smoothness() + " continuous derivatives, and "
                        + LEAST_SMOOTHNESS + " are needed. Choose a smoother kernel.");
            } else {
                lease.hold(entry);
                return new ChosenKernel(
                        new KernelUse(profile, choice.radius()),
                        KernelIdentity.of(name, kernel.revision(), parameters, profile));
            }
        }
        throw new InvalidInputException(String.join(" ", objections));
    }
}
