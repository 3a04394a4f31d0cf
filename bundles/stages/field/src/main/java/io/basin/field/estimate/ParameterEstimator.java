package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Fits a system's parameters to the rows of a log by their innovations. As with a kernel's coefficients, it starts with much process noise,
 * where the filter follows the readings and the likelihood has few peaks, and lets that noise fall as the parameters improve.
 */
public final class ParameterEstimator {
    /** No step changes a parameter by more than this share of its unit. */
    private static final double LONGEST_STEP = 0.5;

    /** A parameter's unit is its value, but at least this share of its size, so that it can change sign. */
    private static final double LEAST_UNIT = 0.05;

    private static final int HALVINGS = 4;
    private static final int MOST_ROUNDS = 6;

    /** The parameters have settled when a step would move them by less than this many standard deviations. */
    private static final double SETTLED = 0.1;

    private final SystemFilter filter;
    private final StateLayout layout;
    private final ParameterPrior prior;
    private final UnaryOperator<DenseMatrix> products;
    private final Refinement refinement = new Refinement(this::step);

    /** Takes a way to A Aᵀ. */
    public ParameterEstimator(
            ParametricSystem system,
            Recording log,
            RadialProfile kernel,
            UnaryOperator<DenseMatrix> products,
            Work work) {
        this(new SystemFilter(system, log, kernel, work), products);
    }

    private ParameterEstimator(SystemFilter filter, UnaryOperator<DenseMatrix> products) {
        this.filter = filter;
        this.layout = filter.layout;
        this.prior = ParameterPrior.of(layout, filter.work);
        this.products = products;
    }

    /** Returns the first guesses, and then others that are up to twice or half as large. */
    public List<Vector> starts(int others) {
        return prior.starts(others);
    }

    /** Returns the fit to a part of the log that is reached from some parameters. Its likelihood is −∞ if there is none. */
    public Estimate sketch(Vector start) {
        Estimate first = filter.laidOut(start, InputSignal.HELD, Estimator.TRIAL_READINGS);
        return Double.isFinite(first.logLikelihood()) ? refinement.completed(converged(first)) : first;
    }

    /** Returns the likeliest sketch from some other starts, if it is clearly likelier than one that is given. It stops when two reach that one. */
    public Optional<Estimate> likelier(Estimate given, List<Vector> starts) {
        Optional<Estimate> best = Optional.empty();
        if (Double.isFinite(given.logLikelihood())
                && !layout.system().map()
                && Forecasts.of(given).stream().allMatch(column -> column.unexplained() < Forecasts.MATERIAL)) {
            // A fit that foretells nearly all of the motion is on no wrong peak.
            return best;
        }
        double highest = given.logLikelihood();
        for (int start = 0, agreeing = 0; start < starts.size() && agreeing < 2; start++) {
            Estimate other = sketch(starts.get(start));
            if (other.logLikelihood() > highest + Estimator.CLEAR_GAIN) {
                best = Optional.of(other);
                highest = other.logLikelihood();
                agreeing = 0;
            } else if (other.logLikelihood() > highest - Estimator.CLEAR_GAIN) {
                agreeing++;
            }
        }
        return best;
    }

    /** Returns the fit to the whole log. */
    public Estimate whole(Estimate sketch) {
        Timeline all = filter.timeline(sketch.fastestRate());
        if (all.size() <= sketch.timeline().size()) {
            return converged(sketch);
        }
        Estimate spread = filter.tracked(all, parameters(sketch), sketch.signal())
                .withNoiseOf(sketch, sketch.field())
                .withoutInterruptions();
        return converged(refinement.uninterrupted(refinement.settled(spread)));
    }

    /** Returns the gain of log likelihood from a fit that adds a multiple of a term, in the scaled states and inputs, to one state's equation. */
    public double gainFrom(Estimate estimate, int state, UnaryOperator<Points> term) {
        ParametricSystem given = layout.system();
        Scaling scaling = layout.variables().scaling();
        int arguments = layout.variables().arguments();
        UnaryOperator<Vector> andZero = values -> Vector.of(Arrays.copyOf(values.toArray(), values.size() + 1));
        ParametricSystem longer = new ParametricSystem(
                given.states(),
                given.domain(),
                given.map(),
                given.outputs(),
                Stream.concat(given.parameters().stream(), Stream.of("the term"))
                        .toList(),
                andZero.apply(given.guesses()),
                block -> {
                    int last = block.dimension() - 1;
                    Points values = given.function().apply(block.firstAxes(last));
                    Loops.addProduct(
                            1,
                            block.axis(last),
                            term.apply(scaling.toScaled(block.firstAxes(arguments)))
                                    .axis(0),
                            values.axis(state));
                    return values;
                });
        ParameterEstimator other = new ParameterEstimator(filter.of(longer), products);
        Vector start = andZero.apply(parameters(estimate));
        Estimate before = estimate.with(other.layout.field(start), other.layout.observation(start));
        return other.refinement.settled(before).logLikelihood()
                - Math.max(before.logLikelihood(), estimate.logLikelihood());
    }

    public static Vector parameters(Estimate estimate) {
        return ((ParametricField) estimate.field()).parameters();
    }

    private Estimate converged(Estimate start) {
        Estimate estimate = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            estimate = refinement.settled(estimate);
            if (!(posterior(estimate).remainingStep() > SETTLED)) {
                break;
            }
        }
        return estimate;
    }

    public ParameterPosterior posterior(Estimate estimate) {
        Vector parameters = parameters(estimate);
        Vector units = prior.deviations(parameters);
        return new ParameterPosterior(
                estimate, layout, prior, new ParameterRegression(estimate, layout, parameters, units, products));
    }

    /** Takes a Gauss–Newton step, or a part of it if the whole would lose too much likelihood; or only linearises anew. */
    private Estimate step(Estimate from) {
        Vector here = parameters(from);
        Vector units = Vector.of(here.size(), j -> Math.max(Math.abs(here.get(j)), prior.leastUnit(j, LEAST_UNIT)));
        Vector move = posterior(from).step(units, LONGEST_STEP);
        double slack = Refinement.slack(from);
        Estimate still = from;
        for (int halvings = 0; halvings <= HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            Vector there = Vector.of(here.size(), j -> here.get(j) + share * move.get(j));
            Estimate next = from.with(layout.field(there), layout.observation(there));
            if (halvings == 0 && !(next.logLikelihood() > from.logLikelihood() - slack)) {
                // Linearising anew changes the likelihood too, and no shorter step could make up for that.
                still = from.with(from.field());
            }
            if (next.logLikelihood() > Math.min(from.logLikelihood(), still.logLikelihood()) - slack) {
                return next;
            }
        }
        return Double.isFinite(still.logLikelihood()) ? still : from;
    }
}
