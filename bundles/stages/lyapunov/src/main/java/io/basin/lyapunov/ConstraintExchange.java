package io.basin.lyapunov;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.numerics.Thinning;
import io.basin.core.stage.LyapunovProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Keeps the conditions of a {@link ZubovInequality} at the points where the last function fails it, within a budget. */
final class ConstraintExchange {
    /** Points at the start, by the number of states. */
    private static final int[] SIZES = {500, 4000, 16_000, 32_000, 48_000};

    /** The share of the budget that stays at evenly spread points of the basin. */
    private static final double BASIN_SHARE = 0.25;

    /** The region is also rewarded for holding so many states of the path of a fault: the last that come back. */
    private static final int FAULT_STATES = 16;

    /** A point fails once it has used up this share of its condition's margin. */
    private static final double FAILING = 0.2;

    /** The points that get conditions in one round are this many spacings apart, and at most this share of the budget. */
    private static final double APART = 0.5;

    private static final double NEW_SHARE = 0.2;

    /** The known failures that become points in one round, as a share of the budget. */
    private static final double FOUND_SHARE = 0.125;

    /** A round is crowded if it has to drop more than this share of the budget. Fewer conditions than that have room to spare. */
    private static final double CROWDED = 0.02;

    private final LyapunovProblem problem;
    private final ZubovInequality inequality;
    private final LearnedBasin basin;
    private final Box box;
    private final double beta;
    private final double spacing;
    private final int budget;
    private final Work work;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Member> members = new ArrayList<>();
    private ZubovInequality.Round round;

    private DecreaseCondition surveyed;

    /** Where the flow takes a point. */
    private enum Fate {
        UNKNOWN,
        REST,
        ELSEWHERE
    }

    /** One point. The field there is looked up only once the region reaches it. */
    private static final class Member {
        final double[] state;

        /** Whether it is one of the basin's evenly spread points, which keep their conditions. */
        final boolean wanted;

        Fate fate;

        /** Whether it has a condition now. */
        boolean active;

        double height;
        List<ZubovInequality.Course> courses = List.of();

        /** The courses that have been the worst while it had a condition. Each keeps one, or the next function would turn to it. */
        final BitSet binding = new BitSet();

        /** Its place among the surveyed points, or −1. */
        int row = -1;

        Member(double[] state, Fate fate) {
            this.state = state;
            this.fate = fate;
            this.wanted = fate == Fate.REST;
            this.active = wanted;
        }

        ZubovInequality.Point point() {
            return new ZubovInequality.Point(
                    Vector.of(state), height, fate == Fate.ELSEWHERE ? List.of() : courses, wanted);
        }
    }

    /**
     * @param start a solution of the equation itself
     * @param corrects whether to correct that solution
     * @param spacing that of its collocation points
     * @param budget the most conditions in a round
     */
    ConstraintExchange(
            LyapunovProblem problem,
            LearnedBasin basin,
            Attempt start,
            boolean corrects,
            double spacing,
            int budget,
            Work work) {
        this.problem = problem;
        this.inequality = new ZubovInequality(problem, start, corrects);
        this.basin = basin;
        this.box = problem.space().box();
        this.beta = start.assessment().beta();
        this.spacing = spacing;
        this.budget = budget;
        this.work = work;
        int d = box.dimension();
        this.surveyed = DecreaseCondition.of(Points.zeros(d, 0), problem.field().dynamics());
        int size = SIZES[Math.min(d, SIZES.length) - 1];
        add(
                FocusedPoints.in(box, problem.rest().toArray(), size, Math.max(1.3, d / 2.5))
                        .points(),
                Fate.UNKNOWN);
        add(Sobol.onWalls(box, size / (16 * d)), Fate.UNKNOWN);
        problem.region().ifPresent(region -> add(region.suspects, Fate.UNKNOWN));
        add(basin.spread((int) (BASIN_SHARE * budget)), Fate.REST);

        problem.region()
                .ifPresent(region -> region.faultPaths.forEach(path -> {
                    int last = IntStream.range(0, path.size())
                            .filter(basin.arrives(path, start).negate())
                            .findFirst()
                            .orElse(path.size());
                    add(path.slice(Math.max(0, last - FAULT_STATES), last), Fate.REST);
                }));
        round = new ZubovInequality.Round(
                0,
                0,
                read(
                        corrects
                                ? new Expansion(
                                        inequality.prior(), start.function().kernel())
                                : start.function()));
        where(member -> member.active).forEach(this::bind);
    }

    ZubovInequality.Round round() {
        return round;
    }

    /** Returns the root mean square distance of the basin's points from rest. */
    double basinSize() {
        return Math.sqrt(members.stream()
                .filter(member -> member.wanted)
                .mapToDouble(member -> Math.pow(distanceToRest(member), 2))
                .average()
                .orElseThrow());
    }

    /** Returns the smoothest function that meets the present conditions. */
    Optional<Attempt> solve(FunctionBuilder builder, Equation equation, double radius) {
        List<Member> active = where(member -> member.active);
        return builder.attempt(
                new Attempt.Plan(
                        equation,
                        active.stream()
                                .filter(member -> member.row >= 0)
                                .map(member -> new Site(surveyed, member.row))
                                .toList(),
                        radius),
                active.stream()
                        .flatMap(member -> inequality.conditions(member.point(), member.binding, round))
                        .toList(),
                inequality.prior());
    }

    /**
     * Gives conditions to the worst of the failing points. Those with most room lose theirs only to keep the budget:
     * where one is dropped, the next function tends to fail again.
     */
    void exchange(Attempt last, Attempt best) {
        explore(last);
        round = new ZubovInequality.Round(round.number() + 1, round.crowded(), read(last.function()));
        List<Member> failing = where(m -> !m.active
                && m.height < 0
                && !problem.restPoint().holds(m.state, problem.space())
                && excess(m) > FAILING);
        List<Member> chosen = Arrays.stream(Thinning.apart(
                        states(failing),
                        Indices.order(
                                failing.stream().mapToDouble(m -> -excess(m)).toArray()),
                        i -> Math.min(APART * spacing, distanceToRest(failing.get(i)) / 2),
                        (int) (NEW_SHARE * budget)))
                .mapToObj(failing::get)
                .toList();
        List<Member> unknown =
                chosen.stream().filter(m -> m.fate == Fate.UNKNOWN).toList();
        IntPredicate arrives = basin.arrives(states(unknown), best);
        IntStream.range(0, unknown.size())
                .forEach(i -> unknown.get(i).fate = arrives.test(i) ? Fate.REST : Fate.ELSEWHERE);

        where(m -> m.active && excess(m) > 0).forEach(this::bind);
        int over = where(m -> m.active).stream()
                        .mapToInt(m -> Math.max(1, m.binding.cardinality()))
                        .sum()
                + where(m -> m.wanted && inequality.isDrawn(m.point(), round)).size()
                + chosen.size()
                - budget;
        if (over > 0) {
            round = new ZubovInequality.Round(
                    round.number(), round.crowded() + (over > CROWDED * budget ? 1 : 0), round.depth());
            List<Member> movable = where(m -> m.active && !m.wanted);
            int[] order =
                    Indices.order(movable.stream().mapToDouble(this::excess).toArray());
            Arrays.stream(order).limit(over).forEach(i -> movable.get(i).active = false);
        }
        chosen.forEach(this::bind);
    }

    private void bind(Member member) {
        if (!member.active) {
            member.binding.clear();
        }
        member.active = true;
        member.binding.set(ZubovInequality.worst(member.point()));
    }

    /** Adds the known failures, and a point near each condition, since that is where others hide. */
    private void explore(Attempt last) {
        int d = box.dimension();
        Points found = Points.of(
                d,
                last.assessment().violations().stream()
                        .filter(violation -> violation.low() < 1)
                        .map(violation -> violation.state().toArray())
                        .toList());
        int[] all = IntStream.range(0, found.size()).toArray();
        add(
                found.select(Thinning.apart(found, all, i -> APART / 2 * spacing, (int) (FOUND_SHARE * budget))),
                Fate.UNKNOWN);
        List<Member> active = where(member -> member.active);
        double step = APART * spacing / Math.sqrt(d);
        add(
                Points.of(
                        active.size(),
                        d,
                        (i, k) -> Boxes.clamp(box, k, active.get(i).state[k] + step * random.nextGaussian())),
                Fate.UNKNOWN);
    }

    /** Evaluates a function W at every point, and returns its 1 − W at rest. */
    private double read(Expansion function) {
        double depth = Math.max(1e-3, 1 - function.value(problem.rest().toArray()));
        double[] values = function.values(states(members), work);
        IntStream.range(0, values.length).forEach(i -> members.get(i).height = (values[i] - 1) / depth);
        List<Member> near = where(member -> member.fate != Fate.ELSEWHERE && (member.height < 0 || member.active));
        survey(near.stream().filter(member -> member.row < 0).toList());
        OrbitalDerivative last = surveyed.select(
                        near.stream().mapToInt(member -> member.row).toArray())
                .of(function, work);
        Indices.forEach(near.size(), work, i -> near.get(i).courses = inequality.courses(last, i));
        return depth;
    }

    private void survey(List<Member> fresh) {
        DecreaseCondition condition =
                DecreaseCondition.at(states(fresh), problem.field().dynamics(), work);
        for (int i = 0; i < fresh.size(); i++) {
            Member member = fresh.get(i);
            member.row = surveyed.size() + i;
            if (!Arrays.stream(condition.flow(i)).allMatch(Double::isFinite)
                    || !condition.staysIn(i, box, beta)
                    || condition.excess(i) >= 0
                    || !problem.field().data().support().allows(problem.rest().toArray(), member.state)) {
                member.fate = Fate.ELSEWHERE;
            }
        }
        surveyed = surveyed.and(List.of(condition));
    }

    private void add(Points states, Fate fate) {
        IntStream.range(0, states.size()).forEach(i -> members.add(new Member(states.point(i), fate)));
    }

    private List<Member> where(Predicate<Member> test) {
        return members.stream().filter(test).toList();
    }

    private Points states(List<Member> some) {
        return Points.of(
                box.dimension(), some.stream().map(member -> member.state).toList());
    }

    private double excess(Member member) {
        return inequality.excess(member.point(), round);
    }

    private double distanceToRest(Member member) {
        return Loops.norm(
                Vector.of(box.dimension(), k -> member.state[k] - problem.rest().get(k))
                        .toArray());
    }
}
