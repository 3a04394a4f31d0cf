package io.basin.lyapunov;

import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Linearisation;
import io.basin.internal.math.FillDistance;
import io.basin.internal.math.Kernels;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles what a request leaves open, by the size of the region that each choice gives. */
final class LyapunovSearch {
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

    /** The share of the work that comes before the points are adapted. */
    private static final double FIRST_SHARE = 0.25;

    private final LyapunovStage.Task task;
    private final Work work;
    private final boolean paper;
    private final Workshop workshop;
    private final List<Rate> rates;
    private final int size;

    LyapunovSearch(LyapunovStage.Task task, Interpolator interpolator, Solver solver, Work work) {
        this.task = task;
        this.work = work;
        this.paper = task.request().method() == AnalysisRequest.Method.PAPER;
        this.workshop = new Workshop(task, interpolator, solver, work);
        this.size = Math.min(task.rest().size(), FIRST_SITES.length) - 1;
        this.rates = decreases().stream()
                .map(p -> Rate.of(p, task.centre(), task.data().scaling()))
                .toList();
    }

    private AnalysisRequest.LyapunovFunction function() {
        AnalysisRequest request = task.request();
        if (request.function() != AnalysisRequest.LyapunovFunction.AUTOMATIC) {
            return request.function();
        }
        if (task.surface().isPresent()
                || request.decrease()
                        .filter(Decrease.Constant.class::isInstance)
                        .isPresent()) {
            return AnalysisRequest.LyapunovFunction.T;
        }
        return paper ? AnalysisRequest.LyapunovFunction.V : AnalysisRequest.LyapunovFunction.AUTOMATIC;
    }

    private List<Decrease> decreases() {
        if (task.request().decrease().isPresent()) {
            return List.of(task.request().decrease().get());
        }
        if (function() == AnalysisRequest.LyapunovFunction.T) {
            return List.of(new Decrease.Constant(1));
        }
        return paper
                ? List.of(new Decrease.Quadratic())
                : List.of(new Decrease.Quadratic(), new Decrease.Saturating(RHO));
    }

    Optional<LyapunovStage.Candidate> run() {
        LearnedBasin basin = new LearnedBasin(task, rates, FIRST_SITES[size], work);
        double[][] states = basin.states();
        boolean found = PointSets.size(states) >= LEAST_SITES;
        List<Site> sites = task.collocation()
                .map(this::given)
                .orElseGet(() -> found ? Site.at(basin.spread(FIRST_SITES[size]), task.field(), work) : List.of());
        Optional<Surface> surface = function() == AnalysisRequest.LyapunovFunction.T
                        && task.surface().isEmpty()
                        && found
                ? Surface.find(task, states, work)
                : Optional.empty();
        if (surface.isPresent() && task.collocation().isEmpty()) {
            sites = sites.stream()
                    .filter(site -> surface.get().admits(site.point()))
                    .toList();
        }

        if (sites.size() < 2) {
            return Optional.empty();
        }
        int d = task.rest().size();
        double spacing = LearnedBasin.spacing(Site.points(sites, d));
        List<Attempt> attempts = new ArrayList<>();
        double[] radii = radii(spacing);
        for (Equation equation : equations(basin, found, surface)) {
            List<Site> own = task.collocation().isPresent() ? sites : equation.suitable(sites);
            for (double radius : radii) {
                workshop.attempt(new Attempt.Plan(equation, own, radius)).ifPresent(attempts::add);
            }
            // The radius that suits one equation on these sites suits the others.
            radii = Attempt.best(attempts.stream())
                    .filter(attempt -> attempt.merit() > 0)
                    .map(attempt -> new double[] {attempt.plan().radius()})
                    .orElse(radii);
        }
        work.progress(FIRST_SHARE);
        Optional<Attempt> best = Attempt.best(attempts.stream());
        if (!paper && task.collocation().isEmpty() && best.isPresent()) {
            best = Attempt.best(Stream.of(best.get(), adapt(attempts, best.get(), basin, spacing)));
        }
        return best.map(attempt -> new LyapunovStage.Candidate(
                attempt.function().data(),
                attempt.plan().equation().kind(),
                attempt.plan().equation().rate().name(),
                found
                        ? OptionalDouble.of(FillDistance.over(
                                states, Site.points(attempt.plan().sites(), d)))
                        : OptionalDouble.empty(),
                surface.stream().mapToDouble(Surface::fillDistance).findAny()));
    }

    /** Widens Zubov's function if there is one, with the p that grows least, and else refines the best function. */
    private Attempt adapt(List<Attempt> attempts, Attempt best, LearnedBasin basin, double spacing) {
        Rate gentlest = rates.get(rates.size() - 1);
        return Attempt.best(attempts.stream()
                        .filter(attempt -> attempt.plan().equation() instanceof Equation.Zubov zubov
                                && zubov.rate().equals(gentlest)))
                .flatMap(start -> new Widening(task, basin, workshop, start, spacing, MOST_SITES[size], work)
                        .run(share -> work.progress(FIRST_SHARE + (1 - FIRST_SHARE) * share)))
                .orElseGet(() -> Refinement.improve(best, basin, workshop, spacing, MOST_SITES[size]));
    }

    /** Takes the user's points as they are, but for repeats and x̄, where the equation says nothing. */
    private List<Site> given(Matrix points) {
        List<double[]> distinct = IntStream.range(0, points.rows())
                .mapToObj(points::row)
                .distinct()
                .filter(point -> !point.equals(task.centre()))
                .map(Vector::toArray)
                .toList();
        return Site.at(PointSets.of(points.columns(), distinct), task.field(), work);
    }

    private boolean singular() {
        return function() == AnalysisRequest.LyapunovFunction.V || function() == AnalysisRequest.LyapunovFunction.T;
    }

    private double[] radii(double spacing) {

        return task.kernel().radius().isPresent()
                ? new double[] {task.kernel().radius().getAsDouble()}
                : Arrays.stream(singular() ? SINGULAR_LENGTHS : LENGTHS)
                        .map(length -> Kernels.radius(task.kernel().profile(), length * spacing))
                        .toArray();
    }

    /** Returns the equations to try, likeliest first. */
    private List<Equation> equations(LearnedBasin basin, boolean found, Optional<Surface> surface) {
        AnalysisRequest.LyapunovFunction function = function();
        if (function == AnalysisRequest.LyapunovFunction.T) {
            return task.surface().or(() -> surface.map(Surface::points)).stream()
                    .<Equation>map(points -> new Equation.T(rates.get(0), points))
                    .toList();
        }
        List<Equation> equations = new ArrayList<>();
        if (function != AnalysisRequest.LyapunovFunction.ZUBOV) {
            boolean trend = !paper && rates.get(0).name().equals("quadratic");
            equations.add(new Equation.V(
                    rates.get(0),
                    task.centre(),
                    trend
                            ? Linearisation.quadratic(task.restPoint())
                            : Polynomial.zero(task.rest().size())));
        }
        if (function != AnalysisRequest.LyapunovFunction.V && found) {
            for (int p = 0; p < rates.size(); p++) {
                equations.add(0, new Equation.Zubov(rates.get(p), task.centre(), STEEPNESS / basin.cost(p, 0.9)));
            }
        }
        return equations;
    }
}
