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
import io.basin.core.numerics.Points;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovStage;
import io.basin.lyapunov.exchange.ConstraintExchange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a function by collocation. It settles what the settings leave open by the size of the region that each choice gives. */
final class LyapunovSearch {
    /** Zubov's α is this over the cost that nine tenths of the basin stay below, so that W is 0.86 there. */
    private static final double STEEPNESS = 2;

    /** The saturating p levels off about a seventh of the states' range from rest. */
    private static final double RHO = 0.02;

    /** The kernel's length, in spacings of the collocation points. */
    private static final double[] LENGTHS = {4, 8};

    /** V and T grow without bound at the basin's edge. A long kernel carries the error from there far inside. */
    private static final double[] SINGULAR_LENGTHS = {1.5, 2, 3, 4, 6, 8};

    /** Once the inequality's region holds this share of the basin, no solution of an equation is tried beside it. */
    private static final double FILLED = 0.8;

    private final LyapunovProblem problem;
    private final Work work;
    private final LyapunovSettings settings;
    private final FunctionBuilder builder;
    private final List<Rate> rates;
    private final LearnedBasin basin;
    private final Optional<Surface> surface;

    private LyapunovSearch(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        this.problem = problem;
        this.work = work;
        this.settings = problem.settings();
        this.builder = new FunctionBuilder(problem, interpolator, solver, work);
        this.rates =
                settings
                        .decrease()
                        .map(List::of)
                        .orElse(List.of(new Decrease.Quadratic(), new Decrease.Saturating(RHO)))
                        .stream()
                        .map(p -> Rate.of(p, problem.centre(), problem.space().scaling()))
                        .toList();
        this.basin = new LearnedBasin(problem, rates, problem.plan().firstSites(), work);
        this.surface = tries(LyapunovSettings.Kind.T) && problem.surface().isEmpty() && !basin.isEmpty()
                ? Surface.find(problem, basin.states(), work)
                : Optional.empty();
    }

    /** Zubov's function is sought by its inequality, with the p that grows least. Any other solves its equation. */
    static LyapunovStage.Search of(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        LyapunovSearch search = new LyapunovSearch(problem, interpolator, solver, work);
        if (!search.settings.adaptive() || !search.tries(LyapunovSettings.Kind.ZUBOV) || search.basin.isEmpty()) {
            return () -> search.solved(search.settings.adaptive()).map(search::candidate);
        }
        ZubovProgramme programme =
                new ZubovProgramme(problem, search.zubov(search.rates.size() - 1), search.basin, search.builder);
        return new ConstraintExchange(
                programme,
                merit -> programme.coverage() >= FILLED
                        ? Optional.empty()
                        : search.solved(merit == 0)
                                .filter(solution -> solution.merit() >= merit)
                                .map(search::candidate),
                work);
    }

    private boolean tries(LyapunovSettings.Kind kind) {
        return settings.kinds().contains(kind);
    }

    /** Returns the best solution of any of the equations, with further points where it fails if that is asked for. */
    private Optional<Solution> solved(boolean refined) {
        List<Site> sites = sites();
        if (sites.size() < 2) {
            return Optional.empty();
        }
        Optional<Solution> best = Optional.empty();
        double[] radii =
                radii(LearnedBasin.spacing(Site.points(sites, problem.rest().size())));
        for (Equation equation : equations()) {
            List<Site> own = problem.collocation().isPresent() ? sites : equation.suitable(sites);
            for (double radius : radii) {
                best = Stream.concat(best.stream(), builder.solve(equation, own, radius).stream())
                        .reduce((first, second) -> second.merit() > first.merit() ? second : first);
            }
            // The radius that suits one equation on these sites suits the others.
            radii = best.filter(solution -> solution.merit() > 0)
                    .map(solution -> new double[] {solution.radius()})
                    .orElse(radii);
        }
        return best.map(solution -> refined
                        ? Refinement.improve(
                                solution, basin, builder, problem.plan().mostSites())
                        : solution)
                .map(solution -> settings.adaptive()
                                && settings.decrease().isEmpty()
                                && solution.attempt().assessment().beta() > 0
                        ? NoiseWeighting.improve(solution, problem, builder, work)
                        : solution);
    }

    private List<Site> sites() {
        return problem.collocation()
                .map(this::given)
                .orElseGet(() -> basin.isEmpty()
                        ? List.of()
                        : Site.at(
                                        basin.spread(problem.plan().firstSites()),
                                        problem.field().dynamics(),
                                        work)
                                .stream()
                                .filter(site -> surface.stream().allMatch(own -> own.admits(site.point())))
                                .toList());
    }

    private Candidate candidate(Solution solution) {

        return solution.attempt()
                .candidate(
                        solution.equation(),
                        basin.fillDistance(solution.points()),
                        surface.stream().mapToDouble(Surface::fillDistance).findAny());
    }

    private Equation.Zubov zubov(int rate) {
        return new Equation.Zubov(rates.get(rate), problem.centre(), STEEPNESS / basin.cost(rate, 0.9));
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
        if (tries(LyapunovSettings.Kind.ZUBOV) && !basin.isEmpty()) {
            for (int p = 0; p < rates.size(); p++) {
                equations.add(0, zubov(p));
            }
        }
        return equations;
    }
}
