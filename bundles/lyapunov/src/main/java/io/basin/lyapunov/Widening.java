package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Work;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.Kernels;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Thinning;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Adaptive collocation of Zubov's equation as an inequality, against the worst field F that the data allow. With
 * w = W − 1, each round finds the smoothest W with
 *
 * <ul>
 *   <li>⟨∇w, F⟩ ≤ κ w − ε at points whose learned trajectories come to rest, which makes W fall wherever w ≤ 0;
 *   <li>w ≥ 0 at points whose trajectories do not, that are far from data, or that are on a wall where the flow leaves;
 *   <li>w &lt; 0, as far as that is cheap, at evenly spread points of the basin.
 * </ul>
 *
 * Then it adds the points where that fails, and drops those with room to spare. The equation's own solution is singular
 * at the basin's edge, and an interpolant of it fails well inside. The inequality has smooth solutions, and gives way
 * only where it must.
 *
 * <p>κ is a part of Zubov's αp inside the region, and rises at its edge, where a point that cannot be held may then
 * leave. No constant here bears on soundness: the judge checks whatever function comes out.
 */
final class Widening {
    private static final int MOST_ROUNDS = 12;

    /** It stops after this many rounds in a row that gain less than a quarter of a percent, if little fails. */
    private static final int PATIENCE = 2;

    private static final double GAIN = 1.0025;

    /** The kernel's length, relative to the basin's root mean square radius. */
    private static final double LENGTH = 0.7;

    /** κ inside the region, relative to αp, and at its edge, relative to a typical αp. */
    private static final double INNER_GAIN = 0.1;

    private static final double EDGE_GAIN = 4;

    /** The edge is this share of the function's depth wide. ε is what κ gives at {@link #MARGIN} of the depth. */
    private static final double EDGE = 0.03;

    private static final double MARGIN = 0.05;

    /** w far from every point, and the w that a wanted point is drawn below. */
    private static final double FAR = 0.2;

    private static final double WANTED = -0.02;

    /** The slack of the conditions that must hold, and of those that are only wanted. */
    private static final double FIRM = 1e-10;

    private static final double SOFT = 1e-4;

    /** The conditions allow for a little more noise than the check, which leaves room between their points. */
    private static final double EXTRA_NOISE = 1.1;

    /** Near rest no function falls along every allowed field, so the noise may take only this share of the fall. */
    private static final double NEAR_REST = 0.8;

    private final LyapunovStage.Task task;
    private final LearnedBasin basin;
    private final Workshop workshop;
    private final Equation.Zubov equation;
    private final double typicalRate;
    private final double spacing;
    private final int budget;
    private final Pool pool;
    private final Matrix quadratic;
    private final double[] rest;
    private final SplittableRandom random = new SplittableRandom(1);
    private Attempt best;
    private double depth;

    /**
     * @param start a solution of the equation itself
     * @param spacing that of its collocation points
     * @param budget the most conditions in a round
     */
    Widening(
            LyapunovStage.Task task,
            LearnedBasin basin,
            Workshop workshop,
            Attempt start,
            double spacing,
            int budget,
            Work work) {
        this.task = task;
        this.basin = basin;
        this.workshop = workshop;
        this.equation = (Equation.Zubov) start.plan().equation();
        this.typicalRate = start.plan().sites().stream()
                .mapToDouble(
                        site -> equation.rate().p().applyAsDouble(site.point().toArray()))
                .average()
                .orElseThrow();
        this.spacing = spacing;
        this.budget = budget;
        this.rest = task.rest().toArray();
        this.quadratic = Linearisation.lyapunovMatrix(task.field().jacobian(rest));
        this.pool = new Pool(task, start.assessment().beta(), work);
        this.best = start;
        enlist(basin.spread(budget / 4), Pool.Fate.REST).forEach(member -> member.wanted = true);
        enlist(basin.surroundings(budget / 12), Pool.Fate.ELSEWHERE);
        depth = pool.read(start.function());
    }

    private List<Pool.Member> enlist(double[][] points, Pool.Fate fate) {
        List<Pool.Member> members = pool.add(points);
        for (Pool.Member member : members) {
            member.fate = fate;
            member.active = true;
        }
        return members;
    }

    /** Returns the best function, or nothing if the interpolator takes no bounds. */
    Optional<Attempt> run(DoubleConsumer progress) {
        double size = Math.sqrt(pool.where(member -> member.wanted).stream()
                .mapToDouble(this::squaredDistance)
                .average()
                .orElseThrow());
        double radius =
                task.kernel().radius().orElse(Kernels.radius(task.kernel().profile(), LENGTH * size));
        Polynomial trend = Polynomial.affine(1 + FAR, Vector.of(rest.length, k -> 0));
        for (int round = 0, idle = 0; round < MOST_ROUNDS; round++) {
            List<Site> sites = pool.where(member -> member.active).stream()
                    .flatMap(member -> member.site.stream())
                    .toList();
            Optional<Attempt> next =
                    workshop.attempt(new Attempt.Plan(equation, sites, radius), conditions(round == 0), trend);
            if (next.isEmpty()) {
                return round == 0 ? Optional.empty() : Optional.of(best);
            }

            idle = next.get().merit() > GAIN * best.merit() ? 0 : idle + 1;
            best = next.get().merit() > best.merit() ? next.get() : best;
            progress.accept((round + 1.0) / MOST_ROUNDS);
            int added = round + 1 < MOST_ROUNDS ? exchange(next.get()) : 0;
            if (idle >= PATIENCE && added < budget / 30) {
                break;
            }
        }
        return Optional.of(best);
    }

    private List<Condition> conditions(boolean first) {
        Vector none = Vector.of(rest.length, k -> 0);
        List<Condition> conditions = new ArrayList<>();
        // The interpolant is w − FAR.
        for (Pool.Member member : pool.where(m -> m.active)) {
            Vector point = Vector.of(member.point);
            if (member.fate == Pool.Fate.ELSEWHERE) {
                conditions.add(new Condition(point, none, -1, FAR, FIRM));
                continue;
            }
            double kappa = kappa(member);
            if (kappa > 0) {
                conditions.add(new Condition(
                        point, worstFlow(member), -kappa, kappa * FAR - MARGIN * depth * innerGain(member), FIRM));
            }
            if (member.wanted && (first || member.height > WANTED / depth - 5 * EDGE)) {
                conditions.add(new Condition(point, none, 1, WANTED - FAR, SOFT));
            }
        }
        return conditions;
    }

    private double innerGain(Pool.Member member) {
        return INNER_GAIN * equation.alpha() * equation.rate().p().applyAsDouble(member.point);
    }

    private double kappa(Pool.Member member) {
        double edge = Math.max(0, Math.min(1, 1 + member.height / EDGE));
        return innerGain(member) + edge * EDGE_GAIN * equation.alpha() * typicalRate;
    }

    private double squaredDistance(Pool.Member member) {
        return IntStream.range(0, rest.length)
                .mapToDouble(k -> Math.pow(member.point[k] - rest[k], 2))
                .sum();
    }

    private Vector worstFlow(Pool.Member member) {
        Site site = member.site.orElseThrow();
        double[] offset = Vector.of(rest.length, k -> member.point[k] - rest[k]).toArray();
        double noise = Loops.norm(Vector.of(
                        rest.length,
                        k -> 2
                                * Loops.dot(quadratic.row(k).toArray(), offset)
                                * site.deviation().get(k))
                .toArray());
        // The local quadratic function falls by ‖x − x̄‖², and so bears this many standard deviations.
        double borne = noise == 0 ? 0 : Loops.dot(offset, offset) / noise;
        return site.worstFlow(
                member.gradient, Math.min(EXTRA_NOISE * best.assessment().beta(), NEAR_REST * borne));
    }

    /** Returns by how much a point misses its condition, relative to the condition's own margin. */
    private double excess(Pool.Member member) {
        if (member.fate == Pool.Fate.ELSEWHERE) {
            return -member.height / EDGE + (member.height < 0 ? 1 : 0);
        }
        double rise = Loops.dot(member.gradient, worstFlow(member).toArray()) / depth;
        double inner = innerGain(member);
        return (rise - kappa(member) * member.height + MARGIN * inner)
                / (inner * (MARGIN + Math.abs(member.height)) + Double.MIN_NORMAL);
    }

    /** Gives conditions to the worst of the failing points, in place of those with most room. Returns how many. */
    private int exchange(Attempt last) {
        explore(last);
        depth = pool.read(last.function());
        List<Pool.Member> failing = pool.where(m -> !m.active && m.height < 0 && excess(m) > 0.5);
        List<Pool.Member> chosen = Arrays.stream(Thinning.apart(
                        pool.points(failing),
                        PointSets.order(
                                failing.stream().mapToDouble(m -> -excess(m)).toArray()),
                        i -> Math.min(0.7 * spacing, Math.sqrt(squaredDistance(failing.get(i))) / 2),
                        budget / 5))
                .mapToObj(failing::get)
                .toList();
        List<Pool.Member> unknown =
                chosen.stream().filter(m -> m.fate == Pool.Fate.UNKNOWN).toList();
        IntPredicate arrives = basin.arrives(pool.points(unknown), best);
        IntStream.range(0, unknown.size())
                .forEach(i -> unknown.get(i).fate = arrives.test(i) ? Pool.Fate.REST : Pool.Fate.ELSEWHERE);

        List<Pool.Member> movable = pool.where(m -> m.active && !m.wanted);
        double[] excesses = movable.stream().mapToDouble(this::excess).toArray();
        int[] order = PointSets.order(excesses);
        int over = conditions(false).size() + chosen.size() - budget;
        for (int rank = 0; rank < order.length && (rank < over || excesses[order[rank]] < -0.5 / EDGE); rank++) {
            movable.get(order[rank]).active = false;
        }
        chosen.forEach(member -> member.active = true);
        return chosen.size();
    }

    /** Adds the failures that the judge found, and a point near each condition, since that is where others hide. */
    private void explore(Attempt last) {
        int d = rest.length;
        double[][] found = PointSets.of(
                d,
                last.assessment().violations().stream()
                        .filter(violation -> violation.level() < 1)
                        .map(violation -> violation.state().toArray())
                        .toList());
        pool.add(PointSets.select(
                found,
                Thinning.apart(
                        found, IntStream.range(0, PointSets.size(found)).toArray(), i -> spacing / 4, budget / 8)));
        List<Pool.Member> active = pool.where(member -> member.active);
        double step = spacing / 2 / Math.sqrt(d);
        pool.add(Matrix.of(
                        active.size(),
                        d,
                        (i, k) -> Boxes.clamp(
                                task.judge().box(), k, active.get(i).point[k] + step * random.nextGaussian()))
                .toColumnArrays());
    }
}
