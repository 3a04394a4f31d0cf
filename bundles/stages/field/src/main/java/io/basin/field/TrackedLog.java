package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Dense;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Linearised;
import io.basin.field.estimate.Timeline;
import io.basin.field.estimate.Tracking;
import io.basin.field.sample.Residuals;
import io.basin.field.sample.SampleInnovations;
import io.basin.field.sample.Samples;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a model's field leaves of a log that it was not fitted to.
 *
 * @param views the innovations; or none, if the rows are too few
 * @param causes by run, what the estimate of the noise already shows to be wrong
 */
record TrackedLog(List<Innovations> views, Map<Integer, String> causes) {
    /** The process noise may be this many times what the model's own data had, with its error. */
    private static final double LOUDER = 3;

    /** And it may be this share of the field in any case, which is a simulator's tolerance. */
    private static final double NEGLIGIBLE = 1e-3;

    static TrackedLog of(Recording recording, LoggedPlant plant, ModelData model, RadialProfile kernel, Work work) {
        if (recording.stretches().isEmpty()) {
            return new TrackedLog(List.of(), Map.of());
        }
        if (FieldLearning.isFiltered(recording) || recording.hasHiddenStates()) {
            return ofRows(
                    Tracking.of(recording, plant, model.field().signal(), kernel, work)
                            .withoutInterruptions(),
                    model,
                    work);
        }
        Sampled sampled = Sampled.of(recording, false, kernel, work);
        Samples samples = sampled.samples().withNothingExact().scaled(plant.scaling());
        if (samples.size() == 0) {
            return new TrackedLog(List.of(), Map.of());
        }
        Points fitted = plant.field().values(samples.sites(), work);
        Points measured = plant.field().comparable(samples.sites(), samples.values(), work);
        Residuals residuals = new Residuals(
                samples,
                Points.of(
                        samples.size(),
                        fitted.dimension(),
                        (i, k) -> fitted.get(i, k) + samples.values().get(i, k) - measured.get(i, k)),
                new Box(Vector.of(samples.dimension(), k -> -0.5), Vector.of(samples.dimension(), k -> 0.5)),
                work);
        Points deviations = residuals.deviations();
        return new TrackedLog(
                SampleInnovations.of(
                                sampled.recording(),
                                samples,
                                residuals.values(),
                                deviations,
                                new BitSet(),
                                plant.field(),
                                Optional.empty(),
                                Dense::gram,
                                work)
                        .views(),
                Map.of());
    }

    /** Returns, by run, a clause on the first stretch that an estimate leaves out. */
    static Map<Integer, String> disturbances(Estimate estimate) {
        Timeline timeline = estimate.timeline();
        Map<Integer, String> causes = new HashMap<>();
        for (int onset : estimate.interruptions().onsets()) {
            causes.putIfAbsent(
                    timeline.run(onset),
                    "something that the model lacks acts from time "
                            + Wording.number(
                                    timeline.time(estimate.interruptions().firstWild(onset))) + " on");
        }
        return causes;
    }

    private static TrackedLog ofRows(Estimate estimate, ModelData model, Work work) {
        Map<Integer, String> causes = disturbances(estimate);
        if (!Double.isFinite(estimate.logLikelihood()) || isLouder(estimate, model, work)) {
            estimate.timeline()
                    .recording()
                    .stretches()
                    .forEach(stretch -> causes.putIfAbsent(
                            stretch.run(), "the states stray from the model's motion by more than its own data did"));
        }
        return new TrackedLog(
                Double.isFinite(estimate.logLikelihood())
                        ? List.of(new Linearised(estimate, Dense::gram, 1).innovations(estimate.field()))
                        : List.of(),
                causes);
    }

    private static boolean isLouder(Estimate estimate, ModelData model, Work work) {
        Dynamics field = estimate.field();
        Points sites =
                estimate.middles().select(Indices.spread(estimate.timeline().size(), Points.BLOCK));
        List<Points> variants = field.variants().fields().stream()
                .map(each -> each.values(sites, work))
                .toList();
        Points values = field.values(sites, work);
        Points deviations = field.deviations(sites, work);
        return IntStream.range(0, estimate.variables().columns()).anyMatch(c -> {
            int k = estimate.variables().learned(c);
            double ranging = variants.stream()
                    .flatMapToDouble(each -> IntStream.range(0, sites.size())
                            .mapToDouble(i -> Math.abs(each.get(i, k) - values.get(i, k))))
                    .max()
                    .orElseThrow();
            double own = model.field().components().isEmpty()
                    ? 0
                    : model.field().components().get(k).noise();
            double usual = own
                    + ranging
                    + (Loops.norm(deviations.axis(k)) + NEGLIGIBLE * Loops.norm(values.axis(k)))
                            / Math.sqrt(sites.size());
            return estimate.processDeviation(c) > LOUDER * usual && estimate.needsProcessNoise();
        });
    }
}
