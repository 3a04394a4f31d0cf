package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.DataSupport;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.Structure;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.TrialStage;
import io.basin.field.estimate.Differentiator;
import io.basin.field.estimate.Estimator;
import io.basin.field.sample.HoldOut;
import io.basin.field.sample.LaggedNoise;
import io.basin.field.sample.LoneResiduals;
import io.basin.field.sample.OutlierWarning;
import io.basin.field.sample.Residuals;
import io.basin.field.sample.SampleInnovations;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits samples of the derivative, and fits them again without their outliers and with weights that suit their noise, until that settles. */
final class SampleLearning {
    private static final int MOST_FITS = 5;

    private final Preparation data;
    private final Samples samples;
    private final ClaimedInputs inputs;
    private final RadialProfile kernel;
    private final Solver solver;
    private final Work work;
    private final Optional<Box> domain;
    private final FieldFit fitter;
    private final FieldSettings.Weights weights;
    private final boolean adapt;
    private final BitSet held;

    /**
     * One fit to the samples.
     *
     * @param used the samples that it used
     * @param outliers those that it left out as outliers
     * @param found those that its residuals show to be outliers
     */
    private record Round(
            Samples used, Box box, BitSet outliers, BitSet found, Residuals residuals, FieldFit.Fitted fitted) {}

    SampleLearning(
            Recording recording,
            Operating operating,
            FieldSettings settings,
            KernelUse kernel,
            Learner learner,
            Solver solver,
            Work work) {
        this.kernel = kernel.profile();
        this.solver = solver;
        this.work = work;
        data = Preparation.of(recording, settings, this.kernel, work);
        samples = data.samples();
        inputs = new ClaimedInputs(data.recording(), samples, data.scaling(), operating);
        domain = settings.domain().map(data.scaling().part(0, samples.states())::toScaled);
        fitter = new FieldFit(settings, kernel, learner, solver, work);
        weights = settings.weights();
        adapt = weights == FieldSettings.Weights.PRECISION;
        held = adapt ? HoldOut.choose(samples) : new BitSet();
    }

    private Round settled() {
        Round round = fit(samples, new BitSet());
        boolean lagged = data.recording().isMap() && samples.hasRuns();
        for (int fits = 1; fits < MOST_FITS && adapt; fits++) {
            if (alike(round.outliers(), round.found())
                    && !(fits == 1 && (lagged || round.residuals().uneven()))) {
                break;
            }
            Samples weighted = samples.withVariances(round.residuals().variances());
            Dynamics field = new LearnedDynamics(round.fitted().components(), kernel);
            round = fit(
                    lagged
                            ? weighted.withBiases(LaggedNoise.biases(
                                    samples, round.residuals().values(), field, work))
                            : weighted,
                    round.found());
        }
        int outliers = round.outliers().cardinality();
        if (outliers > Estimator.MOST_DISTURBED * samples.size()) {
            throw new NoRegionException(
                    Cause.DISTURBED,
                    outliers + " of " + samples.size()
                            + " samples contradict the others, so the data are not of one autonomous system.");
        }
        return round;
    }

    /** A few samples near the threshold come and go for ever, and are too mild to matter. */
    private static boolean alike(BitSet before, BitSet after) {
        BitSet changed = (BitSet) before.clone();
        changed.xor(after);
        return 10 * changed.cardinality() <= before.cardinality();
    }

    private Round fit(Samples weighted, BitSet outliers) {
        Samples used = held.isEmpty() && outliers.isEmpty()
                ? weighted
                : weighted.select(Indices.where(samples.size(), i -> !held.get(i) && !outliers.get(i)));
        StateChecks.enough(used, " that agree with each other");
        Box box = StateChecks.box(used);
        Box clipped = domain.map(given -> Boxes.with(
                        given,
                        IntStream.range(given.dimension(), box.dimension())
                                .mapToObj(k -> new Range(
                                        box.lower().get(k), box.upper().get(k)))
                                .toList()))
                .orElse(box);
        FieldFit.Fitted fitted = fitter.fit(used, data.recording(), data.scaling(), box, clipped);
        Residuals residuals = new Residuals(
                samples, new LearnedDynamics(fitted.components(), kernel).values(samples.sites(), work), box, work);
        data.differentiator()
                .ifPresent(own ->
                        StateChecks.deterministic(data.recording(), samples, residuals.values(), scaled(own.noise())));
        return new Round(
                used,
                box,
                outliers,
                data.recording().noiseless() ? new BitSet() : residuals.outliers(),
                residuals,
                fitted);
    }

    private Vector scaled(Vector sizes) {
        return Vector.of(
                sizes.size(), k -> sizes.get(k) / data.scaling().scale().get(k));
    }

    Learned learned() {
        Round round = settled();
        int d = samples.states();
        List<LearnedComponent> components =
                new ArrayList<>(round.fitted().components().subList(0, d));
        Points deviations = round.residuals().deviations();
        for (int k : samples.unknown()) {
            double factor = round.residuals().correlationFactor(k, round.found());
            Loops.scale(factor, deviations.axis(k));
            components.set(k, adapt ? ErrorTerms.times(components.get(k), factor) : components.get(k));
        }
        Structure structure = Structure.of(components);
        SampleInnovations innovations = SampleInnovations.of(
                data.recording(),
                samples,
                round.residuals().values(),
                deviations,
                Residuals.episodes(samples, round.found()),
                new LearnedDynamics(components, kernel),
                Optional.of(structure)
                        .filter(any ->
                                components.stream().anyMatch(each -> each.mean().isGrouped())),
                solver::gram,
                work);
        Box box = Boxes.firstAxes(round.box(), d);
        BitSet outliers = round.outliers();
        Samples sound =
                outliers.isEmpty() ? samples : samples.select(Indices.where(samples.size(), i -> !outliers.get(i)));
        return new Learned(
                data.recording(),
                data.scaling(),
                new TrialStage.Case(
                        components,
                        kernel,
                        new StateSpace(
                                data.recording().states(),
                                data.scaling().part(0, d),
                                box,
                                data.recording().timeUnit()),
                        data.recording().isMap(),
                        innovations.views(),
                        Optional.empty(),
                        new LoneResiduals(samples, round.residuals(), deviations).anomalies(round.found(), work)),
                InputSignal.HELD,
                inputs,
                domain,
                round.used(),
                DataSupport.of(sound.sites().firstAxes(d), sound.runs(), box, structure),
                measurements(round, innovations),
                HoldOut.tracks(samples, held, outliers),
                new KnownField.Figures(
                        data.outsideDomain(),
                        outliers.cardinality(),
                        samples.size() - round.used().size() - outliers.cardinality(),
                        data.differentiator().map(Differentiator::window).orElse(0),
                        0,
                        weights.name().toLowerCase(Locale.ROOT),
                        round.fitted().theorem(),
                        round.fitted().formulas()),
                OutlierWarning.of(data.recording(), samples, outliers).stream().toList());
    }

    /** A state is as uncertain as its sensor, and as what the residuals add up to from one sample to the next. */
    private Measurements measurements(Round round, SampleInnovations innovations) {
        Recording recording = data.recording();
        int d = samples.states();
        Optional<Differentiator> rows = data.differentiator()
                .or(() -> Optional.of(recording)
                        .filter(log -> !log.isMap() && Differentiator.takes(log))
                        .map(log -> new Differentiator(log, kernel, work)));
        Vector none = Vector.of(new double[d]);
        Vector noise = rows.map(Differentiator::noise).map(this::scaled).orElse(none);
        double[] times = samples.times();
        double spacing = recording.isMap() || times.length < 2
                ? 1
                : Indices.quantile(
                        Vector.of(times.length - 1, i -> Math.abs(times[i + 1] - times[i]))
                                .toArray(),
                        0.5);
        Vector deviations = Vector.of(
                d,
                k -> samples.hasRuns()
                        ? Math.hypot(
                                noise.get(k),
                                spacing
                                        * Residuals.scale(
                                                round.residuals().values().axis(k)))
                        : 0);
        return Measurements.of(
                innovations.scores(),
                Optional.of(samples)
                        .filter(Samples::hasRuns)
                        .map(any -> rows.isPresent() || recording.isMap()
                                ? new LoggedRuns(recording, inputs)
                                        .of(samples, (i, k) -> deviations.get(k), round.found(), Map.of())
                                : List.of()),
                rows.map(Differentiator::steps).map(this::scaled).orElse(none),
                data.differentiator().map(any -> "it takes at most four states, and Basin's own weights and λ"),
                false,
                List.of());
    }
}
