package io.basin.learner.kernel;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.dynamics.Structure;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.SumBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntConsumer;

/**
 * Learns each derivative as a sum of terms in few states. Another learner tunes each term in its own states. All are then
 * fitted at once, so that the error shows where the data cannot tell them apart. The trend has every state, and so a
 * slope that the data do not rule out is part of that error.
 */
final class GroupLearner implements Learner {
    private static final int SEARCHED_SAMPLES = 16_384;
    private static final int TUNING_SAMPLES = 4096;

    /** More terms than this are no structure to speak of, and become one. */
    private static final int MOST_TERMS = 16;

    private static final int MOST_CENTRES = 720;

    /** This share of the mean square of a dependence that would have gone unseen counts as variance. The check allows for several deviations. */
    private static final double UNSEEN = 0.25;

    private final Learner tuner;

    GroupLearner(Learner tuner) {
        this.tuner = tuner;
    }

    @Override
    public List<LearnedComponent> learn(LearningProblem problem, RadialProfile kernel, Solver solver, Work work) {
        Points sites = Points.of(problem.sites());
        List<LearnedComponent> learned = new ArrayList<>();
        for (Target target : problem.targets()) {
            learned.add(learn(problem, sites, target, kernel, solver, new Silent(work)));
            work.progress(learned.size() / (problem.targets().size() + 1.0));
        }
        return learned;
    }

    /** Keeps the tuner's progress on one term from passing for that of the whole. */
    private record Silent(Work work) implements Work {
        @Override
        public void checkpoint() {
            work.checkpoint();
        }

        @Override
        public void forEach(int count, IntConsumer block) {
            work.forEach(count, block);
        }

        @Override
        public void progress(double fraction) {}
    }

    private LearnedComponent learn(
            LearningProblem problem, Points sites, Target target, RadialProfile kernel, Solver solver, Work work) {
        double[] weights = target.weights().toArray();
        double meanWeight = Arrays.stream(weights).average().orElseThrow();
        Loops.scale(1 / meanWeight, weights);
        boolean biased = target.bias().size() > 0;
        Observations data = new Observations(
                sites,
                weights,
                biased
                        ? Points.byAxis(target.values().toArray(), target.bias().toArray())
                        : Points.byAxis(target.values().toArray()));
        Observations some = data.select(Indices.spread(data.size(), SEARCHED_SAMPLES));
        TermSearch search = new TermSearch(some, problem.domain(), solver, work);
        List<List<Integer>> found = search.groups();
        List<List<Integer>> groups = found.size() > MOST_TERMS ? List.of(Structure.union(found)) : found;
        List<SumBasis.Term> terms = groups.stream()
                .map(group -> term(
                        problem,
                        group,
                        some,
                        search.within(group),
                        data.size(),
                        MOST_CENTRES / groups.size(),
                        kernel,
                        solver,
                        work))
                .toList();
        double heaviest =
                terms.stream().mapToDouble(SumBasis.Term::weight).max().orElse(1);
        NormalEquations equations = new NormalEquations(
                new SumBasis(
                        kernel,
                        problem.domain(),
                        terms.stream()
                                .map(term -> new SumBasis.Term(
                                        term.axes(), term.basis(), term.rank(), term.weight() / heaviest))
                                .toList()),
                0,
                data,
                solver,
                work);
        NormalEquations.Ridge ridge = equations.search(0).best();
        if (ridge.evidence() == Double.NEGATIVE_INFINITY) {
            throw new NoRegionException(
                    Cause.THIN_DATA, "the states vary together so closely that their effects cannot be told apart.");
        }
        ridge = equations.search(0).cautious(ridge);
        LearnedComponent fit = new Posterior(equations, ridge)
                .component(
                        data,
                        0,
                        biased ? OptionalInt.of(1) : OptionalInt.empty(),
                        ridge.lambda() * meanWeight,
                        solver,
                        work);
        Uncertainty error = fit.uncertainty();
        return new LearnedComponent(
                fit.mean(),
                new Uncertainty(
                        error.radii(),
                        error.centres(),
                        error.factor(),
                        error.floor() + UNSEEN * search.unseen(),
                        error.groups()),
                fit.lambda(),
                fit.noise(),
                fit.residualDegreesOfFreedom());
    }

    /** Returns a term whose weight is its prior variance, over the noise's. */
    private SumBasis.Term term(
            LearningProblem problem,
            List<Integer> group,
            Observations some,
            double[] values,
            int samples,
            int mostCentres,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        int[] few = Indices.spread(some.size(), TUNING_SAMPLES);
        Box box = Boxes.on(problem.domain(), group);
        double[] weights = Indices.select(some.weights(), few);
        double unit = box.volume() / Arrays.stream(weights).sum();
        Loops.scale(unit, weights);
        LearnedComponent tuned = tuner.learn(
                        new LearningProblem(
                                some.sites().on(group).select(few).toMatrix(),
                                List.of(new Target(
                                        Vector.of(Indices.select(values, few)), Vector.of(weights), Vector.of())),
                                box,
                                OptionalDouble.empty(),
                                OptionalDouble.empty(),
                                true,
                                false),
                        kernel,
                        solver,
                        work)
                .get(0);
        // The term was found in more samples than it is tuned on, which may smooth it away.
        double lambda = Math.max(NormalEquations.leastLambda(few.length), Math.min(tuned.lambda() / unit, 1));
        NewtonBasis basis = new NewtonBasis(kernel, tuned.mean().radii(), box, true, work);
        return new SumBasis.Term(
                group,
                basis,
                Math.min(mostCentres, basis.rankFor(NormalEquations.NEGLIGIBLE * lambda / samples)),
                1 / lambda);
    }
}
