package io.basin.lyapunov;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.internal.math.Expansion;
import io.basin.internal.math.FocusedPoints;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Sobol;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The points from which an {@link Inequality} takes its conditions, with what is known of each. */
final class Pool {
    /** Points at the start, by the number of states. */
    private static final int[] SIZES = {500, 4000, 16_000, 32_000, 48_000};

    /** The gradient is needed up to this share of the function's depth beyond the region's edge. */
    private static final double FRINGE = 0.02;

    /** Where the learned flow takes a point. */
    enum Fate {
        UNKNOWN,
        REST,
        ELSEWHERE
    }

    /** One point. The field there is looked up only once the region comes near. */
    static final class Member {
        final double[] point;
        Fate fate = Fate.UNKNOWN;
        /** Whether the region is rewarded for holding it. */
        boolean wanted;
        /** Whether it keeps its condition however much room that has. */
        boolean fixed;

        /** Whether it has a condition now. */
        boolean active;
        /** The last function's W − 1, as a share of its depth at rest: −1 there, and 0 at the region's edge. */
        double height;

        double[] gradient = new double[0];
        Optional<Site> site = Optional.empty();

        Member(double[] point) {
            this.point = point;
        }
    }

    private final LyapunovStage.Task task;
    private final Box box;
    private final double beta;
    private final Work work;
    private final List<Member> members = new ArrayList<>();
    private double depth;

    /** Fills the box and its walls. */
    Pool(LyapunovStage.Task task, double beta, Work work) {
        this.task = task;
        this.box = task.judge().box();
        this.beta = beta;
        this.work = work;
        int d = box.dimension();
        int size = SIZES[Math.min(d, SIZES.length) - 1];
        add(FocusedPoints.in(box, task.rest().toArray(), size, Math.max(1.3, d / 2.5))
                .points());
        add(Sobol.onWalls(box, size / (16 * d)));
        add(task.data().suspects().toColumnArrays());
    }

    List<Member> add(double[][] points) {
        List<Member> added = IntStream.range(0, PointSets.size(points))
                .mapToObj(i -> new Member(PointSets.point(points, i)))
                .toList();
        members.addAll(added);
        return added;
    }

    List<Member> where(Predicate<Member> test) {
        return members.stream().filter(test).toList();
    }

    double[][] points(List<Member> some) {
        return PointSets.of(
                box.dimension(), some.stream().map(member -> member.point).toList());
    }

    double distanceToRest(Member member) {
        return Loops.norm(
                Vector.of(box.dimension(), k -> member.point[k] - task.rest().get(k))
                        .toArray());
    }

    /** Says whether a point is in a set of states at rest, where no function can fall. */
    boolean atRest(Member member) {
        return task.restPoint().holds(member.point, box);
    }

    /** Returns the last function's 1 − W at rest. */
    double depth() {
        return depth;
    }

    /** Evaluates a function W at every point. */
    void read(Expansion function) {
        depth = Math.max(1e-3, 1 - function.value(task.rest().toArray()));
        double[] values = function.values(points(members), work);
        IntStream.range(0, values.length).forEach(i -> members.get(i).height = (values[i] - 1) / depth);
        List<Member> near = where(member -> member.fate != Fate.ELSEWHERE && (member.height < FRINGE || member.active));
        survey(near.stream().filter(member -> member.site.isEmpty()).toList());
        double[][] jets = function.jets(points(near), work);
        for (int i = 0; i < near.size(); i++) {
            near.get(i).gradient = Arrays.copyOf(PointSets.point(jets, i), box.dimension());
        }
    }

    private void survey(List<Member> fresh) {
        List<Site> sites = Site.at(points(fresh), task.field(), work);
        for (int i = 0; i < sites.size(); i++) {
            Member member = fresh.get(i);
            member.site = Optional.of(sites.get(i));
            if (!sites.get(i).flow().stream().allMatch(Double::isFinite)
                    || !sites.get(i).condition().staysIn(i, box, beta)
                    || !task.data().support().allows(task.rest().toArray(), member.point)) {
                member.fate = Fate.ELSEWHERE;
            }
        }
    }
}
