package io.basin.core.model;

import io.basin.api.spi.KernelExpansion;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a model file holds. It has no object of a provider's classes.
 *
 * @param states the states
 * @param scaling from the scaled states, which everything below is in, to the user's
 * @param fieldKernel the kernel of the field, which equations do not use
 * @param field the field
 * @param lyapunovKernel the kernel of the function
 * @param kind which function it is
 * @param function the function
 * @param region the region, if there is one
 * @param confidence the confidence of its claim
 * @param evidence what backs that claim
 */
public record ModelData(
        List<State> states,
        Scaling scaling,
        KernelIdentity fieldKernel,
        FieldModel field,
        KernelIdentity lyapunovKernel,
        String kind,
        KernelExpansion function,
        Optional<SublevelSet> region,
        double confidence,
        Evidence evidence) {

    public ModelData {
        int d = states.size();
        boolean fits = d > 0
                && scaling.origin().size() == d
                && scaling.scale().size() == d
                && scaling.scale().stream().allMatch(scale -> scale > 0)
                && (field instanceof FieldModel.Formulas || field.components().size() == d)
                && field.components().stream()
                        .allMatch(c -> c.mean().dimension() == d
                                && c.uncertainty().radii().size() == d)
                && field.anomalies().stream()
                        .flatMap(a -> Stream.of(a.centre(), a.sharpness(), a.deviation(), a.residual()))
                        .allMatch(part -> part.size() == d)
                && function.dimension() == d
                && region.map(set -> set.shape().box().dimension() == d).orElse(true);
        if (!fits) {
            throw new IllegalArgumentException("Its parts do not all have " + d + " states and positive scales.");
        }
    }
}
