package io.basin.benchmark.evidence;

import java.util.Random;

/** A term added to a base system's field. */
interface Feature {
    /** Beyond this many widths, a Gaussian profile is below 1.3e-4 of its peak. */
    double REACH = 3;

    double[] at(double[] x);

    /** Returns a state at or beside the feature. */
    double[] near(Random random);

    /** Returns a step of time in which a state that moves at this speed cannot miss any of the feature. */
    double step(double[] x, double speed);

    /** Returns its place and size, in words. */
    String describe();

    /** Returns the step that covers a third of a profile's width or, far from it, of the way to it. */
    static double stepNear(double distance, double width, double speed) {
        return Math.max(width, distance - REACH * width) / (3 * speed);
    }

    /** Returns exp(−(distance / width)²). */
    static double profile(double distance, double width) {
        double u = distance / width;
        return Math.exp(-u * u);
    }
}
