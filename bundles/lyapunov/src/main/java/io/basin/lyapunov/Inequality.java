package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Polynomial;
import io.basin.internal.dynamics.Linearisation;
import io.basin.internal.math.Loops;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.List;

/**
 * Zubov's equation as an inequality, against the worst field F that the data allow. With w = W − 1, it asks for
 *
 * <ul>
 *   <li>⟨∇w, F⟩ ≤ κ w − ε at points whose learned trajectories come to rest, which makes W fall wherever w ≤ 0;
 *   <li>w &gt; 0 at points whose trajectories do not, that are far from data, or that are on a wall where the flow leaves;
 *   <li>w &lt; 0, as far as that is cheap, at evenly spread points of the basin.
 * </ul>
 *
 * The equation's own solution is singular at the basin's edge, and an interpolant of it fails well inside. The
 * inequality has smooth solutions, and gives way only where it must.
 *
 * <p>κ is a part of Zubov's αp inside the region, and rises at its edge, where a point that cannot be held may then
 * leave. No constant here bears on soundness: the judge checks whatever function comes out.
 */
final class Inequality {
    /** κ inside the region, relative to αp, and at its edge, relative to a typical αp. */
    private static final double INNER_GAIN = 0.1;

    private static final double EDGE_GAIN = 2.5;

    /** The edge starts this share of the function's depth wide. ε is what κ gives at {@link #MARGIN} of the depth. */
    private static final double EDGE = 0.03;

    private static final double MARGIN = 0.05;

    /** A wide edge moves far in a round but never settles, so each round narrows it by this factor, down to a limit. */
    private static final double NARROWING = 0.7;

    private static final double NARROWEST = 0.003;

    /** w far from every point, and the w that a wanted point is drawn below. */
    private static final double FAR = 0.2;

    private static final double WANTED = -0.02;

    /** The least w at points that must stay out. With none, w is flat around 0 there, and dips below between them. */
    private static final double BARRED = 0.005;

    /** The slack of the conditions that must hold, and of those that are only wanted. */
    private static final double FIRM = 1e-10;

    private static final double SOFT = 1e-4;

    /** Once the budget is too small for the function, it is asked for less: a smoother one has fewer places to fail. */
    private static final double SOFTEN = 5;

    private static final double SOFTEST = 5e-3;

    /** The conditions allow for a little more noise than the check, which leaves room between their points. */
    private static final double EXTRA_NOISE = 1.1;

    /** Near rest no function falls along every allowed field, so the noise may take only this share of the fall. */
    private static final double NEAR_REST = 0.8;

    /** A wanted point needs a condition within this many widths of the edge from its goal. */
    private static final double DRAWN = 5;

    private final Equation.Zubov equation;
    private final double typicalRate;
    private final Matrix quadratic;
    private final double[] rest;
    private final Pool pool;
    private final double beta;
    private double edgeWidth = EDGE;

    /** Takes a solution of the equation itself, and the points to pose the inequality at. */
    Inequality(LyapunovStage.Task task, Attempt start, Pool pool) {
        this.equation = (Equation.Zubov) start.plan().equation();
        this.typicalRate = start.plan().sites().stream()
                .mapToDouble(
                        site -> equation.rate().p().applyAsDouble(site.point().toArray()))
                .average()
                .orElseThrow();
        this.rest = task.rest().toArray();
        this.quadratic = Linearisation.lyapunovMatrix(task.restPoint().slope());
        this.pool = pool;
        this.beta = EXTRA_NOISE * start.assessment().beta();
    }

    /** Returns the part of W that the conditions leave out. */
    Polynomial trend() {
        return Polynomial.affine(1 + FAR, Vector.of(rest.length, k -> 0));
    }

    /**
     * Returns the conditions at the active points.
     *
     * @param first whether no function has yet shown which of the wanted points are near the edge
     * @param crowdedRounds in how many rounds the budget was too small
     */
    List<Condition> conditions(boolean first, int crowdedRounds) {
        Vector none = Vector.of(rest.length, k -> 0);
        double softness = Math.min(SOFTEST, SOFT * Math.pow(SOFTEN, crowdedRounds));
        List<Condition> conditions = new ArrayList<>();
        // The interpolant is w − FAR.
        for (Pool.Member member : pool.where(m -> m.active)) {
            Vector point = Vector.of(member.point);
            if (member.fate == Pool.Fate.ELSEWHERE) {
                conditions.add(new Condition(point, none, -1, FAR - BARRED, FIRM));
                continue;
            }
            double kappa = kappa(member);
            if (kappa > 0) {
                conditions.add(new Condition(
                        point,
                        worstFlow(member),
                        -kappa,
                        kappa * FAR - MARGIN * pool.depth() * innerGain(member),
                        FIRM));
            }
            if (drawn(member) || (first && member.wanted)) {
                conditions.add(new Condition(point, none, 1, WANTED - FAR, softness));
            }
        }
        return conditions;
    }

    /** Narrows the edge, within which κ rises, for the next round. */
    void narrow() {
        edgeWidth = Math.max(NARROWEST, NARROWING * edgeWidth);
    }

    int size() {
        return pool.where(member -> member.active).size()
                + pool.where(this::drawn).size();
    }

    /** Says whether a wanted point is near enough to the edge for its wish to need a condition. */
    private boolean drawn(Pool.Member member) {
        return member.wanted && member.height > WANTED / pool.depth() - DRAWN * EDGE;
    }

    private double innerGain(Pool.Member member) {
        return INNER_GAIN * equation.alpha() * equation.rate().p().applyAsDouble(member.point);
    }

    private double kappa(Pool.Member member) {
        double edge = Math.max(0, Math.min(1, 1 + member.height / edgeWidth));
        return innerGain(member) + edge * EDGE_GAIN * equation.alpha() * typicalRate;
    }

    private Vector worstFlow(Pool.Member member) {
        Site site = member.site.orElseThrow();
        double[] offset = Vector.of(rest.length, k -> member.point[k] - rest[k]).toArray();
        double noise = site.condition()
                .spread(
                        site.index(),
                        Vector.of(
                                        rest.length,
                                        k -> 2 * Loops.dot(quadratic.row(k).toArray(), offset))
                                .toArray());
        // The local quadratic function falls by ‖x − x̄‖², and so bears this many standard deviations.
        double borne = noise == 0 ? 0 : Loops.dot(offset, offset) / noise;
        return site.condition().worstFlow(site.index(), member.gradient, Math.min(beta, NEAR_REST * borne));
    }

    /** Returns by how much a point misses its condition, relative to the condition's own margin. */
    double excess(Pool.Member member) {
        if (member.fate == Pool.Fate.ELSEWHERE) {
            return -member.height / EDGE + (member.height < 0 ? 1 : 0);
        }
        double rise = Loops.dot(member.gradient, worstFlow(member).toArray()) / pool.depth();
        double inner = innerGain(member);
        return (rise - kappa(member) * member.height + MARGIN * inner)
                / (inner * (MARGIN + Math.abs(member.height)) + Double.MIN_NORMAL);
    }
}
