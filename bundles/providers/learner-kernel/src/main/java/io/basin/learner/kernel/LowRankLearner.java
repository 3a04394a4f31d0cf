package io.basin.learner.kernel;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.LinearMeasurements;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Variables;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.KernelPrior;
import io.basin.core.regression.KernelRegression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Algorithm 1 in a Newton basis. The best radius is usually many times the domain, so the kernel matrix is dense but of
 * low rank, and the cost is linear in the samples.
 */
@Component(property = "service.ranking:Integer=100")
@BasinName("low-rank")
public final class LowRankLearner implements Learner {
    /** In more states than this, each derivative is a sum of terms in few of them. */
    private static final int MOST_WHOLE = 3;

    /** The radii are searched on this many samples, and then only confirmed or shortened on more. */
    private static final int TUNING_SAMPLES = 4096;

    /** They are confirmed on at most this many, since a pass costs the square of the rank and short radii have most. */
    private static final int CONFIRMING_SAMPLES = 1 << 17;

    /** The radii are searched in so many fits of one job. The first may have outliers, and later ones differ little. */
    private static final int SEARCHES = 2;

    /** Among so few samples, a handful of outliers or new weights can move the radii, so every fit searches them. */
    private static final int FEW_SAMPLES = 1024;

    private static final double NEARLY = 0.9;

    /** With so many samples a change must gain this much log likelihood. An affine component ties at every radius. */
    private static final double CLEAR_GAIN = 5;

    @Override
    public List<LearnedComponent> learn(LearningProblem problem, RadialProfile kernel, Solver solver, Work work) {
        return learn(problem, new Memory(), kernel, solver, work);
    }

    @Override
    public List<LearnedComponent> learn(
            LearningProblem problem, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        return forOneJob().learn(problem, variables, kernel, solver, work);
    }

    @Override
    public Optional<List<LearnedComponent>> learn(
            LinearMeasurements measurements, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        KernelPrior prior = KernelPrior.whole(kernel, measurements.radii(), measurements.domain(), work);
        Features functions = prior.functions();
        DenseMatrix sums = measurements.normalEquations(
                prior.size(),
                sites -> Points.byAxis(functions.values(Points.of(sites))).toMatrix());
        return Optional.of(new KernelRegression(prior, sums, measurements.count(), solver)
                .posterior()
                .components(1));
    }

    @Override
    public Learner forOneJob() {
        Memory memory = new Memory();
        return new Learner() {
            @Override
            public List<LearnedComponent> learn(
                    LearningProblem problem, RadialProfile kernel, Solver solver, Work work) {
                return LowRankLearner.learn(problem, memory, kernel, solver, work);
            }

            @Override
            public List<LearnedComponent> learn(
                    LearningProblem problem, Variables variables, RadialProfile kernel, Solver solver, Work work) {
                boolean tuned = problem.trend()
                        && problem.lambda().isEmpty()
                        && problem.radius().isEmpty();
                return tuned && variables.names().size() - variables.inputs() > MOST_WHOLE
                        ? new GroupLearner(new LowRankLearner()).learn(problem, kernel, solver, work)
                        : learn(problem, kernel, solver, work);
            }
        };
    }

    /** What one fit leaves to the next: its bases, and the radii that each search found, by target. */
    private static final class Memory {
        final Map<List<Integer>, NewtonBasis> bases = new HashMap<>();
        final Map<Integer, List<Integer>> exponents = new HashMap<>();
        Optional<Box> domain = Optional.empty();
        int fits;
    }

    /** The bases of one box serve for another that lies within it, and is nearly as wide. */
    private static boolean suits(Box earlier, Box box) {
        return earlier.contains(box.lower().toArray())
                && earlier.contains(box.upper().toArray())
                && IntStream.range(0, box.dimension()).allMatch(k -> box.width(k) > NEARLY * earlier.width(k));
    }

    private static List<LearnedComponent> learn(
            LearningProblem problem, Memory memory, RadialProfile kernel, Solver solver, Work work) {
        if (memory.domain.filter(earlier -> suits(earlier, problem.domain())).isEmpty()) {
            memory.bases.clear();
            memory.domain = Optional.of(problem.domain());
        }
        boolean searches = memory.fits++ < SEARCHES || problem.sites().rows() <= FEW_SAMPLES;
        List<Target> targets = problem.targets();
        Points sites = Points.of(problem.sites());
        LearnedComponent[] learned = new LearnedComponent[targets.size()];
        int done = 0;
        for (int first = 0; first < learned.length; first++) {
            if (learned[first] != null) {
                continue;
            }
            // Targets with the same weights share every pass over the data.
            Vector weights = targets.get(first).weights();
            int[] group =
                    Indices.where(learned.length, t -> targets.get(t).weights().equals(weights));
            Group fits = new Group(problem, sites, group, memory.bases, kernel, solver, work);
            for (int row = 0; row < group.length; row++) {
                List<Integer> exponents = fits.exponents(
                        row,
                        Optional.ofNullable(memory.exponents.get(group[row])).filter(any -> !searches));
                memory.exponents.put(group[row], exponents);
                learned[group[row]] = fits.learn(row, exponents);
                work.progress(++done / (double) learned.length);
            }
        }
        return List.of(learned);
    }

    private static final class Group {
        private final LearningProblem problem;
        private final Solver solver;
        private final Work work;
        private final double meanWeight;
        private final Observations data;
        private final List<OptionalInt> biasRows = new ArrayList<>();
        private final RadiusSearch onAll;
        private final RadiusSearch onMany;
        private final RadiusSearch onSome;

        Group(
                LearningProblem problem,
                Points sites,
                int[] members,
                Map<List<Integer>, NewtonBasis> bases,
                RadialProfile kernel,
                Solver solver,
                Work work) {
            this.problem = problem;
            this.solver = solver;
            this.work = work;
            List<Target> targets =
                    Arrays.stream(members).mapToObj(problem.targets()::get).toList();
            List<double[]> values = new ArrayList<>();
            targets.forEach(target -> values.add(target.values().toArray()));
            for (Target target : targets) {
                biasRows.add(target.bias().size() == 0 ? OptionalInt.empty() : OptionalInt.of(values.size()));
                if (target.bias().size() > 0) {
                    values.add(target.bias().toArray());
                }
            }
            double[] weights = targets.get(0).weights().toArray();
            meanWeight = Arrays.stream(weights).average().orElseThrow();
            Loops.scale(1 / meanWeight, weights);
            data = new Observations(sites, weights, Points.byAxis(values.toArray(double[][]::new)));
            onAll = new RadiusSearch(problem, data, lambda(1), bases, kernel, solver, work);
            IntFunction<RadiusSearch> on = most -> data.size() <= most
                    ? onAll
                    : new RadiusSearch(
                            problem,
                            data.select(Indices.spread(data.size(), most)),
                            lambda(most / (double) data.size()),
                            bases,
                            kernel,
                            solver,
                            work);
            boolean tuned = problem.radius().isEmpty();
            onMany = tuned ? on.apply(CONFIRMING_SAMPLES) : onAll;
            onSome = tuned ? on.apply(TUNING_SAMPLES) : onAll;
        }

        /** Takes those of an earlier fit, if they need only be confirmed. */
        List<Integer> exponents(int row, Optional<List<Integer>> earlier) {
            if (problem.radius().isPresent()) {
                return RadiusSearch.start(problem.domain().dimension());
            }
            if (earlier.isPresent()) {
                return onMany.shorten(row, earlier.get(), CLEAR_GAIN);
            }
            if (data.size() <= CONFIRMING_SAMPLES) {
                return onAll.shorten(row, onSome.search(row), 0);
            }
            // Rounding keeps λ above a floor that rises with the samples. A shorter radius needs no λ so small.
            List<Integer> exponents = onMany.shortenUntil(
                    row, onMany.shorten(row, onSome.search(row), CLEAR_GAIN), NormalEquations.leastLambda(data.size()));
            // If all samples clearly want a smaller λ than those did, they show finer detail, and get their own trial.
            NormalEquations.Ridge own = onAll.fit(row, exponents);
            NormalEquations.Ridge inherited = onAll.equations(exponents)
                    .at(row, onMany.fit(row, exponents).lambda());
            boolean finer = own.lambda() < inherited.lambda() && own.evidence() > inherited.evidence() + CLEAR_GAIN;
            return finer ? onAll.shorten(row, exponents, CLEAR_GAIN) : exponents;
        }

        /** Converts a given λ to weights of mean 1, on this share of the samples. */
        private OptionalDouble lambda(double share) {
            return problem.lambda().stream()
                    .map(lambda -> share * lambda / meanWeight)
                    .findAny();
        }

        LearnedComponent learn(int row, List<Integer> exponents) {
            NormalEquations equations = onAll.equations(exponents);
            NormalEquations.Ridge ridge = onAll.fit(row, exponents);
            if (ridge.evidence() == Double.NEGATIVE_INFINITY) {
                throw new InvalidInputException("The field cannot be fitted: its equations are singular in floating"
                        + " point. Give a larger lambda or a smaller radius, or leave both to be tuned.");
            }
            if (problem.lambda().isEmpty()) {
                ridge = equations.search(row).cautious(ridge);
            }
            double lambda = problem.lambda().orElse(ridge.lambda() * meanWeight);
            return new Posterior(equations, ridge).component(data, row, biasRows.get(row), lambda, solver, work);
        }
    }
}
