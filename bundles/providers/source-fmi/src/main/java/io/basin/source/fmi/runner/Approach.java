package io.basin.source.fmi.runner;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses states on the way from an FMU's start state to those that it is asked about. A latch may trip at the very
 * first question, and only answers from before that can show it. The start state itself would not do: it is often at
 * rest under all equations, or right on a switch.
 */
final class Approach {
    /** Each state on a way is this many times as far from the start as the one before. */
    private static final double RATIO = 4;

    /** So a way begins at 1.5e-5 of its length, which is still clear of the margins that tools put around a switch. */
    private static final int STATES = 8;

    /** A target earns a way if it lies this many times as far out as all that did before, along some half-axis. */
    private static final double GROWTH = 2;

    private final double[] start;
    private final double[] below;
    private final double[] above;

    Approach(double[] start) {
        this.start = start;
        below = new double[start.length];
        above = new double[start.length];
    }

    /** Returns the states to visit before these targets, the nearest first. */
    List<double[]> before(List<double[]> targets) {
        List<double[]> far = new ArrayList<>();
        for (double[] target : targets) {
            if (SwitchedField.finite(target) && extend(target)) {
                far.add(target);
            }
        }
        List<double[]> way = new ArrayList<>();
        for (int power = STATES; power > 0; power--) {
            for (double[] target : far) {
                way.add(between(start, target, Math.pow(RATIO, -power)));
            }
        }
        return way;
    }

    private boolean extend(double[] target) {
        boolean further = false;
        for (int k = 0; k < start.length; k++) {
            double[] reach = target[k] < start[k] ? below : above;
            double distance = Math.abs(target[k] - start[k]);
            if (distance > GROWTH * reach[k]) {
                reach[k] = distance;
                further = true;
            }
        }
        return further;
    }

    /** Returns how far the targets have spread along an axis, with the start, to within the factor of growth. */
    double spread(int axis) {
        return below[axis] + above[axis];
    }

    /** Returns the state at a share of the way from one to another. */
    static double[] between(double[] from, double[] to, double share) {
        double[] state = new double[from.length];
        for (int k = 0; k < state.length; k++) {
            state[k] = from[k] + share * (to[k] - from[k]);
        }
        return state;
    }
}
