package io.basin.lyapunov.groups;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Violation;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.Frame;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.lyapunov.exchange.Programme;
import io.basin.lyapunov.exchange.WorstCase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The programme for many states, in a {@link GroupBasis}. Each round takes a step that enlarges the region, and the interpolator
 * projects that step onto the linearised constraints at the states that come nearest to failing.
 */
final class GroupProgramme implements Programme.Offering {
    /** A step lengthens the rays by at most this share. A margin is set by one place, where all of the step acts, and gets the second. */
    private static final double LONGEST_STEP = 0.12;

    private static final double LONGEST_FOR_A_MARGIN = 0.04;

    /** The size is noisy, since the ascents are random. That of a quadratic function is only a start, and need not be pressed as far. */
    private static final int PATIENCE = 7;

    private static final int QUADRATIC_PATIENCE = 3;

    /** A function that keeps this share of its level under the verifier is not mended. */
    private static final double KEPT = 0.96;

    private static final int MOST_CONSTRAINTS = 900;
    private static final int MOST_FRESH = 512;
    private static final int FRESH_PER_STATE = 64;
    private static final int MOVES = 10;

    private static final int METRIC_EVERY = 3;
    private static final double SLACK = 1e-4;

    /** Two search points nearer than this share of their distance from rest make the same constraint. */
    private static final double APART = 0.06;

    /** A round changes V nowhere by more than this share. */
    private static final double MOST_CHANGE = 0.3;

    /** The share of a change that is tried again. It is known to run along the constraints, and not into them. */
    private static final double MOMENTUM = 0.75;

    /** Raising the level is this much cheaper than lowering V. */
    private static final double LEVEL_WEIGHT = 0.2;

    /** Kernels can change V between the states that the metric has seen, which their norm must prevent. Products cannot. */
    private static final double KERNEL_WEIGHT = 0.02;

    /** The share of the level from which V is to fall along the field as it is. */
    private static final double NEAR_REST = 0.03;

    /** The core of a plant that hunts has a least size. There that share starts at 1, and shrinks by this factor while that costs the region less than the second. */
    private static final double TIGHTENING = 0.85;

    private static final double AFFORDABLE = 0.03;

    private final RegionProblem problem;
    private final GroupBasis basis;
    private final Interpolator interpolator;
    private final Solver solver;
    private final Metric metric;
    private final double beta;
    private final WorstCase worstCase;
    private final double longestStep;
    private final Optional<GroupProgramme> earlier;
    private final Edge edge;
    private final SplittableRandom random;
    private final int d;
    private final int starts;
    private final Floor floor;

    private double[] coefficients;
    private Expansion function;
    private double level;
    private int rounds;
    private double size;
    private double largest;
    private double nearRest;
    private double[] last;
    private List<SearchPoint> kept = List.of();
    private List<SearchPoint> barred = List.of();

    /** Takes any programme whose function it starts from. That one is offered in its place if it comes to less. */
    GroupProgramme(
            RegionProblem problem,
            GroupBasis basis,
            Optional<GroupProgramme> earlier,
            double beta,
            boolean margin,
            Interpolator interpolator,
            Solver solver,
            SplittableRandom random) {
        this.problem = problem;
        this.basis = basis;
        this.beta = beta;
        this.earlier = earlier;
        this.worstCase = new WorstCase(problem);
        this.longestStep = margin && !basis.isQuadratic() ? LONGEST_FOR_A_MARGIN : LONGEST_STEP;
        this.edge = new Edge(problem, margin, random);
        this.interpolator = interpolator;
        this.solver = solver;
        this.metric = new Metric(basis.size() + 1, basis.isQuadratic() ? 1e-9 : KERNEL_WEIGHT, solver);
        this.random = random;
        this.d = problem.dimension();
        this.starts = Math.min(MOST_FRESH, FRESH_PER_STATE * Math.max(4, d));
        this.coefficients = new double[basis.size()];
        this.function = basis.function(coefficients);
        this.level = basis.firstLevel;
        this.nearRest = earlier.map(other -> other.nearRest)
                .orElse(problem.restPoint.hunting().isPresent() ? 1 : NEAR_REST);
        this.floor = new Floor(problem, basis);
        this.last = new double[basis.size() + 1];
    }

    Expansion function() {
        return function;
    }

    double level() {
        return level;
    }

    @Override
    public int patience() {
        return basis.isQuadratic() ? QUADRATIC_PATIENCE : PATIENCE;
    }

    private GroupProgramme larger() {
        return earlier.filter(other -> other.size >= size).orElse(this);
    }

    @Override
    public Optional<Candidate> candidate() {
        GroupProgramme own = larger();
        return own.size == 0
                ? Optional.empty()
                : Optional.of(
                        own.basis.isQuadratic()
                                ? Candidate.of(
                                        KernelExpansion.of(own.function.data().trend()),
                                        List.of(),
                                        "quadratic",
                                        "relative")
                                : Candidate.of(function.data(), function.parts(), "groups", "relative"));
    }

    @Override
    public boolean learnFrom(Assessment verified) {
        restartFrom(verified.violations());
        return larger() == this
                && verified.violations().stream()
                        .anyMatch(failure -> failure.low() > verified.level() && failure.low() < KEPT * level);
    }

    private void restartFrom(List<Violation> failures) {
        kept = Stream.concat(
                        failures.stream()
                                .filter(failure -> failure.low() <= level && failure.low() > 1e-4 * level)
                                .limit(MOST_CONSTRAINTS / 2)
                                .flatMap(failure -> Stream.of(new SearchObjective.Rise(0), new SearchObjective.Dip())
                                        .map(objective -> SearchPoint.on(
                                                failure.low() / level,
                                                failure.state().toArray(),
                                                objective))),
                        kept.stream())
                .toList();
    }

    @Override
    public Optional<Round> round(double stride, Effort effort) {
        Ascent ascent = new Ascent(problem, function, beta, level, true);
        LinearConstraints reader = new LinearConstraints(problem, function, worstCase, beta, level, floor, nearRest);
        List<SearchPoint> old = ascent.climb(kept, 0);
        List<SearchPoint> going = IntStream.range(0, old.size())
                .filter(i -> i < starts / 4 || random.nextInt(3) == 0)
                .mapToObj(old::get)
                .toList();
        List<SearchPoint> fresh = ascent.climb(
                ascent.fresh(effort == Effort.MANY ? starts * ((d + 3) / 4) : starts, 0, random),
                effort == Effort.SHORT ? MOVES : MOVES + d);
        List<LinearConstraint> ofFresh = reader.of(fresh);
        List<LinearConstraint> met = Stream.concat(
                        ofFresh.stream(),
                        reader
                                .of(Stream.of(ascent.climb(going, MOVES), old, beyond(fresh))
                                        .flatMap(List::stream)
                                        .toList())
                                .stream())
                .toList();
        List<SearchPoint> escapes = Escapes.among(met, problem);
        Set<SearchPoint> lost = Set.copyOf(escapes);
        List<LinearConstraint> constraints = Stream.of(
                        met.stream()
                                .filter(constraint -> !lost.contains(constraint.searchPoint()))
                                .toList(),
                        reader.barring(
                                Stream.concat(escapes.stream(), barred.stream()).toList()),
                        basis.isQuadratic() ? List.<LinearConstraint>of() : reader.atRest())
                .flatMap(List::stream)
                .toList();
        Points ends = edge.find(ascent);
        Points exits = edge.exits(function, level);
        List<double[]> rows = rows(constraints);
        if ((rounds++ % METRIC_EVERY == 0 || basis.isQuadratic())
                && !metric.learn(effects(reader.of(ascent.fresh(2 * starts, 0, random))))) {
            return Optional.empty();
        }
        double[] step = edge.outwards(ends, exits, basis, function, level);
        step[basis.size()] *= levelUnit();
        metric.whiten(Stream.concat(rows.stream(), Stream.of(step)).toList(), problem.work);
        Loops.scale(stride * longestStep / (Loops.dot(step, step) + Double.MIN_NORMAL), step);
        Loops.addScaled(MOMENTUM, metric.toWhite(last), step);
        double failing = ofFresh.stream().filter(LinearConstraint::fails).count() / (double) fresh.size();

        double[] bounds = new double[rows.size()];
        for (int i = 0; i < bounds.length; i++) {
            double norm = Loops.norm(rows.get(i)) + Double.MIN_NORMAL;
            Loops.scale(1 / norm, rows.get(i));
            bounds[i] = -constraints.get(i).excess() / norm - Loops.dot(rows.get(i), step);
        }
        int[] chosen = tightest(constraints, bounds, ascent.rays().extents());
        DenseMatrix matrix = new DenseMatrix(chosen.length, step.length);
        IntStream.range(0, chosen.length)
                .forEach(j -> System.arraycopy(rows.get(chosen[j]), 0, matrix.data(), j * step.length, step.length));
        // Constraints that are far from binding would only set the scale of the solver's tolerance.
        double roomy = 3 * Math.max(Loops.norm(step), -Indices.quantile(bounds, 0));
        Optional<Vector> change = chosen.length == 0 || bounds[chosen[0]] >= 0
                ? Optional.of(Vector.of(new double[step.length]))
                : interpolator.boundInBasis(
                        matrix,
                        Vector.of(chosen.length, j -> Math.min(roomy, bounds[chosen[j]])),
                        SLACK,
                        solver,
                        problem.work);
        Map<Boolean, List<SearchPoint>> next = Arrays.stream(chosen)
                .mapToObj(constraints::get)
                .collect(Collectors.partitioningBy(
                        LinearConstraint::barred,
                        Collectors.mapping(LinearConstraint::searchPoint, Collectors.toList())));
        kept = next.getOrDefault(false, List.of());
        barred = next.getOrDefault(true, List.of());
        return change.map(found -> {
            Loops.addScaled(1, found.toArray(), step);
            move(
                    metric.fromWhite(step),
                    SearchPoint.states(d, fresh).concat(ends).concat(exits),
                    ascent.rays().frame);
            size = edge.size(ends, ascent.rays(), function, level);
            adaptNearRest();
            return new Round(
                    size,
                    failing,
                    effort != Effort.SHORT && constraints.stream().noneMatch(LinearConstraint::fails));
        });
    }

    private void adaptNearRest() {
        largest = Math.max(size, (1 - AFFORDABLE / 10) * largest);
        if (problem.restPoint.hunting().isPresent()) {
            nearRest = size > (1 - AFFORDABLE) * largest
                    ? Math.max(NEAR_REST, TIGHTENING * nearRest)
                    : Math.min(1, nearRest / TIGHTENING);
        }
    }

    /** Returns states a little beyond the search points that make for a wall or a limit, so that the edge stops before it gets there. */
    private List<SearchPoint> beyond(List<SearchPoint> searchPoints) {
        return searchPoints.stream()
                .filter(each -> each.objective() instanceof SearchObjective.Wall
                        || each.objective() instanceof SearchObjective.Limit)
                .map(each -> each.at(Vector.of(
                                d,
                                k -> Boxes.clamp(
                                        problem.box,
                                        k,
                                        problem.rest[k] + 1.05 * (each.state().get(k) - problem.rest[k])))
                        .toArray()))
                .toList();
    }

    /** Returns the relative effects of the coefficients on some constraints, on V at their states, and on the level. */
    private List<double[]> effects(List<LinearConstraint> first) {
        List<double[]> rows = rows(first);
        List<double[]> effects = rows(first.stream()
                .map(constraint -> new LinearConstraint(
                        constraint.searchPoint(),
                        constraint.ahead(),
                        0,
                        1 / constraint.value(),
                        0,
                        0,
                        0,
                        0,
                        false,
                        false))
                .toList());
        List<double[]> own = IntStream.range(0, first.size())
                .mapToObj(i -> Vector.of(
                                basis.size() + 1,
                                j -> rows.get(i)[j] / first.get(i).room())
                        .toArray())
                .toList();
        double[] ofLevel = new double[basis.size() + 1];
        ofLevel[basis.size()] = Math.sqrt(LEVEL_WEIGHT * first.size()) / level;
        return Stream.of(effects, own, List.of(ofLevel))
                .flatMap(List::stream)
                .filter(row -> Double.isFinite(Loops.norm(row)))
                .toList();
    }

    /** The level is one more coefficient, until it is where the parts' soft maximum is as sharp as it should be. */
    private double levelUnit() {
        return level < GroupBasis.LEVEL && !basis.isQuadratic() ? 1 : 0;
    }

    private List<double[]> rows(List<LinearConstraint> constraints) {
        List<double[]> rows = constraints.stream()
                .map(constraint -> new double[basis.size() + 1])
                .toList();
        int block = Points.BLOCK / 2;
        problem.work.forEach((rows.size() + block - 1) / block, b -> {
            List<LinearConstraint> own = constraints.subList(b * block, Math.min(rows.size(), (b + 1) * block));
            List<double[]> theirs = rows.subList(b * block, b * block + own.size());
            basis.addSlopes(
                    function,
                    Points.of(
                            own.size(),
                            d,
                            (i, k) -> own.get(i).searchPoint().state().get(k)),
                    own.stream().mapToDouble(LinearConstraint::here).toArray(),
                    theirs);
            if (own.stream().anyMatch(constraint -> constraint.there() != 0)) {
                basis.addSlopes(
                        function,
                        Points.of(own.size(), d, (i, k) -> own.get(i).ahead().get(k)),
                        own.stream().mapToDouble(LinearConstraint::there).toArray(),
                        theirs);
            }
            IntStream.range(0, own.size())
                    .forEach(i -> theirs.get(i)[basis.size()] =
                            levelUnit() * own.get(i).level());
        });
        return rows;
    }

    private int[] tightest(List<LinearConstraint> constraints, double[] bounds, Vector extents) {
        Points places = Points.of(
                constraints.size(),
                d + 1,
                (i, k) -> k < d
                        ? (constraints.get(i).searchPoint().state().get(k) - problem.rest[k]) / extents.get(k)
                        : constraints.get(i).barred()
                                ? 2
                                : constraints.get(i).searchPoint().objective() instanceof SearchObjective.Dip ? 1 : 0);
        return Thinning.apart(
                places,
                Arrays.stream(Indices.order(bounds))
                        .filter(i -> Double.isFinite(bounds[i]))
                        .toArray(),
                i -> APART * Loops.norm(places.firstAxes(d).point(i)),
                Math.min(MOST_CONSTRAINTS, starts + basis.size() / 2));
    }

    /**
     * Takes as much of a change as leaves V at some states near enough to what it was for first order to hold.
     * Those at which it changes most near rest are added, so that its curvature there stays positive.
     */
    private void move(double[] change, Points some, Frame round) {
        Expansion changed = basis.function(moved(change));
        Points states = some.concat(problem.around(round.principalAxes(
                offsets -> changed.values(problem.around(offsets), problem.work), LinearConstraints.AT_REST)));
        double[] before = function.values(states, problem.work);
        double[] after = changed.values(states, problem.work);
        double lift = 1 + levelUnit() * change[basis.size()] / level;
        double most = IntStream.range(0, before.length)
                .mapToDouble(i -> Math.abs(after[i] / before[i] - 1))
                .reduce(Math.abs(lift - 1), Math::max);
        double share = Double.isNaN(most) ? 0 : Math.min(1, MOST_CHANGE / most);
        Loops.scale(share, change);
        last = change;
        coefficients = moved(change);
        function = basis.function(coefficients);
        level *= 1 + share * (lift - 1);
    }

    private double[] moved(double[] change) {
        return Vector.of(coefficients.length, j -> coefficients[j] + change[j]).toArray();
    }
}
