package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.core.claim.Candidate;
import io.basin.core.kernel.Kernels;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.core.stage.LyapunovProblem;
import io.basin.lyapunov.exchange.Programme;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The programme for a few states: the smoothest W that meets a {@link ZubovInequality}, in kernels at its active conditions. */
final class ZubovProgramme implements Programme.Offering {
    /** The kernel's length, relative to the basin's root mean square radius. */
    private static final double LENGTH = 0.5;

    /** The region is also rewarded for holding so many states of the path of a fault: the last that come back. */
    private static final int FAULT_STATES = 16;

    /** The points that get conditions in one round are this many spacings of the basin's points apart. */
    private static final double APART = 0.4;

    private static final int MOVES = 6;

    /** A round is settled once the region's level is within this share of the depth of W = 1. */
    private static final double SHORTFALL = 0.005;

    /** So is one that gains nothing, and found fewer failing points than this share of those that it could take. */
    private static final double FEW = 0.1;

    /** A verifier's counterexamples are worth more rounds if they take more than this share of the region. */
    private static final double TOLERATED_LOSS = 0.008;

    private final RegionProblem problem;
    private final Equation.Zubov equation;
    private final LearnedBasin basin;
    private final FunctionBuilder builder;
    private final CollocationPoints points;
    private final int batch;
    private final double spacing;
    private final double radius;
    private final SplittableRandom random = new SplittableRandom(1);
    private Attempt last;
    private Optional<Attempt> best = Optional.empty();

    /** Whether a verifier has already had the best function. */
    private boolean verified;

    private double beta;
    private int crowded;

    ZubovProgramme(LyapunovProblem given, Equation.Zubov equation, LearnedBasin basin, FunctionBuilder builder) {
        this.problem = given.region().orElseThrow();
        this.equation = equation;
        this.basin = basin;
        this.builder = builder;
        this.batch = problem.plan.mostSites() / 4;
        Points wanted = basin.spread(batch);
        this.spacing = LearnedBasin.spacing(wanted);
        double size = Math.sqrt(problem.offsets(wanted).stream()
                .mapToDouble(x -> Loops.dot(x, x))
                .average()
                .orElseThrow());
        this.radius =
                given.kernel().radius().orElse(Kernels.radius(given.kernel().profile(), LENGTH * size));
        this.last = builder.quadraticOver(wanted);
        this.points = new CollocationPoints(problem, equation);
        points.want(wanted);
        for (Points path : problem.faultPaths) {
            int end = IntStream.range(0, path.size())
                    .filter(basin.arrives(path, last).negate())
                    .findFirst()
                    .orElse(path.size());
            points.want(path.slice(Math.max(0, end - FAULT_STATES), end));
        }
        Points probes = problem.probes.points();
        int interior = problem.plan.probes();
        points.watch(probes.slice(0, interior / 2)
                .concat(probes.slice(interior, probes.size()))
                .concat(problem.suspects));
    }

    @Override
    public Optional<Round> round(double stride, Effort effort) {
        beta = Math.max(beta, last.assessment().beta());
        boolean first = best.isEmpty();
        if (!first) {
            watchTheFailures(last.assessment());
            watchTheMaxima(effort);
        }
        double depth = points.read(last.function(), beta);
        ZubovInequality inequality = new ZubovInequality(points.typicalRate(), stride, crowded, depth);
        int bound = points.bindTheFailing(
                inequality, first ? 0 : batch, APART * spacing, states -> basin.arrives(states, best.orElse(last)));

        return builder.bounded(points.conditions(inequality), radius, ZubovInequality.FAR)
                .map(next -> {
                    last = next;
                    crowded += next.function().data().centres().rows() > problem.plan.mostSites() / 2 ? 1 : 0;
                    boolean gains = next.merit() > best.map(Attempt::merit).orElse(0.0);
                    if (gains || best.filter(old -> old.merit() > 0).isEmpty()) {
                        best = Optional.of(next);
                        verified = false;
                    }
                    double atRest = next.function().value(problem.rest);
                    return new Round(
                            next.merit(),
                            0,
                            (!first && !gains && bound < FEW * batch)
                                    || next.assessment().level() > 1 - SHORTFALL * (1 - atRest));
                });
    }

    private void watchTheFailures(Assessment assessment) {
        Points found = Points.of(
                problem.dimension(),
                assessment.violations().stream()
                        .filter(failure -> failure.low() < 1)
                        .map(failure -> failure.state().toArray())
                        .toList());
        points.watch(found.select(Thinning.apart(
                found, IntStream.range(0, found.size()).toArray(), i -> APART / 2 * spacing, batch / 2)));
    }

    /** W's centres are its active conditions. It is flat to its bounds there, so failures hide beside them. */
    private void watchTheMaxima(Effort effort) {
        Points centres = Points.of(last.function().data().centres());
        int nodes = problem.field.variants().fields().size();
        double scatter = APART * spacing / Math.sqrt(problem.dimension());
        int copies = effort == Effort.MANY ? 2 : 1;
        Points starts = Points.of(
                copies * centres.size(),
                problem.dimension(),
                (i, k) -> Boxes.clamp(problem.box, k, centres.get(i / copies, k) + scatter * random.nextGaussian()));
        SearchObjective rise = new SearchObjective.Rise(random.nextInt(nodes));
        points.watch(starts);
        if (last.function().value(problem.rest) < 1) {
            points.watch(SearchPoint.states(
                    problem.dimension(),
                    new Ascent(problem, last.function(), beta, 1, false)
                            .climb(
                                    starts.stream()
                                            .map(x -> new SearchPoint(
                                                    Vector.of(x),
                                                    Ascent.LOWEST_LEVEL,
                                                    1,
                                                    rise,
                                                    0,
                                                    SearchPoint.USUAL_STEP / 4))
                                            .toList(),
                                    MOVES)));
        }
    }

    @Override
    public int patience() {
        return 2;
    }

    @Override
    public boolean learnFrom(Assessment checked) {
        Attempt offered = best.orElseThrow();
        last = new Attempt(offered.function(), checked);
        best = Optional.of(last);
        verified = true;
        return checked.merit() < (1 - TOLERATED_LOSS) * offered.merit();
    }

    @Override
    public Optional<Candidate> candidate() {
        return best.filter(any -> !verified)
                .map(attempt ->
                        attempt.candidate(equation, basin.fillDistance(points.bound()), OptionalDouble.empty()));
    }

    /** Returns the share of the basin that the best function's region holds. */
    double coverage() {
        return best.map(basin::shareIn).orElse(0.0);
    }
}
