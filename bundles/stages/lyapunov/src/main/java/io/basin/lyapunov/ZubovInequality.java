package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Condition;

/**
 * Zubov's equation as an inequality, against the worst field F that the data allow. With w = W − 1, it asks for
 *
 * <ul>
 *   <li>⟨∇w, F⟩ ≤ κ w − ε at points whose learned trajectories come to rest, which makes W fall wherever w ≤ 0;
 *   <li>w &gt; 0 at points whose trajectories do not, that are far from data, that break a limit, or that are on a wall where
 *       the flow leaves;
 *   <li>w &lt; 0, as far as that is cheap, at evenly spread points of the basin.
 * </ul>
 *
 * The equation's own solution is singular at the basin's edge, and an interpolant of it fails well inside. The inequality has
 * smooth solutions, and gives way only where it must.
 *
 * <p>κ is a part of Zubov's αp inside the region, and rises at its edge, where a point that cannot be held may then leave. No
 * constant here bears on soundness: a verifier checks whatever function comes out.
 *
 * @param typicalRate the mean of αp over the basin
 * @param stride the width of the edge, as a share of the widest. A wide edge moves far in a round, but never settles
 * @param crowded how many functions have needed too many centres. The region is then asked for less, and a smoother function has fewer places to fail
 * @param depth the last function's −w at rest
 */
record ZubovInequality(double typicalRate, double stride, int crowded, double depth) {
    /** W far from every point. */
    static final double FAR = 1.2;

    /** κ inside the region, relative to αp, and at its edge, relative to a typical αp. */
    private static final double INNER_GAIN = 0.1;

    private static final double EDGE_GAIN = 2.5;

    /** The widest and the narrowest edge, as shares of the depth. ε is what κ gives at the third share. */
    private static final double EDGE = 0.03;

    private static final double NARROWEST = 0.003;
    private static final double MARGIN = 0.05;

    /** The w that a point of the basin is drawn below. */
    private static final double WANTED = -0.02;

    /** The least w at points that must stay out. With none, w is flat around 0 there, and dips below between them. */
    private static final double BARRED = 0.005;

    /** The slack of the conditions that must hold, and of those that are only wanted. */
    private static final double FIRM = 1e-10;

    private static final double SOFT = 1e-4;

    /** Each crowded round multiplies the second by this. */
    private static final double SOFTENING = 3;

    /** Returns the condition that a point stays out of the region. */
    static Condition barring(Vector state) {
        return new Condition(state, Vector.of(state.size(), k -> 0), -1, -1 - BARRED, FIRM);
    }

    /** Returns the penalty for leaving a point of the basin out. */
    Condition holding(Vector state) {
        return new Condition(
                state, Vector.of(state.size(), k -> 0), 1, 1 + WANTED, SOFT * Math.pow(SOFTENING, crowded));
    }

    /**
     * Returns the condition that W falls at a point.
     *
     * @param rate αp there
     * @param height the last function's w, as a share of its depth: −1 at rest, and 0 at the region's edge
     */
    Condition falling(Vector state, Vector flow, double rate, double height) {
        double kappa = kappa(rate, height);
        return new Condition(state, flow, -kappa, -kappa - MARGIN * depth * INNER_GAIN * rate, FIRM);
    }

    private double kappa(double rate, double height) {
        double edge = Math.max(0, Math.min(1, 1 + height / Math.max(NARROWEST, EDGE * stride)));
        return INNER_GAIN * rate + edge * EDGE_GAIN * typicalRate;
    }

    /** Returns by how much a rise misses that condition, relative to the condition's own margin. */
    double excess(double rise, double rate, double height) {
        double inner = INNER_GAIN * rate;
        return (rise / depth - kappa(rate, height) * height + MARGIN * inner)
                / (inner * (MARGIN + Math.abs(height)) + Double.MIN_NORMAL);
    }

    /** The same for a point that must stay out. */
    static double excess(double height) {
        return -height / EDGE + (height < 0 ? 1 : 0);
    }
}
