package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Regularization;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.Structure;
import io.basin.core.kernel.KernelUse;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.NoRegionException;
import io.basin.field.exact.ExactFields;
import io.basin.field.learn.FormulaProjection;
import io.basin.field.learn.GroupLearner;
import io.basin.field.learn.LowRankLearner;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.Samples;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Learns a field. The log of a flow in few states is fitted by its innovations. Other data become samples of the derivative,
 * which are fitted again without their outliers and with weights that suit their noise, until that settles.
 */
@Component
public final class FieldLearning implements FieldStage {
    private static final int MOST_FITS = 5;

    /** The most states in which one kernel is used, with measured derivatives and with trajectories. */
    private static final int MOST_WHOLE = 3;

    private static final int MOST_FILTERED = 4;

    /** Beyond this share, samples are not exceptions to an autonomous system: there is no such system. */
    private static final double MOST_OUTLIERS = 0.25;

    @Override
    public Field learn(
            Recording recording,
            Operating operating,
            FieldSettings settings,
            KernelUse kernel,
            Learner learner,
            Solver solver,
            Work work) {
        Optional<String> jumps = Jumps.warning(recording);
        if (estimates(recording, settings)) {
            return new LogLearning(settings, kernel, solver, work).field(recording, operating, learner, jumps);
        }
        Preparation data = Preparation.of(recording, settings, work);
        ClaimedInputs inputs = new ClaimedInputs(data.recording(), data.samples(), data.scaling(), operating);
        Learning learning = new Learning(data, settings, kernel, learner, solver, work);
        return learning.conclude(learning.settle(), inputs, jumps);
    }

    /** Says whether the rows of a log can be fitted by their innovations, in place of derivatives from windows. */
    private static boolean estimates(Recording recording, FieldSettings settings) {
        return !recording.isMap()
                && !recording.hasDerivatives()
                && recording.states().size() <= MOST_FILTERED
                && settings.standardised()
                && settings.byInnovations();
    }

    @Override
    public int order(Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work) {
        return estimates(recording, settings)
                ? new LogLearning(settings, kernel, solver, work)
                        .orders(recording)
                        .get(0)
                : 1;
    }

    @Override
    public Field of(FieldModel.Formulas formulas, Operating operating, StateSpace space, Work work) {
        return ExactFields.of(formulas, operating, space, work);
    }

    @Override
    public Field ask(UnaryOperator<Matrix> system, Box domain, Field fit, Work work) {
        return ExactFields.ask(system, domain, fit, work);
    }

    @Override
    public Map<Integer, Compared> compare(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work) {
        return LogComparison.of(recording, model, kernel, inside, work);
    }

    @Override
    public List<Matrix> simulate(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        return FreeRun.of(recording, model, kernel, work);
    }

    @Override
    public boolean bearsOut(Recording recording, Fit fit, double chance, Work work) {
        return NewRows.bearOut(recording, fit, chance, work);
    }

    @Override
    public Learner learner(FormulaLearner formulas) {
        return new FormulaProjection(formulas);
    }

    /**
     * One fit to the samples.
     *
     * @param used the samples that it used
     * @param outliers those that it left out as outliers
     * @param found those that its residuals show to be outliers
     * @param components the field, with errors that allow for what its residuals show
     */
    private record Round(
            Samples used,
            Box box,
            BitSet outliers,
            BitSet found,
            Residuals residuals,
            List<LearnedComponent> components,
            FieldFit.Fitted fitted) {}

    private static final class Learning {
        private final Preparation data;
        private final Samples samples;
        private final KernelUse kernel;

        private final Work work;

        private final Optional<Box> domain;
        private final FieldFit fitter;
        private final FieldSettings.Weights weights;
        private final boolean adapt;
        private final BitSet held;

        Learning(
                Preparation data, FieldSettings settings, KernelUse kernel, Learner learner, Solver solver, Work work) {
            this.data = data;
            this.samples = data.samples();
            this.kernel = kernel;

            this.work = work;
            domain = settings.domain().map(data.scaling().part(0, samples.states())::toScaled);
            boolean grouped = settings.standardised()
                    && settings.regularization() instanceof Regularization.Automatic
                    && kernel.radius().isEmpty()
                    && !(learner instanceof FormulaProjection)
                    && samples.states() > MOST_WHOLE;
            fitter = new FieldFit(
                    settings,
                    kernel,
                    grouped
                            ? new GroupLearner(learner)
                            : learner instanceof LowRankLearner own ? own.forRefits() : learner,
                    solver,
                    work);
            weights = settings.weights();
            adapt = weights == FieldSettings.Weights.PRECISION;
            held = adapt ? HoldOut.choose(samples) : new BitSet();
        }

        Round settle() {
            Round round = fit(samples, new BitSet());
            boolean lagged = data.recording().isMap() && samples.hasRuns();
            for (int fits = 1; fits < MOST_FITS && adapt; fits++) {
                if (settled(round.outliers(), round.found())
                        && !(fits == 1 && (lagged || round.residuals().uneven()))) {
                    break;
                }
                Samples weighted = samples.withVariances(round.residuals().variances());
                round = fit(
                        lagged
                                ? weighted.withBiases(LaggedNoise.biases(
                                        samples,
                                        round.residuals().values(),
                                        new LearnedDynamics(round.components(), kernel.profile()),
                                        work))
                                : weighted,
                        round.found());
            }
            int outliers = round.outliers().cardinality();
            if (outliers > MOST_OUTLIERS * samples.size()) {
                throw new NoRegionException(
                        Cause.DISTURBED,
                        outliers + " of " + samples.size() + " samples contradict the"
                                + " others, so the data are not of one autonomous system.");
            }
            return round;
        }

        private Round fit(Samples weighted, BitSet outliers) {
            Samples used = without(weighted, held, outliers);
            StateChecks.enough(used, " that agree with each other");
            Box box = StateChecks.box(used);
            FieldFit.Fitted outcome = fitter.fit(
                    used,
                    data.recording(),
                    data.scaling(),
                    box,
                    domain.map(given -> Boxes.with(
                                    given,
                                    IntStream.range(given.dimension(), box.dimension())
                                            .mapToObj(k -> new Range(
                                                    box.lower().get(k),
                                                    box.upper().get(k)))
                                            .toList()))
                            .orElse(box));
            Residuals residuals = residuals(outcome.components(), box);
            data.differentiator()
                    .ifPresent(d ->
                            StateChecks.deterministic(data.recording(), samples, residuals.values(), d.noiseShare()));
            BitSet found = data.recording().noiseless() ? new BitSet() : residuals.outliers();
            List<LearnedComponent> components = adapt
                    ? LastingErrors.allowedFor(outcome.components(), weighted, residuals.values(), found)
                    : outcome.components();
            return new Round(used, box, outliers, found, residuals, components, outcome);
        }

        private Residuals residuals(List<LearnedComponent> components, Box box) {
            return new Residuals(samples, new LearnedDynamics(components, kernel.profile()), box, work);
        }

        Field conclude(Round round, ClaimedInputs inputs, Optional<String> jumps) {
            BitSet outliers = round.outliers();
            Box box = round.box();
            FitValidation.Result tried = new FitValidation(data, inputs, work)
                    .of(round.components(), kernel.profile(), box, round.residuals(), round.found());
            int d = samples.states();
            Box ofStates = Boxes.firstAxes(box, d);
            FieldModel.Fit fit = new FieldModel.Fit(
                    List.copyOf(tried.fit().components().subList(0, d)),
                    tried.fit().anomalies());
            return new Learned(
                            data.recording(),
                            data.scaling(),
                            box,
                            fit,
                            round.used(),
                            without(samples, new BitSet(), outliers).support(ofStates, Structure.of(fit.components())),
                            tried.measurements(),
                            HoldOut.tracks(samples, held, outliers),
                            new KnownField.Figures(
                                    data.outsideDomain(),
                                    outliers.cardinality(),
                                    samples.size() - round.used().size() - outliers.cardinality(),
                                    data.differentiator()
                                            .map(Differentiator::window)
                                            .orElse(0),
                                    0,
                                    weights.name().toLowerCase(Locale.ROOT),
                                    round.fitted().theorem(),
                                    round.fitted().formulas()),
                            Stream.concat(
                                            jumps.stream(),
                                            OutlierWarning.of(data.recording(), samples, outliers).stream())
                                    .toList())
                    .under(inputs, domain, kernel.profile(), work);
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
                : samples.select(Indices.where(samples.size(), i -> !held.get(i) && !outliers.get(i)));
    }
}
