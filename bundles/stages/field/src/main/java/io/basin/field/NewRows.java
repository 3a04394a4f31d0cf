package io.basin.field;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tries a fit against rows that came after it. It errs towards a refusal, which only costs another fit. */
final class NewRows {
    /** So many of the samples may lie far from the fit's data before that is new ground. */
    private static final double STRAYS = 0.01;

    private NewRows() {}

    static boolean bearOut(Recording recording, FieldStage.Fit fit, double chance, Work work) {
        Sampled sampled = Sampled.of(recording, Differentiator.Purpose.LEARNING, work);
        LoggedPlant plant = fit.model().during(State.names(sampled.recording().inputs()), fit.kernel());
        Scaling scaling = plant.scaling();
        Samples all = sampled.samples().scaled(scaling);
        Points states = all.sites().firstAxes(all.states());
        Optional<Box> domain = fit.domain().map(fit.model().scaling()::toScaled);
        int[] wanted =
                Indices.where(all.size(), i -> domain.isEmpty() || domain.get().contains(states.point(i)));
        if (wanted.length == 0) {
            return all.size() > 0;
        }
        if (Arrays.stream(wanted)
                        .filter(i -> !fit.support().covers(states.point(i))
                                || !plant.takes(all.sites().point(i)))
                        .count()
                > STRAYS * wanted.length) {
            return false;
        }
        Samples samples = all.select(wanted);
        Dynamics field = plant.field();
        int[] members = IntStream.range(0, samples.size()).toArray();
        double each = chance / 2 / samples.states();
        return Arrays.stream(samples.unknown()).allMatch(k -> {
            // Their own scatter would pass a feature that most of them lie in for noise.
            double noise = sampled.differentiator()
                    .map(d -> d.noise(k) / scaling.scale().get(k))
                    .orElse(fit.model().field().components().get(k).noise());
            Misfit misfit = new Misfit(
                    samples, field, k, shown -> noise, sampled.recording().isMap(), work);
            return misfit.of(members, each).isEmpty() && !misfit.hasSpot(samples.sites(), each, work);
        });
    }
}
