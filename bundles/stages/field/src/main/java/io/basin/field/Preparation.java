package io.basin.field;

import io.basin.api.Box;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.stage.FieldSettings;
import io.basin.field.estimate.Differentiator;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Samples that are ready to be fitted: checked, inside the domain, ordered and scaled.
 *
 * @param recording the rows that they come from
 * @param samples runs in order of time, and unrelated samples in their canonical order
 * @param scaling from their states to the user's
 * @param outsideDomain how many others there were
 * @param differentiator what made them, unless derivatives were measured
 */
record Preparation(
        Recording recording,
        Samples samples,
        Scaling scaling,
        int outsideDomain,
        Optional<Differentiator> differentiator) {
    static Preparation of(Recording whole, FieldSettings settings, RadialProfile kernel, Work work) {

        Excitation.ofColumns(whole);
        StateChecks.columns(whole);
        Sampled sampled = Sampled.of(whole, !settings.seeksRoles(), kernel, work);
        Recording recording = sampled.recording();
        Optional<Differentiator> differentiator = sampled.differentiator();
        Samples samples = sampled.samples();
        StateChecks.enough(samples, "");
        int total = samples.size();
        samples = within(settings.domain(), samples);
        StateChecks.enough(samples, " inside the domain");
        Excitation.ofSamples(recording, samples);
        Dependences.refuse(recording.arguments(), samples.sites());
        StateChecks.moving(recording.states(), samples);

        Scaling scaling =
                settings.standardised() ? Scaling.of(StateChecks.box(samples)) : Scaling.identity(samples.dimension());
        boolean learnAll = (!settings.seeksRoles() && !recording.hasHiddenStates()) || samples.unknown().length == 0;
        samples = (learnAll ? samples.withNothingExact() : samples).scaled(scaling);
        if (settings.seeksRoles()) {
            UndeclaredInputs.refuse(
                    recording,
                    samples,
                    differentiator.map(
                            each -> k -> each.noise().get(k) / scaling.scale().get(k)));
        }
        return new Preparation(recording, samples, scaling, total - samples.size(), differentiator);
    }

    private static Samples within(Optional<Box> domain, Samples samples) {
        if (samples.hasRuns() && domain.isEmpty()) {
            return samples;
        }
        Points states = samples.sites().firstAxes(samples.states());
        int[] order = samples.hasRuns() ? IntStream.range(0, samples.size()).toArray() : samples.canonicalOrder();
        return samples.select(domain.map(box -> Arrays.stream(order)
                        .filter(i -> box.contains(states.point(i)))
                        .toArray())
                .orElse(order));
    }
}
