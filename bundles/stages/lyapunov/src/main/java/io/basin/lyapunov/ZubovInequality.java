package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.dynamics.Velocities;
import io.basin.core.numerics.Loops;
import io.basin.core.stage.LyapunovProblem;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Zubov's equation as an inequality, against the worst field F that the data allow. With w = W − 1, it asks for
 *
 * <ul>
 *   <li>⟨∇w, F⟩ ≤ κ w − ε at points whose learned trajectories come to rest, which makes W fall wherever w ≤ 0;
 *   <li>w &gt; 0 at points whose trajectories do not, that are far from data, that break a limit, or that are on a wall where the flow leaves;
 *   <li>w &lt; 0, as far as that is cheap, at evenly spread points of the basin.
 * </ul>
 *
 * The equation's own solution is singular at the basin's edge, and an interpolant of it fails well inside. The
 * inequality has smooth solutions, and gives way only where it must.
 *
 * <p>κ is a part of Zubov's αp inside the region, and rises at its edge, where a point that cannot be held may then
 * leave. No constant here bears on soundness: a verifier checks whatever function comes out.
 */
final class ZubovInequality {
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

    /** A solution of the equation is scaled so that this level of it, which holds most of the basin, is w = 0. */
    private static final double AIM = 0.8;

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

    /** Near rest no function falls along every allowed field, so noise or a disturbance may take only this share of the fall. */
    private static final double NEAR_REST = 0.8;

    /** A wanted point needs a condition within this many widths of the edge from its goal. */
    private static final double DRAWN = 5;

    private final Equation.Zubov equation;
    private final double typicalRate;
    private final Matrix quadratic;
    private final Vector rest;
    private final double beta;
    private final KernelExpansion prior;

    /** For each node of the ranges, the field at rest. */
    private final List<double[]> disturbances;

    /**
     * What the last function is at a point.
     *
     * @param state the point
     * @param height its w, as a share of its depth at rest: −1 there, and 0 at the region's edge
     * @param courses the worst fields there, one for each node of the ranges; or none, if the point must stay out
     * @param wanted whether the region is rewarded for holding it
     */
    record Point(Vector state, double height, List<Course> courses, boolean wanted) {}

    /** A field F at a point, and how the last function changes along it. */
    record Course(Vector flow, double rise) {}

    /**
     * One round's form of the inequality.
     *
     * @param number counts from 0
     * @param crowded in how many rounds before it the budget was too small
     * @param depth the last function's −w at rest
     */
    record Round(int number, int crowded, double depth) {}

    /** Takes a solution of the equation itself, and whether to correct that rather than a constant. */
    ZubovInequality(LyapunovProblem problem, Attempt start, boolean corrects) {
        this.equation = (Equation.Zubov) start.plan().equation();
        this.typicalRate = start.plan().sites().stream()
                .mapToDouble(
                        site -> equation.rate().p().applyAsDouble(site.point().toArray()))
                .average()
                .orElseThrow();
        this.rest = problem.rest();
        this.quadratic = Linearisation.lyapunovMatrix(problem.restPoint());
        List<Dynamics> variants = problem.field().dynamics().variants().fields();
        this.disturbances = variants.stream()
                .map(each -> variants.size() == 1 ? new double[rest.size()] : each.at(rest.toArray()))
                .toList();
        this.prior = corrects
                ? Prior.times(1 / AIM, start.function().data())
                : KernelExpansion.of(Polynomial.affine(1 + FAR, Vector.of(rest.size(), k -> 0)));
        this.beta = EXTRA_NOISE * start.assessment().beta();
    }

    /** Returns the function that W is to differ from as smoothly as it can. */
    KernelExpansion prior() {
        return prior;
    }

    /** Returns a point's conditions on W, for some of its courses. */
    Stream<Condition> conditions(Point point, BitSet binding, Round round) {
        Vector none = Vector.of(rest.size(), k -> 0);
        if (point.courses().isEmpty()) {
            return Stream.of(new Condition(point.state(), none, -1, -1 - BARRED, FIRM));
        }
        double kappa = kappa(point, round);
        double softness = Math.min(SOFTEST, SOFT * Math.pow(SOFTEN, round.crowded()));
        Stream.Builder<Condition> conditions = Stream.builder();
        if (kappa > 0) {
            binding.stream()
                    .forEach(j -> conditions.add(new Condition(
                            point.state(),
                            point.courses().get(j).flow(),
                            -kappa,
                            -kappa - MARGIN * round.depth() * innerGain(point),
                            FIRM)));
        }
        // Before the first round, no function has shown which of the wanted points are near the edge.
        if (isDrawn(point, round) || (round.number() == 0 && point.wanted())) {
            conditions.add(new Condition(point.state(), none, 1, 1 + WANTED, softness));
        }
        return conditions.build();
    }

    /** Says whether a point of the basin is so near the edge that its penalty for w ≥ 0 needs a condition. */
    boolean isDrawn(Point point, Round round) {
        return point.wanted() && point.height() > WANTED / round.depth() - DRAWN * EDGE;
    }

    private double innerGain(Point point) {
        return INNER_GAIN
                * equation.alpha()
                * equation.rate().p().applyAsDouble(point.state().toArray());
    }

    private double kappa(Point point, Round round) {
        double width = Math.max(NARROWEST, EDGE * Math.pow(NARROWING, round.number()));
        double edge = Math.max(0, Math.min(1, 1 + point.height() / width));
        return innerGain(point) + edge * EDGE_GAIN * equation.alpha() * typicalRate;
    }

    /** Returns the worst fields at one of the states that a function was read at. */
    List<Course> courses(OrbitalDerivative last, int i) {
        double[] offset = last.condition().states().point(i);
        Loops.addScaled(-1, rest.toArray(), offset);
        double[] slope = Vector.of(
                        rest.size(), k -> 2 * Loops.dot(quadratic.row(k).toArray(), offset))
                .toArray();
        // The local quadratic function falls by ‖x − x̄‖², and so bears only so much noise and so much disturbance.
        double fall = NEAR_REST * Loops.dot(offset, offset);
        return IntStream.range(0, disturbances.size())
                .mapToObj(j -> {
                    Velocities field = last.condition().variants().get(j);
                    double[] gradient = last.gradientAhead(j, i);
                    double noise = field.spread(i, slope);
                    double push = Math.abs(Loops.dot(slope, disturbances.get(j)));
                    double[] flow = field.worstError(i, gradient, noise == 0 ? 0 : Math.min(beta, fall / noise))
                            .toArray();
                    Loops.addScaled(push > fall ? fall / push - 1 : 0, disturbances.get(j), flow);
                    double rise = last.change(j, i) + Loops.dot(gradient, flow);
                    Loops.addScaled(1, field.flow().point(i), flow);
                    return new Course(Vector.of(flow), rise);
                })
                .toList();
    }

    /** Returns by how much a point misses its condition, relative to the condition's own margin. */
    double excess(Point point, Round round) {
        double height = point.height();
        if (point.courses().isEmpty()) {
            return -height / EDGE + (height < 0 ? 1 : 0);
        }
        double rise = point.courses().get(worst(point)).rise() / round.depth();
        double inner = innerGain(point);
        return (rise - kappa(point, round) * height + MARGIN * inner)
                / (inner * (MARGIN + Math.abs(height)) + Double.MIN_NORMAL);
    }

    /** Returns which of a point's courses the last function rises most along. */
    static int worst(Point point) {
        int worst = 0;
        for (int j = 1; j < point.courses().size(); j++) {
            worst = point.courses().get(j).rise() > point.courses().get(worst).rise() ? j : worst;
        }
        return worst;
    }
}
