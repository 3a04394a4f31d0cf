package io.basin.lyapunov;

import io.basin.api.Decrease;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Kernels;
import io.basin.core.levels.Assessment;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.Points;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovSettings;
import io.basin.core.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Settles what the settings leave open, by the size of the region that each choice gives. */
final class LyapunovSearch implements LyapunovStage.Search {
    /** Collocation points at the start and at the most, by the number of states. */
    private static final int[] FIRST_SITES = {60, 400, 700, 1000, 1200};

    private static final int[] MOST_SITES = {160, 1200, 2000, 3200, 4000};

    /** Zubov's α is this over the cost that nine tenths of the basin stay below, so that W is 0.86 there. */
    private static final double STEEPNESS = 2;

    /** The saturating p levels off about a seventh of the states' range from rest. */
    private static final double RHO = 0.02;
    /** The kernel's length, in spacings of the collocation points. */
    private static final double[] LENGTHS = {4, 8};

    /** V and T grow without bound at the basin's edge. A long kernel carries the error from there far inside. */
    private static final double[] SINGULAR_LENGTHS = {1.5, 2, 3, 4, 6, 8};

    private static final int LEAST_SITES = 4;

    private static final double FAR_LESS = 0.1;

    /** The share of the work that comes before the points are adapted. */
    static final double FIRST_SHARE = 0.25;

    private final LyapunovProblem problem;
    private final Work work;
    private final LyapunovSettings settings;
    private final FunctionBuilder builder;
    private final List<Rate> rates;
    private final int size;
    private final LearnedBasin basin;
    private final Optional<Surface> surface;
    private Optional<InequalitySearch> inequality = Optional.empty();

    /** The best solution of an equation, until it has been offered. */
    private Optional<Attempt> reserve = Optional.empty();

    private double verifiedMerit;

    LyapunovSearch(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        this.problem = problem;
        this.work = work;
        this.settings = problem.settings();
        this.builder = new FunctionBuilder(problem, interpolator, solver, work);
        this.size = Math.min(problem.rest().size(), FIRST_SITES.length) - 1;
        this.rates =
                settings
                        .decrease()
                        .map(List::of)
                        .orElse(List.of(new Decrease.Quadratic(), new Decrease.Saturating(RHO)))
                        .stream()
                        .map(p -> Rate.of(p, problem.centre(), problem.space().scaling()))
                        .toList();
        this.basin = new LearnedBasin(problem, rates, FIRST_SITES[size], work);
        this.surface = tries(LyapunovSettings.Kind.T) && problem.surface().isEmpty() && hasBasin()
                ? Surface.find(problem, basin.states(), work)
                : Optional.empty();
    }

    private boolean tries(LyapunovSettings.Kind kind) {
        return settings.kinds().contains(kind);
    }

    private boolean hasBasin() {
        return basin.states().size() >= LEAST_SITES;
    }

    @Override
    public Optional<Candidate> first() {
        List<Site> sites = problem.collocation()
                .map(this::given)
                .orElseGet(() -> hasBasin()
                        ? Site.at(
                                basin.spread(FIRST_SITES[size]), problem.field().dynamics(), work)
                        : List.of());
        if (surface.isPresent() && problem.collocation().isEmpty()) {
            sites = sites.stream()
                    .filter(site -> surface.get().admits(site.point()))
                    .toList();
        }

        if (sites.size() < 2) {
            return Optional.empty();
        }
        double spacing = LearnedBasin.spacing(Site.points(sites, problem.rest().size()));
        List<Attempt> attempts = new ArrayList<>();
        double[] radii = radii(spacing);
        for (Equation equation : equations()) {
            List<Site> own = problem.collocation().isPresent() ? sites : equation.suitable(sites);
            for (double radius : radii) {
                builder.attempt(new Attempt.Plan(equation, own, radius)).ifPresent(attempts::add);
            }
            // The radius that suits one equation on these sites suits the others.
            radii = Attempt.best(attempts.stream())
                    .filter(attempt -> attempt.merit() > 0)
                    .map(attempt -> new double[] {attempt.plan().radius()})
                    .orElse(radii);
        }
        work.progress(FIRST_SHARE);
        Optional<Attempt> best = Attempt.best(attempts.stream());
        if (best.isEmpty() || !settings.adaptive()) {
            return best.map(this::candidate);
        }
        // Zubov's function gives way to its inequality. Any other is refined.
        inequality = inequality(attempts, spacing);
        Optional<Attempt> first = inequality.flatMap(InequalitySearch::first);
        inequality = inequality.filter(search -> first.isPresent());
        if (first.isEmpty()) {
            return Optional.of(
                    candidate(weighted(Refinement.improve(best.get(), basin, builder, spacing, MOST_SITES[size]))));
        }
        // Where none has a region, the last is the smoothest.
        Attempt solution =
                weighted(best.filter(attempt -> attempt.merit() > 0).orElse(attempts.get(attempts.size() - 1)));
        reserve = Optional.of(solution).filter(attempt -> !attempt.equals(first.get()));
        return first.map(this::candidate);
    }

    private Attempt weighted(Attempt solution) {
        return solution.assessment().beta() > 0 && settings.decrease().isEmpty()
                ? NoiseWeighting.improve(solution, problem, builder, work)
                : solution;
    }

    /**
     * The inequality begins anew, with the p that grows least. If that p gave far less than another, as weak damping makes it do,
     * few functions fall at all and smoothness alone will not find one. The other's solution is then corrected.
     */
    private Optional<InequalitySearch> inequality(List<Attempt> attempts, double spacing) {
        List<Attempt> solutions = attempts.stream()
                .filter(attempt -> attempt.plan().equation() instanceof Equation.Zubov)
                .toList();
        Rate gentlest = rates.get(rates.size() - 1);
        return Attempt.best(solutions.stream()
                        .filter(attempt -> attempt.plan().equation().rate().equals(gentlest)))
                .map(gentle -> {
                    Optional<Attempt> other =
                            Attempt.best(solutions.stream()).filter(best -> gentle.merit() < FAR_LESS * best.merit());
                    return new InequalitySearch(
                            problem,
                            basin,
                            builder,
                            other.orElse(gentle),
                            other.isPresent(),
                            spacing,
                            MOST_SITES[size],
                            work);
                });
    }

    @Override
    public Optional<Candidate> next(Assessment verified) {
        verifiedMerit = Math.max(verifiedMerit, verified.merit());
        Optional<Attempt> next = inequality.flatMap(search -> search.next(verified));
        if (next.isEmpty()) {
            next = reserve.filter(attempt -> attempt.merit() >= verifiedMerit);
            inequality = Optional.empty();
            reserve = Optional.empty();
        }
        return next.map(this::candidate);
    }

    private Candidate candidate(Attempt attempt) {
        Attempt.Plan plan = attempt.plan();
        return new Candidate(
                attempt.function().data(),
                List.of(),
                plan.equation().kind(),
                plan.equation().rate().name(),
                hasBasin()
                        ? OptionalDouble.of(FillDistance.over(
                                basin.states(),
                                Site.points(plan.sites(), problem.rest().size())))
                        : OptionalDouble.empty(),
                surface.stream().mapToDouble(Surface::fillDistance).findAny());
    }

    /** Takes the user's points as they are, but for repeats and x̄, where the equation says nothing. */
    private List<Site> given(Matrix points) {
        List<double[]> distinct = IntStream.range(0, points.rows())
                .mapToObj(points::row)
                .distinct()
                .filter(point -> !point.equals(problem.centre()))
                .map(Vector::toArray)
                .toList();
        return Site.at(Points.of(points.columns(), distinct), problem.field().dynamics(), work);
    }

    private double[] radii(double spacing) {

        return problem.kernel().radius().isPresent()
                ? new double[] {problem.kernel().radius().getAsDouble()}
                : Arrays.stream(tries(LyapunovSettings.Kind.ZUBOV) ? LENGTHS : SINGULAR_LENGTHS)
                        .map(length -> Kernels.radius(problem.kernel().profile(), length * spacing))
                        .toArray();
    }

    /** Returns the equations to try, likeliest first. */
    private List<Equation> equations() {
        if (tries(LyapunovSettings.Kind.T)) {
            return problem.surface().or(() -> surface.map(Surface::points)).stream()
                    .<Equation>map(points -> new Equation.T(rates.get(0), points))
                    .toList();
        }
        List<Equation> equations = new ArrayList<>();
        if (tries(LyapunovSettings.Kind.V)) {
            boolean trend =
                    settings.trend() && settings.decrease().stream().allMatch(Decrease.Quadratic.class::isInstance);
            equations.add(new Equation.V(
                    rates.get(0),
                    problem.centre(),
                    trend
                            ? Linearisation.quadratic(problem.restPoint())
                            : Polynomial.zero(problem.rest().size())));
        }
        if (tries(LyapunovSettings.Kind.ZUBOV) && hasBasin()) {
            for (int p = 0; p < rates.size(); p++) {
                equations.add(0, new Equation.Zubov(rates.get(p), problem.centre(), STEEPNESS / basin.cost(p, 0.9)));
            }
        }
        return equations;
    }
}
