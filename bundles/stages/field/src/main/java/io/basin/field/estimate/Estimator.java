package io.basin.field.estimate;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.kernel.KernelUse;
import io.basin.core.regression.KernelPrior;
import io.basin.core.regression.KernelRegression;
import io.basin.core.regression.RadiusWalk;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a field to the rows of a log by their innovations: the prediction-error method, with a kernel's prior. It starts
 * from a field of zero and much process noise. Each Gauss–Newton step explains more of the motion, and the likeliest
 * process noise falls with it. With none left this is shooting, and with no sensor noise it is regression on steps.
 */
public final class Estimator {

    /** The form of the model is chosen on so many readings, and only then fitted to all. */
    static final int TRIAL_READINGS = 4000;

    private static final int MOST_STEPS = 10;
    private static final int HALVINGS = 3;

    /** A gain of log likelihood for each reading that is not worth another step, and a loss that is no divergence. */
    private static final double SETTLED = 2e-4;

    private static final double SETBACK = 0.01;

    /** A further part of the model must gain this much log likelihood, which chance gives about once in 10,000 logs. */
    static final double CLEAR_GAIN = 10;

    /** Leaving out the worst interruptions lowers the noise, and uncovers smaller ones. */
    private static final int UNMASKINGS = 3;

    /** An input's delay is sought up to so many radians of the motion, and to this share of a row. */
    private static final double LONGEST_DELAY = 2;

    private static final double FINEST_DELAY = 0.1;

    /** Means of rows are tried only if forecasts err by this many times the variance of a sensor's noise. */
    private static final double BEYOND_NOISE = 10;

    /** Beyond this share, disturbances are not exceptions to an autonomous system: there is no such system. */
    public static final double MOST_DISTURBED = 0.25;

    private final Recording recording;
    private final List<List<Integer>> chains;
    private final LogScales scales;
    private final KernelUse kernel;
    private final Solver solver;
    private final Work work;

    /**
     * An estimate, and the regression of its readings on a kernel's functions.
     *
     * @param posterior that regression's, for readings whose variance is their dispersion
     */
    public record Fit(Linearised readings, KernelPrior prior, KernelRegression.Posterior posterior) {
        public Estimate estimate() {
            return readings.estimate();
        }
    }

    public Estimator(Recording recording, KernelUse kernel, Solver solver, Work work) {
        this(recording, PhaseVariables.inTurn(recording.orders()), LogScales.of(recording), kernel, solver, work);
    }

    private Estimator(
            Recording recording,
            List<List<Integer>> chains,
            LogScales scales,
            KernelUse kernel,
            Solver solver,
            Work work) {
        this.chains = chains;
        this.recording = recording;
        this.scales = scales;
        this.kernel = kernel;
        this.solver = solver;
        this.work = work;
    }

    /**
     * Returns a fit to a part of the log, with the kernel's radii as they start. In a dense log, vibrations far faster than the
     * motion may set the likeliest noise. So means of rows are tried too, and taken if they foretell the motion better.
     */
    public Estimate sketch() {
        if (recording.isMap()) {
            Estimate rows = differentiating(timeline(0).some(TRIAL_READINGS));
            KernelPrior prior = prior(rows.box(), start(), KernelPrior.RANK_PER_AXIS / 2);
            return withMemory(uninterrupted(settled(rows, prior), prior), prior);
        }
        Estimate fine = sketchAsAveraged();
        LogScales coarse = scales.coarsest();
        List<Forecasts> forecasts = Forecasts.of(fine);
        Forecasts worst = Collections.max(forecasts, Comparator.comparingDouble(Forecasts::unexplained));
        int column = forecasts.indexOf(worst);
        double noise = worst.noise()
                + (fine.noise().hasMemory() ? fine.noise().lasting().get(column) : 0);
        if (coarse.averaged() < 2 * scales.averaged() || !(worst.error() > BEYOND_NOISE * noise)) {
            return fine;
        }
        Estimate other = new Estimator(recording, chains, coarse, kernel, solver, work).sketchAsAveraged();
        Forecasts theirs = Forecasts.of(other).get(column);
        return theirs.movement() > 0 && theirs.unexplained() < Forecasts.BETTER * worst.unexplained() ? other : fine;
    }

    private Estimate sketchAsAveraged() {
        Estimate affine = affine();
        KernelPrior prior = prior(affine.box(), start(), KernelPrior.RANK_PER_AXIS / 2);
        Estimate curved = settled(affine, prior);
        return completed(refined(curved).map(finer -> settled(finer, prior)).orElse(curved), prior);
    }

    private Estimate affine() {
        Estimate plain = differentiating(timeline(scales.rate()).some(TRIAL_READINGS));
        // The differentiator is linearised about zero, where no regression could tell one state from another.
        Estimate affine = settled(plain.with(plain.field()), prior(plain.box(), start(), 0));
        return refined(affine).orElse(affine);
    }

    /** Adds the further parts of the model that the likelihood asks for. */
    private Estimate completed(Estimate start, KernelPrior prior) {
        return withMemory(uninterrupted(withSignal(start, prior), prior), prior);
    }

    /** Returns the likelier of a sketch and what becomes of it from another's sensors. The likelihood has several peaks, and the other may have found a higher one. */
    Estimate withSensorsOf(Estimate sketch, Estimate other) {
        KernelPrior prior = prior(sketch.box(), start(sketch), KernelPrior.RANK_PER_AXIS / 2);
        return likelier(sketch, settled(sketch.withSensorsOf(other), prior), CLEAR_GAIN);
    }

    private static List<Integer> start(Estimate sketch) {
        return Collections.nCopies(sketch.variables().arguments(), -1);
    }

    /** Returns a sketch with more instants between its readings, if its field is too fast for those that it has. */
    private Optional<Estimate> refined(Estimate sketch) {
        return Optional.of(timeline(sketch.fastestRate()).some(TRIAL_READINGS))
                .filter(finer -> finer.size() > sketch.timeline().size())
                .map(sketch::on)
                .filter(finer -> Double.isFinite(finer.logLikelihood()));
    }

    /** Returns the sketch in which one column of another stands for one more state, which comes last. */
    public Estimate raised(Estimate sketch, int column) {
        List<List<Integer>> longer = new ArrayList<>(sketch.variables().chains());
        longer.set(
                column,
                Stream.concat(
                                longer.get(column).stream(),
                                Stream.of(sketch.variables().states()))
                        .toList());
        Estimator other = like(sketch, sketch.timeline().recording(), longer);
        Estimate affine = other.affine();
        KernelPrior prior = other.prior(affine.box(), other.start(), KernelPrior.RANK_PER_AXIS / 2);
        return other.completed(other.settled(affine, prior), prior);
    }

    /** Returns a sketch of the same states that does without the {@link Velocities} of another. */
    public Estimate withoutVelocities(Estimate sketch) {
        List<List<Integer>> joined = recording.isMap() ? chains : Velocities.chains(sketch);
        return joined.equals(sketch.variables().chains())
                ? sketch
                : like(
                                sketch,
                                recording.withColumns(joined.stream()
                                        .map(chain -> sketch.variables().columnOf(chain.get(0)))
                                        .toList()),
                                joined)
                        .sketch();
    }

    private Estimator like(Estimate sketch, Recording columns, List<List<Integer>> others) {
        return new Estimator(
                columns.withOrders(others.stream().map(List::size).toList()),
                others,
                LogScales.of(columns).averaging(sketch.scales().averaged()),
                kernel,
                solver,
                work);
    }

    /** Tunes the radii of a sketch, and fits it to the whole log. */
    public Fit whole(Estimate sketch) {
        Estimate estimate = sketch;
        List<Integer> exponents = start();
        for (int round = 0; round < 2 && kernel.radius().isEmpty(); round++) {
            // The first search sees a process noise that the short rank left, and the second no longer does.
            exponents = round == 0
                    ? walk(estimate).search(exponents, false)
                    : walk(estimate).shorten(exponents, 0);
            estimate = settled(estimate, prior(estimate.box(), exponents, KernelPrior.RANK_PER_AXIS));
        }
        Timeline all = sketch.scales().timeline(sketch.timeline().recording(), estimate.fastestRate());
        if (all.size() != estimate.timeline().size()) {
            estimate = estimate.on(all).withoutInterruptions();
            estimate = step(estimate, prior(estimate.box(), exponents, KernelPrior.RANK_PER_AXIS));
            exponents = kernel.radius().isPresent() ? exponents : walk(estimate).shorten(exponents, CLEAR_GAIN);
        }
        KernelPrior prior = whole(estimate.box(), exponents);
        estimate = uninterrupted(settled(estimate, prior), prior);
        return fit(estimate, whole(estimate.box(), exponents));
    }

    private Fit fit(Estimate estimate, KernelPrior prior) {
        Regressors.Sums sums = sums(estimate, prior, 1);
        KernelRegression.Posterior posterior =
                new KernelRegression(prior, sums.gram(), sums.count(), solver).posterior();
        double dispersion = Math.max(Math.max(1, posterior.variance()), posterior.clusteredVariance(sums.clusters()));
        return new Fit(new Linearised(estimate, solver::gram, dispersion), prior, posterior);
    }

    /** Returns the longest delay of the inputs that a sketch's readings do not rule out, to within a factor of 2; or ∞. */
    public double longestDelay(Estimate sketch) {
        KernelPrior prior = prior(sketch.box(), start(), KernelPrior.RANK_PER_AXIS / 2);
        InputSignal signal = sketch.signal();
        double best = step(sketch, prior).logLikelihood();
        for (double more = FINEST_DELAY * scales.interval(); more < LONGEST_DELAY / scales.rate(); more *= 2) {
            double likelihood = step(sketch.with(new InputSignal(signal.held(), signal.delay() + more)), prior)
                    .logLikelihood();
            if (likelihood < best - CLEAR_GAIN / 2) {
                return signal.delay() + more;
            }
            best = Math.max(best, likelihood);
        }
        return Double.POSITIVE_INFINITY;
    }

    private List<Integer> start() {
        return Collections.nCopies(recording.arguments().size(), -1);
    }

    private Timeline timeline(double fastest) {
        return scales.timeline(recording, fastest);
    }

    /** Differentiates twice over: once to find the range of each hidden state, and then in states that are scaled to those. */
    private Estimate differentiating(Timeline timeline) {
        Scaling columns = scales.scaling();
        PhaseVariables unscaled = new PhaseVariables(
                chains, Scaling.identity(recording.arguments().size()));
        Scaling guess = IntStream.range(0, unscaled.states())
                .mapToObj(k -> {
                    int c = unscaled.columnOf(k);
                    int order = chains.get(c).indexOf(k);
                    return new Scaling(
                            Vector.of(order == 0 ? columns.origin().get(c) : 0),
                            Vector.of(columns.scale().get(c) * Math.pow(2 * scales.rate(), order)));
                })
                .reduce(Scaling::and)
                .orElseThrow()
                .and(columns.part(chains.size(), columns.scale().size()));
        PhaseVariables guessed = new PhaseVariables(chains, guess);
        InputSignal held = InputSignal.HELD;
        Scaling found = Scaling.of(guess.toUser(
                Estimate.differentiating(new Estimate.Setting(scales, guessed, kernel.profile(), work), timeline, held)
                        .box()));
        Set<Integer> read =
                IntStream.range(0, chains.size()).mapToObj(guessed::measured).collect(Collectors.toSet());
        IntFunction<Scaling> source = k -> read.contains(k) || k >= guessed.states() ? guess : found;
        Scaling scaling = new Scaling(
                Vector.of(guessed.arguments(), k -> source.apply(k).origin().get(k)),
                Vector.of(guessed.arguments(), k -> source.apply(k).scale().get(k)));
        return Estimate.differentiating(
                new Estimate.Setting(scales, new PhaseVariables(chains, scaling), kernel.profile(), work),
                timeline,
                held);
    }

    private Vector radii(Box box, List<Integer> exponents) {
        return kernel.radius().isPresent()
                ? Vector.of(box.dimension(), k -> kernel.radius().getAsDouble())
                : KernelPrior.radii(kernel.profile(), box, exponents);
    }

    private KernelPrior prior(Box box, List<Integer> exponents, int rankPerAxis) {
        return KernelPrior.of(kernel.profile(), radii(box, exponents), box, rankPerAxis * box.dimension(), work);
    }

    private KernelPrior whole(Box box, List<Integer> exponents) {
        return KernelPrior.whole(kernel.profile(), radii(box, exponents), box, work);
    }

    private Regressors.Sums sums(Estimate estimate, KernelPrior prior, double share) {
        return new Linearised(estimate, solver::gram, 1).sums(prior.size(), prior.functions()::values, share);
    }

    private KernelRegression regression(Estimate estimate, KernelPrior prior, double share) {
        Regressors.Sums sums = sums(estimate, prior, share);
        return new KernelRegression(prior, sums.gram(), sums.count(), solver);
    }

    private RadiusWalk walk(Estimate estimate) {
        Box box = estimate.box();
        return KernelRegression.walk(
                exponents -> regression(estimate, prior(box, exponents, KernelPrior.RANK_PER_AXIS), 1));
    }

    /** Takes a Gauss–Newton step, or a part of it if the whole would lose too much likelihood; or none. */
    private Estimate step(Estimate from, KernelPrior prior) {
        double slack =
                SETBACK * from.filtered.innovations().count(0, from.timeline().size()) + CLEAR_GAIN;
        Estimate still = from;
        KernelRegression whole = regression(from, prior, 1);
        KernelRegression.Ridge best = whole.best();
        for (int halvings = 0; halvings <= HALVINGS && Double.isFinite(best.evidence()); halvings++) {
            KernelRegression.Ridge part = halvings == 0
                    ? best
                    : regression(from, prior, Math.scalb(1.0, -halvings)).at(best.lambdas());
            Estimate next = from.with(new LearnedDynamics(
                    from.variables()
                            .field(whole.means(part).stream()
                                    .map(PhaseVariables::exact)
                                    .toList()),
                    kernel.profile()));

            if (halvings == 0 && !(next.logLikelihood() > from.logLikelihood() - slack)) {
                // Linearising anew changes the likelihood too, and no shorter step could make up for that.
                still = from.with(from.field());
            }
            if (next.logLikelihood() > Math.min(from.logLikelihood(), still.logLikelihood()) - slack) {
                return next;
            }
        }
        return from;
    }

    private Estimate settled(Estimate start, KernelPrior prior) {
        Estimate estimate = start;
        double enough = 1 + SETTLED * start.timeline().size();
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double before = estimate.logLikelihood();
            estimate = step(estimate, prior);
            // The first step in another basis may lose what the old one had overfitted.
            double gain = estimate.logLikelihood() - before;
            if ((steps == 0 ? Math.abs(gain) : gain) < enough) {
                Estimate loud = estimate.withLoudSensors();
                if (loud.logLikelihood() < estimate.logLikelihood() + CLEAR_GAIN) {
                    break;
                }
                estimate = loud;
            }
        }
        return estimate;
    }

    private Estimate uninterrupted(Estimate start, KernelPrior prior) {
        Estimate estimate = start;
        for (int round = 0; round < UNMASKINGS; round++) {
            Estimate quiet =
                    Forecasts.of(estimate).stream().anyMatch(column -> column.unexplained() > Forecasts.MATERIAL)
                            ? estimate.withQuietNoise()
                            : estimate;
            Estimate beyondQuiet = quiet.withoutInterruptions();
            // What most of a log shares is its noise, however quiet the rest is.
            Estimate without =
                    beyondQuiet.disturbedShare() > MOST_DISTURBED ? estimate.withoutInterruptions() : beyondQuiet;
            if (without.interruptions().equals(estimate.interruptions()) || without.known().length == 0) {
                break;
            }
            estimate = settled(without, prior);
        }
        return estimate;
    }

    /** Finds whether the inputs are held or smooth, and how late they act. */
    private Estimate withSignal(Estimate start, KernelPrior prior) {
        if (recording.hasSteadyInputs()) {
            return start;
        }
        Estimate prompt = likelier(start, settled(start.with(new InputSignal(false, 0)), prior), 0);
        Estimate best = prompt;
        double longest = LONGEST_DELAY / scales.rate();
        double move = scales.interval() / 2;
        // The moves double for as long as they gain, and then halve.
        for (boolean growing = true; move > FINEST_DELAY * scales.interval(); move *= growing ? 2 : 0.5) {
            Estimate before = best;
            for (double delay : growing
                    ? new double[] {before.signal().delay() + move}
                    : new double[] {
                        before.signal().delay() + move, before.signal().delay() - move
                    }) {
                if (delay >= 0 && delay <= longest) {
                    best = likelier(
                            best,
                            step(before.with(new InputSignal(before.signal().held(), delay)), prior),
                            0);
                }
            }
            growing &= !best.equals(before);
        }
        return likelier(prompt, settled(best, prior), CLEAR_GAIN);
    }

    /** Gives the sensors' noise a memory, if the likelihood asks for one. */
    private Estimate withMemory(Estimate start, KernelPrior prior) {
        return likelier(start, settled(start.withMemory(), prior), CLEAR_GAIN);
    }

    private static Estimate likelier(Estimate first, Estimate second, double gain) {
        return second.logLikelihood() > first.logLikelihood() + gain ? second : first;
    }
}
