package io.basin.field;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.Samples;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.VectorField;
import io.basin.internal.stage.FieldStage;
import io.basin.internal.stage.KernelUse;
import io.basin.internal.stage.LearnedField;
import io.basin.internal.stage.NoRegionException;
import io.basin.internal.stage.Recording;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Learns the field, and then again without its outliers and with weights that suit its noise, until that settles. */
@Component
public final class FieldLearning implements FieldStage {
    private static final int MOST_FITS = 5;

    /** Beyond this share, samples are not exceptions to an autonomous system: there is no such system. */
    private static final double MOST_OUTLIERS = 0.25;

    @Override
    public LearnedField learn(
            Recording recording, AnalysisRequest request, KernelUse kernel, Learner learner, Solver solver, Work work) {
        boolean paper = request.method() == AnalysisRequest.Method.PAPER;
        Optional<String> jumps = Jumps.warning(recording);
        Preparation prepared = Preparation.of(recording, request, work);
        Samples samples = prepared.samples();
        Scaling scaling = prepared.scaling();
        Optional<Differentiator> differentiator = prepared.differentiator();
        Optional<Box> domain = request.domain().map(scaling::toScaled);
        FieldFit fitter = new FieldFit(request, kernel, learner, solver, work);
        boolean adapt = !paper && fitter.weighting() == AnalysisRequest.Weighting.AUTOMATIC;
        BitSet held = adapt ? HoldOut.choose(samples) : new BitSet();

        BitSet outliers = new BitSet();
        Samples weighted = samples;
        for (int fits = 1; ; fits++) {
            Samples used = without(weighted, held, outliers);
            StateChecks.enough(used, " that agree with each other");
            Box box = StateChecks.box(used);
            FieldFit.Outcome outcome = fitter.fit(used, scaling, box, domain.orElse(box));
            Residuals residuals =
                    new Residuals(samples, new VectorField(outcome.components(), kernel.profile()), box, work);
            differentiator.ifPresent(
                    d -> StateChecks.deterministic(recording, samples, residuals.values(), d.noiseShare()));
            BitSet found = adapt ? residuals.outliers() : outliers;
            boolean reweight = adapt && residuals.uneven() && fits == 1;
            if (fits < MOST_FITS && (reweight || !settled(outliers, found))) {
                outliers = found;
                weighted = samples.withVariances(residuals.variances());
                continue;
            }
            if (outliers.cardinality() > MOST_OUTLIERS * samples.size()) {
                throw new NoRegionException(outliers.cardinality() + " of " + samples.size() + " samples contradict the"
                        + " others, so the data are not of one autonomous system. Choose a time window with --from"
                        + " and --to, or add the missing columns to --states.");
            }
            Matrix sites = PointSets.toMatrix(used.sites());

            return new LearnedField(
                    scaling,
                    box,
                    domain,
                    outcome.components(),
                    sites,
                    LearnedField.Shown.of(used.sites(), used.values()),
                    without(samples, new BitSet(), outliers).support(box),
                    residuals.misfits(adapt ? found : residuals.outliers()),
                    HoldOut.tracks(samples, held, outliers),
                    new LearnedField.Figures(
                            prepared.outsideDomain(),
                            outliers.cardinality(),
                            differentiator.map(Differentiator::window).orElse(0),
                            adapt ? "precision" : fitter.weighting().name().toLowerCase(Locale.ROOT),
                            outcome.theorem()),
                    Stream.concat(jumps.stream(), OutlierWarning.of(recording, samples, outliers).stream())
                            .toList());
        }
    }

    /** A few samples near the threshold come and go for ever, and are too mild to matter. */
    private static boolean settled(BitSet before, BitSet after) {
        BitSet changed = (BitSet) before.clone();
        changed.xor(after);
        return 10 * changed.cardinality() <= before.cardinality();
    }

    private static Samples without(Samples samples, BitSet held, BitSet outliers) {
        return held.isEmpty() && outliers.isEmpty()
                ? samples
                : samples.select(PointSets.where(samples.size(), i -> !held.get(i) && !outliers.get(i)));
    }
}
