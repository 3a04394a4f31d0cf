package io.basin.field.estimate;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Points;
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

    private static final int HALVINGS = 3;

    /** A further part of the model must gain this much log likelihood, which chance gives about once in 10,000 logs. */
    static final double CLEAR_GAIN = 10;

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
            return in(prior).completed(settled(rows, prior));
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
        return in(prior)
                .completed(refined(curved).map(finer -> settled(finer, prior)).orElse(curved));
    }

    private Estimate affine() {
        Estimate plain = differentiating(timeline(scales.rate()).some(TRIAL_READINGS));
        // The differentiator is linearised about zero, where no regression could tell one state from another.
        Estimate affine = settled(plain.with(plain.field()), prior(plain.box(), start(), 0));
        return refined(affine).orElse(affine);
    }

    /** Returns the likelier of a sketch and what becomes of it from another's sensors. The likelihood has several peaks, and the other may have found a higher one. */
    Estimate withSensorsOf(Estimate sketch, Estimate other) {
        KernelPrior prior = prior(sketch.box(), start(sketch), KernelPrior.RANK_PER_AXIS / 2);
        return Refinement.likelier(sketch, settled(sketch.withSensorsOf(other), prior), CLEAR_GAIN);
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
        return other.in(prior).completed(other.settled(affine, prior));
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
        estimate = in(prior).uninterrupted(settled(estimate, prior));
        return fit(new Linearised(estimate, solver::gram, 1), whole(estimate.box(), exponents));
    }

    /** Returns the regression of the same readings on the field's difference from a mean, which is given for each column. */
    public Fit around(Fit fit, List<KernelExpansion> mean) {
        Estimate estimate = fit.estimate();
        Points expected = new LearnedDynamics(
                        estimate.variables()
                                .field(mean.stream().map(PhaseVariables::exact).toList()),
                        kernel.profile())
                .values(estimate.middles(), work);
        Points own = fit.readings().measured();
        return fit(
                new Linearised(
                        estimate,
                        solver::gram,
                        1,
                        Points.of(own.size(), own.dimension(), (i, k) -> own.get(i, k) - expected.get(i, k))),
                fit.prior());
    }

    private Fit fit(Linearised readings, KernelPrior prior) {
        Regressors.Sums sums = readings.sums(prior.size(), prior.functions()::values, 1);
        KernelRegression.Posterior posterior =
                new KernelRegression(prior, sums.gram(), sums.count(), solver).posterior();
        double dispersion = Math.max(Math.max(1, posterior.variance()), posterior.clusteredVariance(sums.clusters()));
        return new Fit(
                new Linearised(readings.estimate(), solver::gram, dispersion, readings.measured()), prior, posterior);
    }

    /** Returns the longest delay of the inputs that a sketch's readings do not rule out, to within a factor of 2; or ∞. */
    public double longestDelay(Estimate sketch) {
        KernelPrior prior = prior(sketch.box(), start(), KernelPrior.RANK_PER_AXIS / 2);
        InputSignal signal = sketch.signal();
        double best = step(sketch, prior).logLikelihood();
        for (double more = Refinement.FINEST_DELAY * scales.interval();
                more < Refinement.LONGEST_DELAY / scales.rate();
                more *= 2) {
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
        double slack = Refinement.slack(from);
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

    private Refinement in(KernelPrior prior) {
        return new Refinement(from -> step(from, prior));
    }

    private Estimate settled(Estimate start, KernelPrior prior) {
        return in(prior).settled(start);
    }
}
