package io.basin.field;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.Samples;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.VectorField;
import io.basin.internal.stage.FieldStage;
import io.basin.internal.stage.KernelUse;
import io.basin.internal.stage.LearnedField;
import io.basin.internal.stage.NoRegionException;
import io.basin.internal.stage.Recording;
import io.basin.internal.stage.State;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Learns the field, and then again without its outliers and with weights that suit its noise, until that settles. */
@Component
public final class FieldLearning implements FieldStage {
    private static final int MOST_FITS = 5;
    private static final int TRIAL_ROWS = 2000;

    /** Beyond this share, samples are not exceptions to an autonomous system: there is no such system. */
    private static final double MOST_OUTLIERS = 0.25;

    @Override
    public LearnedField learn(
            Recording recording, AnalysisRequest request, KernelUse kernel, Learner learner, Solver solver, Work work) {
        boolean paper = request.method() == AnalysisRequest.Method.PAPER;
        List<State> states = recording.states();
        Optional<Differentiator> differentiator =
                recording.hasDerivatives() ? Optional.empty() : Optional.of(new Differentiator(recording, !paper));
        Samples measured = differentiator.map(d -> d.samples(work)).orElseGet(() -> Samples.measured(recording));
        StateChecks.enough(measured, "");
        int total = measured.size();
        Samples inside = within(request.domain(), measured);
        StateChecks.enough(inside, " inside the domain");
        StateChecks.independent(recording.columns(), someRows(recording));
        StateChecks.independent(states, inside.sites());
        StateChecks.moving(states, inside);

        Scaling scaling = paper ? Scaling.identity(states.size()) : Scaling.of(around(inside));
        boolean learnAll = (paper && !recording.secondOrder()) || inside.unknown().length == 0;
        Samples samples = (learnAll ? inside.withNothingExact() : inside).scaled(scaling);
        Optional<Box> domain = request.domain().map(scaling::toScaled);
        FieldFit fitter = new FieldFit(request, kernel, learner, solver, work);
        boolean adapt = !paper && fitter.weighting() == AnalysisRequest.Weighting.AUTOMATIC;
        BitSet held = adapt ? HoldOut.choose(samples) : new BitSet();

        BitSet outliers = new BitSet();
        Samples weighted = samples;
        for (int fits = 1; ; fits++) {
            Samples used = without(weighted, held, outliers);
            StateChecks.enough(used, " that agree with each other");
            Box box = around(used);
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
                            total - samples.size(),
                            outliers.cardinality(),
                            differentiator.map(Differentiator::window).orElse(0),
                            adapt ? "precision" : fitter.weighting().name().toLowerCase(Locale.ROOT),
                            outcome.theorem()),
                    OutlierWarning.of(recording, samples, outliers).stream().toList());
        }
    }

    /** A few samples near the threshold come and go for ever, and are too mild to matter. */
    private static boolean settled(BitSet before, BitSet after) {
        BitSet changed = (BitSet) before.clone();
        changed.xor(after);
        return 10 * changed.cardinality() <= before.cardinality();
    }

    /** Keeps the samples in the domain: runs in order of time, and unrelated samples in their canonical order. */
    private static Samples within(Optional<Box> domain, Samples samples) {
        IntStream order =
                samples.hasRuns() ? IntStream.range(0, samples.size()) : Arrays.stream(samples.canonicalOrder());
        return samples.select(order.filter(
                        i -> domain.isEmpty() || domain.get().contains(PointSets.point(samples.sites(), i)))
                .toArray());
    }

    private static Samples without(Samples samples, BitSet held, BitSet outliers) {
        return held.isEmpty() && outliers.isEmpty()
                ? samples
                : samples.select(PointSets.where(samples.size(), i -> !held.get(i) && !outliers.get(i)));
    }

    /** Returns rows as they were logged, since smoothing blurs a constant by rounding. */
    private static double[][] someRows(Recording recording) {
        List<double[]> rows = recording.stretches().stream()
                .flatMap(stretch -> Arrays.stream(
                                PointSets.spread(stretch.states().rows(), TRIAL_ROWS))
                        .mapToObj(i -> stretch.states().row(i).toArray()))
                .toList();
        return PointSets.of(recording.columns().size(), rows);
    }

    private static Box around(Samples samples) {
        return Boxes.around(PointSets.toMatrix(samples.sites()))
                .orElseThrow(() -> new NoRegionException(
                        "one state is constant in all samples but a few outliers. Leave it out with --states."));
    }
}
