package io.basin.core.claim;

import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.kernel.Spline;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a model file holds. It has no object of a provider's classes.
 *
 * @param states the states
 * @param scaling from the scaled states, which everything below is in, to the user's
 * @param fieldKernel the kernel of the field, which equations do not use
 * @param field the field
 * @param operating how it is run
 * @param lyapunovKernel the kernel of the function
 * @param kind which function it is
 * @param function the function
 * @param parts those whose soft maximum is added to it
 * @param region the region, if there is one
 * @param confidence the confidence of its claim
 * @param evidence what backs that claim
 * @param spline the V of a proof, which stands in for the function
 * @param certificate the certificate of that proof, which release 1.1.0 did not name
 */
public record ModelData(
        List<State> states,
        Scaling scaling,
        KernelIdentity fieldKernel,
        FieldModel field,
        Operating operating,
        KernelIdentity lyapunovKernel,
        String kind,
        KernelExpansion function,
        List<KernelExpansion> parts,
        Optional<SublevelSet> region,
        double confidence,
        Evidence evidence,
        Optional<Spline> spline,
        Optional<CertificateDigest> certificate) {

    public ModelData {
        int d = states.size();
        int plant = d - operating.controllerStates().size();
        int arguments = plant + operating.inputs().size();
        boolean fits = d > 0
                && operating.inputScaling().origin().size() == arguments - plant
                && operating.inputScaling().scale().size() == arguments - plant
                && operating.inputScaling().scale().stream().allMatch(scale -> scale > 0)
                && scaling.origin().size() == d
                && scaling.scale().size() == d
                && scaling.scale().stream().allMatch(scale -> scale > 0)
                && (field instanceof FieldModel.Formulas || field.components().size() == plant)
                && field.components().stream()
                        .allMatch(c -> c.mean().dimension() == arguments
                                && c.uncertainty().radii().size() == arguments)
                && field.anomalies().stream()
                        .flatMap(a -> Stream.of(a.centre(), a.sharpness(), a.deviation(), a.residual()))
                        .allMatch(part -> part.size() == arguments)
                && function.dimension() == d
                && parts.stream().allMatch(part -> part.dimension() == d)
                && spline.isPresent() == (evidence == Evidence.PROOF)
                && region.map(set -> set.shape().box().dimension() == d).orElse(true);
        if (!fits) {
            throw new IllegalArgumentException("Its parts do not all have " + d + " states and positive scales.");
        }
        if (spline.isPresent()
                ? region.filter(set -> set.shape() instanceof RegionShape.Grid).isEmpty()
                : certificate.isPresent()) {
            throw new IllegalArgumentException("It has only part of a proof.");
        }
    }

    /** Says whether the field is equations whose parameters were fitted. */
    public boolean hasFittedEquations() {
        return field instanceof FieldModel.Formulas && operating.fitted().isPresent();
    }

    /** Says whether a fit takes one state to be exactly the derivative of another. */
    public boolean isVelocity(int position, int velocity) {
        if (field.components().isEmpty() || operating.discrete()) {
            return false;
        }
        LearnedComponent component = field.components().get(position);
        Vector slopes = component.mean().trend().linear();
        return component.uncertainty().isNone()
                && component.mean().centres().rows() == 0
                && IntStream.range(0, slopes.size()).allMatch(k -> (slopes.get(k) != 0) == (k == velocity));
    }

    /** Returns V, if the region was proved. */
    public Optional<ProvedFunction> proved() {
        return spline.map(own -> new ProvedFunction(own, region.orElseThrow()));
    }

    /** Returns u₀ and then the parts. */
    public List<KernelExpansion> expansions() {
        return Stream.concat(Stream.of(function), parts.stream()).toList();
    }

    /** Returns the field as it is run, on the scaled states. */
    public Dynamics dynamics(RadialProfile kernel) {
        return operating.dynamics(field, states, scaling, kernel);
    }

    /** Returns the field as it ran during a log that has columns for some of its inputs. */
    public LoggedPlant during(List<String> logged, RadialProfile kernel) {
        return LoggedPlant.of(logged, field, operating, states, scaling, kernel);
    }
}
