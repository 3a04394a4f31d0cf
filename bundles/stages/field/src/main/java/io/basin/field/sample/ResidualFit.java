package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Work;
import io.basin.core.innovations.Changes;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.regression.KernelPrior;
import io.basin.core.regression.KernelRegression;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** Fits a kernel to what a learner's answer leaves of its samples, which shows how wrong that answer may be. */
public final class ResidualFit {
    /** The radii are chosen on so many samples, and the kernel has at most so many functions. */
    private static final int TUNING_SAMPLES = 2048;

    private static final int MOST_RANK = 200;

    private ResidualFit() {}

    /** Takes the answer's values for one target, at the problem's sites. */
    public static LearnedComponent of(
            LearningProblem problem, int index, double[] fitted, RadialProfile kernel, Solver solver, Work work) {
        Target target = problem.targets().get(index);
        Box box = problem.domain();
        double mean = target.weights().stream().average().orElseThrow();
        BiFunction<List<Integer>, Integer, KernelRegression> regression = (exponents, most) -> {
            int[] some = Indices.spread(fitted.length, most);
            Points sites = Points.some(problem.sites(), most);
            Points precisions = Points.of(
                    some.length, 1, (j, c) -> Math.sqrt(target.weights().get(some[j]) / mean));
            Points residuals = Points.of(
                    some.length, 1, (j, c) -> (target.values().get(some[j]) - fitted[some[j]]) * precisions.get(j, 0));
            KernelPrior prior = KernelPrior.of(
                    kernel,
                    KernelPrior.radii(kernel, box, exponents),
                    box,
                    Math.min(MOST_RANK, KernelPrior.RANK_PER_AXIS * box.dimension()),
                    work);
            Features functions = prior.functions();
            DenseMatrix sums = new SampleRegression(residuals, precisions, solver::gram, work)
                    .sums(
                            Changes.of(List.of(0), prior.size(), (from, to) -> functions.values(sites.slice(from, to))),
                            0,
                            some.length);
            return new KernelRegression(prior, sums, some.length, solver);
        };
        List<Integer> exponents = KernelRegression.walk(each -> regression.apply(each, TUNING_SAMPLES))
                .search(Collections.nCopies(box.dimension(), 0), true);
        KernelRegression.Posterior posterior =
                regression.apply(exponents, fitted.length).posterior();
        return posterior.components(posterior.variance()).get(0);
    }
}
