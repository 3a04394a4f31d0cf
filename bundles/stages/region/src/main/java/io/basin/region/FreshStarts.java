package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Region;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Follows new random states of a star-shaped region towards its core: some spread over its volume, and some on its edge.
 * A state fails if it strays, or V rises or stalls on its way. What is then left of the region is tried with new ones.
 * Under ranges, each state meets the values that are worst for it, which change as it moves.
 */
final class FreshStarts {
    /** So many states are followed that, if none fails, less than this share of the region could. */
    private static final double DOUBTFUL = 0.001;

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

    private final LevelSets sets;
    private final RegionProblem problem;
    private final SplittableRandom random = new SplittableRandom(4);

    private FreshStarts(LevelSets sets) {
        this.sets = sets;
        this.problem = sets.problem;
    }

    /** The part of a proposal that passed, and the states that showed it. */
    record Passed(Proposal proposal, Optional<Region.FreshStarts> starts) {}

    static Passed of(Proposal proposal) {
        FreshStarts trial = new FreshStarts(proposal.sets());
        Proposal left = proposal;
        for (int tries = 0; tries < MOST_TRIES && left.band().isPresent(); tries++) {
            int count = count(trial.problem.confidence, tries);
            List<Violation> failures = trial.failures(left.band().get(), count);
            if (failures.isEmpty()) {
                return new Passed(left, Optional.of(new Region.FreshStarts(count, DOUBTFUL)));
            }
            left = left.avoiding(failures);
        }
        return new Passed(left.narrowed(Optional.empty(), List.of()), Optional.empty());
    }

    /** Each try is another chance to pass by luck, so each spends only half of the risk that the earlier ones left. */
    static int count(double confidence, int earlierTries) {
        return (int) Math.ceil(Math.log(Math.scalb(1 - confidence, -1 - earlierTries)) / Math.log1p(-DOUBTFUL));
    }

    private List<Violation> failures(LevelRange band, int count) {
        Rays rays = new Rays(problem, sets.function, band.level());
        return spread(rays, band.level(), count)
                .concat(rays.toEdge(rays.varied(ON_THE_EDGE, random)))
                .inBlocks(Points.BLOCK, problem.work, block -> follow(block, band))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The walk is Metropolis's, whose stationary distribution is uniform. Each state has a walk of its own. */
    private Points spread(Rays rays, double level, int count) {
        int d = problem.dimension();
        Points ends = rays.toEdge(rays.frame.directions(count, random));
        double[] shares =
                Vector.of(count, i -> Math.pow(random.nextDouble(), 1.0 / d)).toArray();
        Points states = problem.towards(ends, shares);
        for (int move = 0; move < WALK; move++) {
            Points moves = rays.frame.directions(count, random);
            Points tried = Points.of(count, d, (i, k) -> states.get(i, k) + WALK_STEP / d * moves.get(i, k));
            Jets jets = sets.function.jets(tried, problem.work);
            Points offsets = problem.offsets(tried);
            for (int i : Indices.where(
                    count,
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

    /** Returns, for each state, the node of the ranges that drives it fastest through a wall or, if none does, up V. */
    private int[] worstNodes(Points states) {
        int nodes = problem.field.variants().fields().size();
        if (nodes == 1) {
            return new int[states.size()];
        }
        OrbitalDerivative derivative = DecreaseCondition.withoutErrors(states, problem.field, problem.work)
                .of(sets.function, problem.work);
        return IntStream.range(0, states.size())
                .map(i -> IntStream.range(0, nodes)
                        .boxed()
                        .max(Comparator.<Integer>comparingDouble(node -> outflow(
                                        states.point(i),
                                        derivative
                                                .condition()
                                                .variants()
                                                .get(node)
                                                .flow()
                                                .point(i)))
                                .thenComparingDouble(node -> derivative.change(node, i)))
                        .orElseThrow())
                .toArray();
    }

    /** Returns how far beyond the walls a map's step takes a state, or a very short move along a flow. */
    private double outflow(double[] state, double[] flow) {
        double reach = problem.field.isMap() ? 1 : Math.sqrt(Math.ulp(1.0)) / (Loops.norm(flow) + Double.MIN_NORMAL);
        return IntStream.range(0, state.length)
                .mapToDouble(k -> {
                    double next = state[k] + reach * flow[k];
                    return Math.abs(next - Boxes.clamp(problem.box, k, next));
                })
                .sum();
    }

    private List<Violation> follow(Points starts, LevelRange band) {
        List<Motion> motions = problem.field.variants().fields().stream()
                .map(field -> problem.field.motion(field.forSimulation(), problem.box, STRIDE))
                .toList();
        double arrived = Math.max(band.core(), TOLERANCE * band.level());
        List<Violation> failures = new ArrayList<>();
        Points states = starts;
        double[] values = sets.function.values(states);
        for (int leg = 0; leg < MOST_LEGS && states.size() > 0; leg++) {
            Points from = states;
            double[] before = values;
            Points to = from.slice(0, from.size());
            BitSet strayed = new BitSet();
            int[] worst = worstNodes(from);
            for (int node : Arrays.stream(worst).distinct().toArray()) {
                int[] own = Indices.where(worst.length, i -> worst[i] == node);
                motions.get(node)
                        .follow(
                                from.select(own),
                                Math.min(LONGEST_LEG, FIRST_LEG + leg * leg),
                                (j, last, next, duration) -> {
                                    IntStream.range(0, next.length).forEach(k -> to.axis(k)[own[j]] = next[k]);
                                    strayed.set(own[j], !problem.admits(next));
                                    return !strayed.get(own[j]);
                                },
                                problem.work);
            }

            double[] after = sets.function.values(to);
            boolean last = leg == MOST_LEGS - 1;
            IntPredicate fails = i -> before[i] > arrived
                    && (strayed.get(i)
                            || !(after[i] <= before[i] + TOLERANCE * band.level())
                            || (last && after[i] > arrived && after[i] >= before[i]));
            for (int i : Indices.where(after.length, fails)) {
                failures.add(problem.violation(
                        from.point(i),
                        sets.sublevelSet.level(from.point(i), before[i]),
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
