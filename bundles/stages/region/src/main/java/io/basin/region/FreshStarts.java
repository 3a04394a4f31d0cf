package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Follows new random states of a star-shaped region towards its core: some spread over its volume, and some on its edge.
 * A state fails if it strays, or V rises or stalls on its way. What is then left of the region is tried with new ones.
 */
final class FreshStarts {
    private static final int SPREAD = 3000;
    private static final int ON_THE_EDGE = 1000;
    private static final int MOST_TRIES = 8;

    /** The states start evenly spread over the rays. So many moves of a random walk then favour the long ones, as the volume does. */
    private static final int WALK = 64;

    private static final double WALK_STEP = 1.2;

    /** V is read after every leg of so many steps. Legs grow, since a state that is slow to return has long been well inside. */
    private static final int FIRST_LEG = 2;

    private static final int LONGEST_LEG = 400;
    private static final int MOST_LEGS = 60;
    private static final double STRIDE = 0.1;

    /** As shares of the region's level: what the integrator may err by, and the least that counts as the core. */
    private static final double TOLERANCE = 1e-3;

    private final LevelSetSearch search;
    private final RegionProblem problem;
    private final SplittableRandom random = new SplittableRandom(4);

    private FreshStarts(LevelSetSearch search) {
        this.search = search;
        this.problem = search.problem;
    }

    /** Narrows the range of a search until it passes, and returns the number of states that were spread over it. */
    static int tryOn(LevelSetSearch search) {
        FreshStarts trial = new FreshStarts(search);
        for (int tries = 0; tries < MOST_TRIES && search.band().isPresent(); tries++) {
            List<Violation> failures = trial.failures(search.band().get());
            if (failures.isEmpty()) {
                return SPREAD;
            }
            search.add(failures);
        }
        search.narrow(0, 0);
        return 0;
    }

    private List<Violation> failures(LevelRange band) {
        Rays rays = new Rays(problem, search.function, band.level());
        Points starts = spread(rays, band.level()).concat(rays.toEdge(rays.varied(ON_THE_EDGE, random)));
        List<Dynamics> variants = problem.field.variants().fields();
        List<List<Violation>> found =
                new ArrayList<>(Collections.nCopies((starts.size() + Points.BLOCK - 1) / Points.BLOCK, List.of()));
        problem.work.forEach(
                found.size(),
                b -> found.set(
                        b,
                        follow(
                                starts.slice(b * Points.BLOCK, Math.min(starts.size(), (b + 1) * Points.BLOCK)),
                                variants.get(b * variants.size() / found.size()),
                                band)));
        return found.stream().flatMap(List::stream).toList();
    }

    /** The walk is Metropolis's, whose stationary distribution is uniform. Each state has a walk of its own. */
    private Points spread(Rays rays, double level) {
        int d = problem.dimension();
        Points ends = rays.toEdge(rays.frame.directions(SPREAD, random));
        double[] shares =
                Vector.of(SPREAD, i -> Math.pow(random.nextDouble(), 1.0 / d)).toArray();
        Points states = problem.towards(ends, shares);
        for (int move = 0; move < WALK; move++) {
            Points moves = rays.frame.directions(SPREAD, random);
            Points tried = Points.of(SPREAD, d, (i, k) -> states.get(i, k) + WALK_STEP / d * moves.get(i, k));
            Jets jets = search.function.jets(tried, problem.work);
            Points offsets = problem.offsets(tried);
            for (int i : Indices.where(
                    SPREAD,
                    at -> jets.value(at) <= level
                            && problem.box.contains(tried.point(at))
                            && Loops.dot(jets.gradient(at), offsets.point(at)) > 0)) {
                for (int k = 0; k < d; k++) {
                    states.axis(k)[i] = tried.get(i, k);
                }
            }
        }
        return states;
    }

    private List<Violation> follow(Points starts, Dynamics field, LevelRange band) {
        Motion motion = problem.field.motion(field.forSimulation(), problem.box, STRIDE);
        double arrived = Math.max(band.core(), TOLERANCE * band.level());
        List<Violation> failures = new ArrayList<>();
        Points states = starts;
        double[] values = search.function.values(states);
        for (int leg = 0; leg < MOST_LEGS && states.size() > 0; leg++) {
            Points from = states;
            double[] before = values;
            Points to = from.slice(0, from.size());
            BitSet strayed = new BitSet();
            motion.follow(
                    from,
                    Math.min(LONGEST_LEG, FIRST_LEG + leg * leg),
                    (i, last, next, duration) -> {
                        IntStream.range(0, next.length).forEach(k -> to.axis(k)[i] = next[k]);
                        strayed.set(i, !problem.admits(next));
                        return !strayed.get(i);
                    },
                    problem.work);
            double[] after = search.function.values(to);
            boolean last = leg == MOST_LEGS - 1;
            IntPredicate fails = i -> before[i] > arrived
                    && (strayed.get(i)
                            || !(after[i] <= before[i] + TOLERANCE * band.level())
                            || (last && after[i] > arrived && after[i] >= before[i]));
            for (int i : Indices.where(after.length, fails)) {
                failures.add(problem.violation(
                        from.point(i),
                        search.sublevelSet.level(from.point(i), before[i]),
                        Math.max(before[i], Math.min(after[i], band.level())),
                        LimitingCause.FLOW));
            }
            int[] going = Indices.where(after.length, i -> !fails.test(i) && after[i] > arrived);
            states = to.select(going);
            values = Indices.select(after, going);
        }
        return failures.stream()
                .filter(failure -> failure.low() <= band.level())
                .toList();
    }
}
