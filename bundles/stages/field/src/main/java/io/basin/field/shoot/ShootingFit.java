package io.basin.field.shoot;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.field.learn.KernelPrior;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Finds the field whose trajectories pass closest to the logged rows, each segment from a start of its own. No derivative
 * is estimated, so there is no truncation error, and noise on the states does not bias the fit. Gauss–Newton steps begin
 * at the field that was learned from windows, which contributes nothing else: the rows are not counted twice.
 */
public final class ShootingFit {
    /**
     * Windows are good enough where s is below this share of the damping, with states scaled to their range. A margin of
     * 3.5 s then costs a seventh of the pull towards rest at a quarter of the range from it.
     */
    private static final double PRECISE = 0.01;

    /** The most steps of all segments, times the states squared, which keeps the fit to seconds and tens of megabytes. */
    static final int MOST_WORK = 40_000;

    /** The sandwich needs several segments to compare. */
    private static final int LEAST_SEGMENTS = 4;

    private static final int MOST_FUNCTIONS = 480;

    /** Once a step is shorter than this many standard deviations, the noise and λ stay, so that the steps can settle. */
    private static final double NEARLY_SETTLED = 3;

    private static final int MOST_PASSES = 15;

    /** The steps have settled once one moves the field by less than this many standard deviations, in any direction. */
    private static final double SETTLED = 0.5;

    /** Radii are halved at most this often. */
    private static final int MOST_HALVINGS = 2;

    /** If the first field loses more than this share of the segments, it is too poor to start from. */
    private static final double MOST_LOST = 0.2;

    private static final int TRIAL_SITES = 500;

    private final List<LearnedComponent> first;
    private final int[] logged;
    private final int[] unknown;
    private final Box box;
    private final KernelUse kernel;
    private final Solver solver;
    private final Work work;

    private List<Orbit> orbits = List.of();
    /** By segment and then by logged state. */
    private List<List<ReadingNoise>> noise = List.of();

    /** A field, and its states along each segment that it was fitted to. */
    public record Result(List<LearnedComponent> components, List<List<double[]>> paths) {}

    /**
     * What to fit.
     *
     * @param recording the rows
     * @param samples the windows whose rows may be used, scaled and in order of time
     * @param logged for each column, the state that it logs or −1
     * @param scaling from the samples' states to the rows'
     * @param box the smallest box around the samples
     * @param components the field that was learned from the samples
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Problem(
            Recording recording,
            Samples samples,
            int[] logged,
            Scaling scaling,
            Box box,
            List<LearnedComponent> components) {}

    private ShootingFit(Problem input, KernelUse kernel, Solver solver, Work work) {
        this.first = input.components();
        this.logged = Segment.loggedStates(input.logged());
        this.unknown = input.samples().unknown();
        this.box = input.box();
        this.kernel = kernel;
        this.solver = solver;
        this.work = work;
    }

    /** Returns a field that is more certain than the input's, if that one is too uncertain and the steps settle. */
    public static Optional<Result> improve(Problem input, KernelUse kernel, Solver solver, Work work) {
        LearnedDynamics field = new LearnedDynamics(input.components(), kernel.profile());
        Points sites =
                input.samples().sites().select(Indices.spread(input.samples().size(), TRIAL_SITES));
        double error = typicalError(field, sites, work);
        int d = field.dimension();
        // Every window takes a step at the least. Windows that share rows have no noise to speak of.
        if (input.samples().size() > MOST_WORK / (d * d)
                || input.samples().origins().overlap()) {
            return Optional.empty();
        }
        Segments plan = new Segments(input.recording(), input.samples(), field, work);
        if (error < PRECISE * plan.damping() || !(plan.steps() * d * d <= MOST_WORK)) {
            return Optional.empty();
        }
        try {
            return new ShootingFit(input, kernel, solver, work)
                    .fit(plan.cut(input.logged(), input.scaling()))
                    .filter(result ->
                            typicalError(new LearnedDynamics(result.components(), kernel.profile()), sites, work)
                                    < error);
        } catch (MathRuntimeException singular) {
            // A matrix that is singular in floating point ends this attempt, and the input's own field still stands.
            return Optional.empty();
        }
    }

    private static double typicalError(LearnedDynamics field, Points sites, Work work) {
        Points deviations = field.deviations(sites, work);
        return Indices.quantile(
                IntStream.range(0, sites.size())
                        .mapToDouble(i -> Loops.norm(deviations.point(i)))
                        .toArray(),
                0.5);
    }

    private Optional<Result> fit(List<Segment> segments) {
        if (!findStarts(segments)) {
            return Optional.empty();
        }
        List<KernelPrior> priors = priors(0);
        double[] lambdas = {};
        boolean tuning = true;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            if (tuning) {
                estimateNoise();
            }
            List<Response> responses = responses();
            LinearProblem problem = new LinearProblem(responses, priors, solver, work);
            // By the second pass the residuals are noise, and no longer the first field's error.
            problem = pass == 1 && kernel.radius().isEmpty() ? shortened(problem, responses) : problem;
            LinearProblem.Fit fit =
                    tuning ? problem.search().cautious(problem.search().best()) : problem.at(lambdas);
            if (fit.evidence() == Double.NEGATIVE_INFINITY) {
                break;
            }
            double length = problem.stepLength(fit);
            if (!tuning && length < SETTLED) {
                return Optional.of(new Result(
                        withErrors(problem, fit),
                        orbits.stream()
                                .map(orbit -> orbit.statesRead().toList())
                                .toList()));
            }
            if (!step(problem, fit, responses)) {
                break;
            }
            tuning &= pass == 0 || length >= NEARLY_SETTLED;
            priors = problem.priors();
            lambdas = fit.lambdas();
        }
        return Optional.empty();
    }

    /** Fits each segment's start under the first field, gives up those that are lost, and says if enough are left. */
    private boolean findStarts(List<Segment> all) {
        orbits = Starts.fit(new LearnedDynamics(first, kernel.profile()), all, logged, box, work);
        return orbits.size() >= Math.max(LEAST_SEGMENTS, (1 - MOST_LOST) * all.size());
    }

    /** A segment that fits worse than most counts as that much noisier, so that it cannot bend the field. */
    private void estimateNoise() {
        List<ReadingNoise> common = ReadingNoise.of(orbits, logged);
        noise = Collections.nCopies(orbits.size(), common);
        double[] sizes = responses().stream()
                .mapToDouble(response -> Loops.norm(response.residuals()) / Math.sqrt(response.freedom()))
                .toArray();
        double typical = Indices.quantile(sizes, 0.5);
        noise = Arrays.stream(sizes)
                .mapToObj(size -> common.stream()
                        .map(each -> each.times(Math.max(size, typical)))
                        .toList())
                .toList();
    }

    /** Moves the orbits to a fit, and says whether none is lost. */
    private boolean step(LinearProblem problem, LinearProblem.Fit fit, List<Response> responses) {
        LearnedDynamics field = new LearnedDynamics(means(problem, fit.coefficients()), kernel.profile());
        List<double[]> starts =
                responses.stream().map(response -> response.start(field)).toList();
        orbits = Orbit.follow(field, orbits.stream().map(Orbit::segment).toList(), starts, work);
        return orbits.stream().noneMatch(orbit -> orbit.isLost(box));
    }

    private List<Response> responses() {
        Response[] responses = new Response[orbits.size()];
        work.forEach(responses.length, s -> responses[s] = new Response(orbits.get(s), logged, unknown, noise.get(s)));
        return List.of(responses);
    }

    /** Returns priors with the first field's radii, halved this often. Sharper data need more functions than it had. */
    private List<KernelPrior> priors(int halvings) {
        return Arrays.stream(unknown)
                .mapToObj(k -> first.get(k).uncertainty())
                .map(before -> new KernelPrior(
                        kernel.profile(),
                        Vector.of(
                                box.dimension(),
                                axis -> Math.scalb(before.radii().get(axis), -halvings)),
                        box,
                        Math.min(
                                MOST_FUNCTIONS / unknown.length,
                                2 * before.centres().rows()),
                        work))
                .toList();
    }

    /** Halves the radii for as long as that gains evidence, since the rows may show detail that windows blurred. */
    private LinearProblem shortened(LinearProblem from, List<Response> responses) {
        LinearProblem best = from;
        double evidence = from.search().best().evidence();
        for (int halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
            LinearProblem trial = new LinearProblem(responses, priors(halvings), solver, work);
            double gained = trial.search().best().evidence();
            if (!(gained > evidence)) {
                break;
            }
            best = trial;
            evidence = gained;
        }
        return best;
    }

    private List<LearnedComponent> means(LinearProblem problem, double[] coefficients) {
        List<LearnedComponent> components = new ArrayList<>(first);
        for (int j = 0; j < unknown.length; j++) {
            components.set(
                    unknown[j],
                    new LearnedComponent(
                            problem.priors().get(j).function(problem.part(j, coefficients)),
                            Uncertainty.none(box.dimension()),
                            0,
                            0,
                            0));
        }
        return components;
    }

    private List<LearnedComponent> withErrors(LinearProblem problem, LinearProblem.Fit fit) {
        List<LearnedComponent> components = means(problem, fit.coefficients());
        Covariance covariance = new Covariance(problem, fit, solver, work);
        for (int j = 0; j < unknown.length; j++) {
            int k = unknown[j];
            KernelPrior prior = problem.priors().get(j);
            double lambda = fit.lambdas()[j];
            double fastest = orbits.stream()
                    .flatMapToDouble(orbit -> Arrays.stream(orbit.slopes(k)))
                    .map(Math::abs)
                    .reduce(0, Math::max);
            double floor = fit.noiseVariance() / lambda * prior.residual() + Math.pow(Segments.STEP_ERROR * fastest, 2);
            components.set(
                    k,
                    new LearnedComponent(
                            components.get(k).mean(),
                            prior.uncertainty(covariance.errors(j), floor),
                            lambda,
                            first.get(k).noise(),
                            problem.freedom() - covariance.parameters()));
        }
        return components;
    }
}
