package io.basin.field;

import io.basin.api.BasinException;
import io.basin.api.Box;
import io.basin.api.Regularization;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Variables;
import io.basin.api.spi.Work;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.FieldSettings;
import io.basin.field.formula.FormulaProjection;
import io.basin.field.sample.ResidualFit;
import io.basin.field.sample.Samples;
import io.basin.field.sample.VoronoiWeights;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Poses Algorithm 1 for some samples, with the weights and the λ that the settings ask for, and runs a learner on it. */
final class FieldFit {
    private final FieldSettings settings;
    private final KernelUse kernel;
    private final Learner learner;
    private final Solver solver;
    private final Work work;

    /** The components, the paper's figures if the weights were Voronoi's, and any equations that the learner found. */
    record Fitted(List<LearnedComponent> components, Optional<KnownField.Theorem> theorem, List<String> formulas) {}

    FieldFit(FieldSettings settings, KernelUse kernel, Learner learner, Solver solver, Work work) {
        this.settings = settings;
        this.kernel = kernel;
        this.learner = learner.forOneJob();
        this.solver = solver;
        this.work = work;
    }

    /**
     * Fits the samples.
     *
     * @param box the smallest box around them
     * @param domain the box that Voronoi cells are clipped to
     */
    Fitted fit(Samples unordered, Recording recording, Scaling scaling, Box box, Box domain) {
        Samples samples = unordered.hasRuns() ? unordered.select(unordered.canonicalOrder()) : unordered;
        int d = samples.dimension();
        int[] unknown = samples.unknown();
        Optional<double[]> cells = settings.weights() == FieldSettings.Weights.VORONOI
                ? Optional.of(VoronoiWeights.of(samples.sites(), domain, work))
                : Optional.empty();
        IdentityHashMap<double[], Vector> weights = new IdentityHashMap<>();
        List<Target> targets = Arrays.stream(unknown)
                .mapToObj(k -> new Target(
                        Vector.of(samples.values().axis(k)),
                        weights.computeIfAbsent(
                                samples.variances().axis(k),
                                v -> Vector.of(cells.orElseGet(() -> byPrecision(v, domain)))),
                        samples.biases().dimension() == 0
                                ? Vector.of()
                                : Vector.of(samples.biases().axis(k))))
                .toList();
        boolean theorem = cells.isPresent() || settings.regularization() instanceof Regularization.Paper;
        double fill = theorem ? FillDistance.in(domain, samples.sites()) : Double.NaN;
        double norm = theorem ? Loops.norm(targets.get(0).weights().toArray()) : Double.NaN;
        LearningProblem problem = new LearningProblem(
                samples.sites().toMatrix(),
                targets,
                box,
                kernel.radius(),
                lambda(norm, fill),
                settings.standardised(),
                !settings.standardised());
        Variables variables =
                variables(recording, scaling, Arrays.stream(unknown).boxed().toList());
        Optional<FormulaProjection.Projected> projected = learner instanceof FormulaProjection formulas
                ? Optional.of(formulas.project(problem, variables, kernel.profile(), solver, work))
                : Optional.empty();
        List<LearnedComponent> learned = projected
                .map(FormulaProjection.Projected::components)
                .orElseGet(() -> learner.learn(problem, variables, kernel.profile(), solver, work));
        requireCount(learned, targets.size());
        List<LearnedComponent> components = IntStream.range(0, d)
                .mapToObj(k -> samples.velocities()[k] < 0
                        ? withError(
                                learned.get(Arrays.binarySearch(unknown, k)), problem, Arrays.binarySearch(unknown, k))
                        : exact(k, samples.velocities()[k], scaling))
                .toList();
        // κ² = K(x, x) = 1.
        double delta = 1 - settings.confidence();
        Vector sampleErrors = Vector.of(d, k -> {
            LearnedComponent c = components.get(k);
            return c.noise() == 0 ? 0 : norm * c.noise() / (c.lambda() * Math.sqrt(delta));
        });
        return new Fitted(
                components,
                theorem ? Optional.of(new KnownField.Theorem(fill, norm, sampleErrors)) : Optional.empty(),
                projected.map(FormulaProjection.Projected::equations).orElse(List.of()));
    }

    static Variables variables(Recording recording, Scaling scaling, List<Integer> components) {
        return new Variables(
                State.names(recording.arguments()),
                scaling.origin(),
                scaling.scale(),
                components,
                recording.isMap(),
                recording.inputs().size());
    }

    static List<LearnedComponent> requireCount(List<LearnedComponent> learned, int targets) {
        if (learned.size() != targets) {
            throw new BasinException("The learner gave " + learned.size() + " components for " + targets + ".");
        }
        return learned;
    }

    /** Gives an error to a fit that states none: that of a kernel's fit to its residuals, which is itself a known misfit. */
    private LearnedComponent withError(LearnedComponent fit, LearningProblem problem, int index) {
        if (!fit.uncertainty().isNone()) {
            return fit;
        }
        double[] fitted = new Expansion(fit.mean(), kernel.profile()).values(Points.of(problem.sites()), work);
        LearnedComponent misfit = ResidualFit.of(problem, index, fitted, kernel.profile(), solver, work);
        return new LearnedComponent(
                fit.mean(),
                ErrorTerms.plus(misfit, misfit.mean()).uncertainty(),
                fit.lambda(),
                misfit.noise(),
                misfit.residualDegreesOfFreedom());
    }

    private double[] byPrecision(double[] variances, Box domain) {
        boolean uniform = settings.weights() == FieldSettings.Weights.UNIFORM;
        double[] weights = new double[variances.length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = uniform ? 1 : 1 / variances[i];
            sum += weights[i];
        }
        Loops.scale(domain.volume() / sum, weights);
        return weights;
    }

    private OptionalDouble lambda(double weightNorm, double fillDistance) {
        if (settings.regularization() instanceof Regularization.Fixed fixed) {
            return OptionalDouble.of(fixed.lambda());
        }
        return settings.regularization() instanceof Regularization.Paper
                ? OptionalDouble.of(Math.pow(Math.max(weightNorm, fillDistance * fillDistance), 2.0 / 3))
                : OptionalDouble.empty();
    }

    /** Returns x' = v in scaled states, or 0 for an input. */
    private static LearnedComponent exact(int position, int velocity, Scaling scaling) {
        int d = scaling.scale().size();
        double scale = scaling.scale().get(position);
        Polynomial line = Polynomial.affine(
                scaling.origin().get(velocity) / scale,
                Vector.of(d, k -> k == velocity ? scaling.scale().get(velocity) / scale : 0));
        return new LearnedComponent(
                KernelExpansion.of(position == velocity ? Polynomial.zero(d) : line), Uncertainty.none(d), 0, 0, 0);
    }
}
